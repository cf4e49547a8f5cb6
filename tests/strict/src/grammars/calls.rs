rightmost::grammar! {
    /// Calls, with the built-in lexer.
    pub grammar calls(count: &mut usize);
    use crate::parts::Node;
    use alloc::vec::Vec;

    skip r"\s+";
    #[finish(crate::parts::rest_of_comment)] skip "/*";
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
        "?" => return Err("unknown".into()),
        parens<error> => Node::Invalid,
    }

    #[inline]
    rule parens<X> -> X { "(" X ")" }
}
