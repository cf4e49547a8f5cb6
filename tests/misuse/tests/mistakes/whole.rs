//! Mistakes of which a grammar has only one.

rightmost::grammar! { pub rule headless { "a" } } //~
rightmost::grammar! { grammar self; pub rule a { "a" } } //~
rightmost::grammar! { grammar mutable(mut count: u8); pub rule a { "a" } } //~
rightmost::grammar! { grammar repeated(a: u8, a: u8); pub rule a { "a" } } //~
rightmost::grammar! { grammar empty; } //~
rightmost::grammar! { grammar hidden; rule a { "a" } } //~
rightmost::grammar! { grammar barren; pub rule a { a "a" } } //~
rightmost::grammar! { grammar cyclic; pub rule a { b } #[inline] rule b { "(" b? ")" } } //~
rightmost::grammar! { grammar endless; pub rule a { r<"x"> } rule r<X> { X, r<("." X)> } } //~
rightmost::grammar! { #[limit(states = 2)] grammar large; pub rule a { "a" "b" "c" } } //~
rightmost::grammar! { grammar nothing; skip r" *"; pub rule a { "a" } } //~
rightmost::grammar! { grammar anchored; pub rule a { r"^a" } } //~
rightmost::grammar! { grammar tie; pub rule a { r"[a-f]+", r"[f-z]+" } } //~
rightmost::grammar! { grammar lost; import "absent.lr"; pub rule a { imported } } //~
rightmost::grammar!("files/unknown_name.lr"); //~

rightmost::grammar! {
    grammar ambiguous;
    pub rule sum -> u8 {
        a:sum "+" b:sum => a + b, //~
        "1" => 1,
    }
}

fn main() {
    let _: u8 = ambiguous::parse_sum("1").unwrap();
    let _ = unknown_name::parse_greeting("");
}
