//! Mistakes that only rustc can find.

pub struct Tree<'a>(&'a str);
pub struct Table;
pub enum Tok {
    Number(i64),
}

rightmost::grammar! {
    grammar actions(table: super::Table); //~
    use super::Tree;
    token Name = r"[a-z]+";
    token Byte -> u8 = text:r"[0-9]+" => text.parse()?;
    #[insert(0)] token Mark = r"!+"; //~

    pub rule mismatched -> bool {
        name:Name => name, //~
        "?" name:Name => { name.parse::<u8>()?; "no" } //~
        Mark, //~
        "t" => { let _ = table; true }
    }
    pub rule untyped { byte:Byte => byte } //~
    pub rule choice -> u8 { it:(Byte | Name) => it } //~
    pub rule misspelt -> Tre { "a" => todo!(), "b" => todo!() } //~
    pub rule borrowed -> Tree { name:Name => Tree(name), "(" borrowed ")" } //~
    pub rule trees -> usize { all:(borrowed ";")* => all.len() }
}

rightmost::grammar! {
    grammar own_tokens;
    type Token = super::Tok;
    token Number -> bool; //~
    pub rule flag -> bool { Number }
}

rightmost::grammar! {
    grammar hooks;
    #[finish(str::len)] token Open = "<"; //~
    pub rule open { Open }
}

// An item, a type and an action.
rightmost::grammar!("files/wrong_rust.lr"); //~ //~ //~

fn main() {}
