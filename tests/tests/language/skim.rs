//! Skimmed Rust ends where it ends for syn.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use rightmost_syntax::skim;
use rightmost_tests::repository;
use std::path::Path;
use syn::parse::{Parse, ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};

const RARE: &str = r#"
use ::a::{self as b, c::{*, self}, d as _};
pub(crate) const unsafe fn f<const N: usize = { 1 }>() -> M<{ N }> where F: Fn() -> u8 {}
unsafe extern "C" {} extern "C" fn g() {} extern crate h as i; static mut S: P = P { x: 1 };
const _: () = {}; impl ::a::B for C {} a::b! {} c!(); macro_rules! m { () => {} } struct T<A>(A);
fn rare() {
    let _ = (a < b, c > d, x as M<A, B> + 1, <A as B<C, D>>::f::<E, F>(1), &raw const x, &&mut *y);
    let _ = (x as fn(u8) -> Vec<u8>, x as *const [u8], x as &'a dyn Fn(A) -> B, x as usize <= 2);
    let _ = (x as for<'a> unsafe extern "C" fn(&'a u8), x as <A>::B, x as _, x as m!(), a.0.1.await?);
    let _ = (|a: M<A, B>, (b, c)| a, || -> M<A, B> { b }, async move |x| x, for<'a> |x| x, async {});
    let _ = (.., a.., ..=b, a..-b, a <<= 1, a != !b, -1.max(2), m![], S { a }.a, const { 1 } + 1);
    let _ = ('a: loop {}, 'b: {}, break 'a 1, continue 'a, return, #[a] x, || return, &mut || 1);
    if let S { a: 1..=2 } | T = b && let 1..=2 = c {} else if (S {}) == d {} else {}
    for S { a } in b.. {}
    while match a {} {}
    match a { | ref mut x @ (1 | 2) | &[.., y] | ..=5 | -1..0 | <A>::B | S { .. } | m!() => {} }
}"#;

#[derive(Default)]
struct Comparer {
    count: usize,
}

impl Comparer {
    /// Tries `piece` before what may follow it in a grammar, with and without a mistake.
    fn compare<T>(
        &mut self,
        piece: TokenStream,
        ours: fn(&[TokenTree]) -> skim::Extent,
        theirs: fn(ParseStream) -> syn::Result<T>,
    ) {
        for next in [
            quote!(),
            quote!(, a > b | c),
            quote!(name "b"),
            quote!(
                #[prec(A)]
                a
            ),
        ] {
            let stream = quote!(#piece #next);
            let left = |input: ParseStream| theirs(input).and_then(|_| TokenStream::parse(input));
            let Ok(left) = left.parse2(stream.clone()) else { continue };
            let tokens = Vec::from_iter(stream.clone());
            assert_eq!(
                ours(&tokens).ok(),
                Some(tokens.len() - left.into_iter().count()),
                "{stream}"
            );
            self.count += 1;
        }
    }

    fn folder(&mut self, path: &Path) {
        for path in path.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            match path.is_dir() {
                true => self.folder(&path),
                false => self.text(&std::fs::read_to_string(path).unwrap()),
            }
        }
    }

    fn text(&mut self, text: &str) {
        self.visit_file_mut(&mut syn::parse_file(text).unwrap());
    }
}

impl VisitMut for Comparer {
    fn visit_expr_mut(&mut self, expression: &mut syn::Expr) {
        let arm = syn::Expr::parse_with_earlier_boundary_rule;
        self.compare(expression.to_token_stream(), skim::arm, arm);
        visit_mut::visit_expr_mut(self, expression);
    }

    fn visit_pat_mut(&mut self, pattern: &mut syn::Pat) {
        self.compare(quote!(#pattern if a), skim::pattern, syn::Pat::parse_multi_with_leading_vert);
        visit_mut::visit_pat_mut(self, pattern);
    }

    fn visit_item_mut(&mut self, item: &mut syn::Item) {
        self.compare(item.to_token_stream(), skim::item, syn::Item::parse);
        visit_mut::visit_item_mut(self, item);
    }
}

#[test]
fn rare_forms_and_the_readers_own_source() {
    let mut comparer = Comparer::default();
    comparer.text(RARE);
    comparer.folder(&repository().join("generator/syntax/src/native"));
    assert!(comparer.count > 10_000, "{}", comparer.count);
}

#[test]
fn a_use_is_taken_apart() {
    let tree = Vec::from_iter(quote!(::a::{self as b, c::{*, self}, d as _,};));
    let paths =
        skim::imports(&tree).into_iter().map(|path| TokenStream::from_iter(path).to_string());
    let paths = Vec::from_iter(paths.map(|path| path.replace(":: ", "::").replace(" ::", "::")));
    assert_eq!(paths, ["::a as b", "::a::c::*", "::a::c", "::a::d as _"]);
}
