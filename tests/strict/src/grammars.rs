//! Between them, these grammars make the generator write every kind of code that it has.

/// A syntax tree that borrows from the input.
#[derive(Debug, PartialEq)]
pub enum Node<'input> {
    /// A number.
    Number(u32),
    /// A call, and where its name starts.
    Call(&'input str, usize, alloc::vec::Vec<Self>),
    /// The parts of a string.
    Text(alloc::vec::Vec<&'input str>),
    /// What could not be read.
    Invalid,
}

fn rest_of_comment(_: &str, rest: &str) -> Option<usize> {
    Some(rest.find("*/")? + 2)
}

rightmost::grammar! {
    /// Calls, with the built-in lexer.
    pub grammar calls(count: &mut usize);
    use super::Node;
    use alloc::vec::Vec;

    skip r"\s+";
    #[finish(super::rest_of_comment)] skip "/*";
    #[insert("_")] token Name = r"\p{XID_Start}\p{XID_Continue}*";
    #[insert(0)] token Number -> u32 = text:r"[0-9]+" => text.parse()?;
    #[soft] token "do";
    #[push(string)] token Open = "'";
    mode string {
        token Part = r"[^' ]+| ";
        #[pop] token Close = "'";
    }

    /// Any number of statements.
    pub rule program -> Vec<Node<'input>> { ("do"? node ";")* }

    #[expect(clippy::cast_possible_truncation)]
    pub rule node -> Node<'input> {
        number:Number => Node::Number(number),
        "#" name:Name => Node::Number(name.len() as u32),
        name:Name arguments:parens<trailing_list<node, ",">> => {
            *count += 1;
            if arguments.len() > 9 {
                return Err("too many arguments".into());
            }
            Node::Call(name, span!(name).start, arguments)
        }
        Open parts:Part* Close => Node::Text(parts),
        parens<error> => Node::Invalid,
    }

    #[inline]
    rule parens<X> -> X { "(" X ")" }
}

/// A token of the user's.
pub enum Piece<T> {
    /// An item.
    Item(T),
    /// What stands between items.
    Gap,
}

rightmost::grammar! {
    /// Items, from the user's lexer.
    pub grammar pieces<T>;
    use super::Piece;
    type Token = Piece<T>;
    type Error = core::convert::Infallible;

    token Item -> T;
    token Gap;
    pub rule last -> Option<T> { mut items:list<Item, Gap> => items.pop() }
}

rightmost::grammar! {
    #[lexer(contextual)]
    pub grammar bytes;
    type Input = [u8];
    pub rule field { r"[a-z]+" "=" r"[^;]+" ";" }
}

rightmost::grammar! {
    pub grammar bare;
    token Item;
    pub rule items { Item+ }
}

#[cfg(test)]
mod tests {
    use super::{Node, Piece, bare, bytes, calls, pieces};
    use alloc::vec;

    #[test]
    fn the_parsers_run() {
        let mut count = 0;
        let nodes = calls::parse_program(&mut count, "do f(1, /* */ 'a b',); (+);").unwrap();
        let arguments = vec![Node::Number(1), Node::Text(vec!["a", " ", "b"])];
        assert_eq!((nodes, count), (vec![Node::Call("f", 3, arguments), Node::Invalid], 1));
        assert_eq!(
            pieces::parse_last([Piece::Item(1), Piece::Gap, Piece::Item(2)]).unwrap(),
            Some(2)
        );
        assert!(bytes::parse_field(b"a=b=\xFF;").is_ok());
        assert!(bare::parse_items([bare::Token::Item]).is_ok());
    }
}
