//! A generated parser, its push parser and `rightmost parse` agree, whatever features a grammar mixes.

mod compare;

/// A test of the grammar that has these features. It is compiled, and interpreted from its text.
macro_rules! mix {
    ($name:ident: $($feature:ident)*) => { mix!(@ $name [] [] [] [] [program statement] $($feature)*); };

    (@ $name:ident [$($h:tt)*] $d:tt [$($s:tt)*] [$($e:tt)*] $l:tt glr $($rest:ident)*) => {
        mix!(@ $name [$($h)* #[glr]] $d [$($s)* #[rank(1)] Name "*" Name ";", "say" left "." "." "a", "say" right "." "." "b",]
            [$($e)* #[prec("+")] "[" expr "]" "[" "]", "[" expr "]" "[" "]" "!",] $l twins $($rest)*);
    };
    (@ $name:ident [$($h:tt)*] $d:tt [$($s:tt)*] $e:tt $l:tt lookahead $($rest:ident)*) => {
        mix!(@ $name [$($h)* #[lookahead(3)]] $d [$($s)* "say" left "." "." "a", "say" right "." "." "b", "(" ")" "+" "=",]
            $e $l twins $($rest)*);
    };
    (@ $name:ident $h:tt [$($d:tt)*] $s:tt $e:tt $l:tt twins $($rest:ident)*) => {
        mix!(@ $name $h [$($d)* rule left { Name } rule right { Name }] $s $e $l $($rest)*);
    };
    (@ $name:ident [$($h:tt)*] $d:tt $s:tt $e:tt $l:tt contextual $($rest:ident)*) => {
        mix!(@ $name [$($h)* #[lexer(contextual)] #[reserved]] $d $s $e $l $($rest)*);
    };
    (@ $name:ident $h:tt $d:tt [$($s:tt)*] [$($e:tt)*] $l:tt errors $($rest:ident)*) => {
        mix!(@ $name $h $d [$($s)* error ";",] [$($e)* "(" error ")",] $l $($rest)*);
    };
    (@ $name:ident $h:tt [$($d:tt)*] [$($s:tt)*] [$($e:tt)*] $l:tt soft $($rest:ident)*) => {
        mix!(@ $name $h [$($d)* #[soft] token "end"; #[soft] token Regex = r"/[a-z ]+/"; left "/";]
            [$($s)* "do" program "end",] [$($e)* Regex, expr "/" expr,] $l $($rest)*);
    };
    (@ $name:ident $h:tt [$($d:tt)*] $s:tt [$($e:tt)*] $l:tt modes $($rest:ident)*) => {
        mix!(@ $name $h [$($d)* #[push(string)] token Open = "'"; #[pop] token "~";
            mode string { token Text = r"[^'<\n]+"; #[push(main)] token "<"; #[pop] token Close = "'"; }]
            $s [$($e)* Open (Text | "<" expr "~")* Close,] $l $($rest)*);
    };
    (@ $name:ident $h:tt [$($d:tt)*] $s:tt [$($e:tt)*] $l:tt values $($rest:ident)*) => {
        mix!(@ $name $h [$($d)* struct Opaque; token Colour -> Opaque = r"#[0-9]" => Opaque;
            token Count -> u8 = r"[0-9]" => 1; #[until("|$1")] token Raw = r"(=+)\|";]
            $s [$($e)* "@" Colour => (), "%" Count => (), Raw,] $l $($rest)*);
    };
    (@ $name:ident $h:tt [$($d:tt)*] $s:tt $e:tt $l:tt after $($rest:ident)*) => {
        mix!(@ $name $h [$($d)* skip "\n"; #[after(Name, ")")] token ";";] $s $e $l $($rest)*);
    };
    (@ $name:ident $h:tt [$($d:tt)*] $s:tt $e:tt $l:tt implied $($rest:ident)*) => {
        mix!(@ $name $h [$($d)* skip "\n"; #[implied(line_break, "}")] token ";";] $s $e $l $($rest)*);
    };
    (@ $name:ident $h:tt [$($d:tt)*] [$($s:tt)*] $e:tt $l:tt indent $($rest:ident)*) => {
        mix!(@ $name $h [$($d)* #[indent(Indent, Dedent)] #[suspend("(" ")")] token Newline = "\n";]
            [$($s)* Newline, "if" expr ":" Newline Indent program Dedent,] $e $l $($rest)*);
    };
    (@ $name:ident $h:tt [$($d:tt)*] [$($s:tt)*] $e:tt $l:tt messages $($rest:ident)*) => {
        mix!(@ $name $h [$($d)* #[found(expr)] #[code("C")] message "{found} in {bracket}" = "(a b);";
            #[anywhere] #[help("{expected}")] message "stray" = "a = b;"; message "odd" = "$";]
            [$($s)* "lett" #[message("after {keyword}")] Name ";",] $e $l $($rest)*);
    };
    (@ $name:ident $h:tt $d:tt $s:tt $e:tt $l:tt right $($rest:ident)*) => {
        mix!(@ $name $h $d $s $e [statement program] $($rest)*);
    };

    (@ $name:ident [$($h:tt)*] [$($d:tt)*] [$($s:tt)*] [$($e:tt)*] [$($l:tt)*]) => {
        mix!(@test $name
            $($h)* grammar g;
            skip " ";
            token Name = r"[a-z]+";
            left "+";
            left "*";
            $($d)*
            pub rule program { (), $($l)* }
            rule statement { $($s)* "let" Name "=" expr ";", "{" program "}", expr ";" }
            #[label("an expression")]
            rule expr { $($e)* expr "+" expr, expr "*" expr, atom }
            rule atom { Name, "(" ")", "(" expr ")" }
        );
    };
    (@test $name:ident $($grammar:tt)*) => {
        #[test]
        fn $name() {
            rightmost::grammar! { $($grammar)* }
            compare::on_random_inputs(stringify!($($grammar)*), g::parse_program, g::recover_program);
        }
    };
}

mix!(plain:);
mix!(error_rules: errors);
mix!(error_rules_with_everything: errors soft modes values right);
mix!(repairs_with_everything: soft modes values right);
mix!(glr_alone: glr);
mix!(glr_with_error_rules: glr errors soft values);
mix!(glr_with_layout: glr indent modes right);
mix!(lookahead_alone: lookahead modes values);
mix!(lookahead_with_error_rules: lookahead errors soft values right);
mix!(lookahead_with_layout: lookahead indent modes);
mix!(lookahead_with_a_contextual_lexer: lookahead contextual implied);
mix!(a_contextual_lexer: contextual modes after);
mix!(implied_separators: implied soft errors);
mix!(indentation: indent soft values);
mix!(own_messages: messages soft modes errors);
mix!(own_messages_under_glr: messages glr indent);

rightmost::grammar! {
    grammar nested;
    skip " ";
    pub rule e { "x", "(" ")", "(" e ")", "(" error ")" }
}

#[test]
fn a_push_parser_ends_where_the_text_does() {
    let text = "( x   ";
    let mut parser = nested::push_e(text);
    for (token, span) in nested::tokens(text).flatten() {
        parser.push(token, span).unwrap();
    }
    assert_eq!(parser.finish().unwrap_err().span(), 6..6);
    assert_eq!(nested::parse_e(text).unwrap_err().span(), 6..6);
}

#[test]
fn a_byte_order_mark_is_named() {
    let error = nested::parse_e("\u{FEFF}x").unwrap_err().to_string();
    assert!(error.ends_with("found a byte-order mark, which is not a token"), "{error}");
}
