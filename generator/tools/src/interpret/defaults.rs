//! Which tokens a repair may insert. A compiled parser asks rustc whether a token's type has a
//! `Default`; here that must be read from the grammar.

use proc_macro2::{TokenStream, TokenTree};
use rightmost_lowering::code::{Code, TokenCode, TokenValue};
use rightmost_syntax::tokens::mentions;

/// The standard types that have a default, whatever they hold.
const WITH_DEFAULT: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 \
    usize String Vec VecDeque Option Cow HashMap HashSet BTreeMap BTreeSet PathBuf Duration";
/// Those that have one if what they hold has.
const WRAPPERS: &str = "Box Rc Arc Range Cell RefCell";

pub fn has_value_when_inserted(token: &TokenCode, code: &Code) -> bool {
    token.inserted.is_some()
        || matches!(token.value, TokenValue::Nothing | TokenValue::Text)
        || has_default(&code.types[token.value_type], code, code.items.len())
}

/// `aliases` is how many more may be followed, as they may form a cycle.
fn has_default(written: &TokenStream, code: &Code, aliases: usize) -> bool {
    let tokens = Vec::from_iter(written.clone());
    let is = |token: &TokenTree, text: &str| token.to_string() == text;
    if let [TokenTree::Group(group)] = &tokens[..] {
        let members = Vec::from_iter(group.stream());
        let members = members.split(|token| is(token, ";")).next().unwrap_or_default();
        let mut members = members.split(|token| is(token, ",")).filter(|each| !each.is_empty());
        return members.all(|each| has_default(&each.iter().cloned().collect(), code, aliases));
    }
    let open = tokens.iter().position(|token| is(token, "<")).unwrap_or(tokens.len());
    let Some(last) = tokens[..open].last() else { return false };
    let name = last.to_string();
    let is_among = |names: &str| names.split(' ').any(|each| each == name);
    if is(&tokens[0], "&") {
        return name == "str" || matches!(last, TokenTree::Group(_));
    }
    if let (true, Some(held)) = (is_among(WRAPPERS), tokens.get(open + 1..tokens.len() - 1)) {
        return has_default(&held.iter().cloned().collect(), code, aliases);
    }
    let declares_default = |item: &TokenStream| {
        let tokens = Vec::from_iter(item.clone());
        let has = |word| tokens.windows(2).any(|pair| is(&pair[0], word) && is(&pair[1], &name));
        if let (true, Some(equals)) = (has("type"), tokens.iter().position(|it| is(it, "="))) {
            let meaning = tokens[equals + 1..].iter().filter(|it| !is(it, ";")).cloned().collect();
            return aliases > 0 && has_default(&meaning, code, aliases - 1);
        }
        let head = tokens.iter().take_while(|it| !is(it, &name)).cloned().collect();
        (has("struct") || has("enum") || has("for")) && mentions(&head, "Default")
    };
    is_among(WITH_DEFAULT) || code.items.iter().any(|item| declares_default(&item.tokens))
}
