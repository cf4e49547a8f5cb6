//! Indentation, separators and here-documents. The manual's recipes are tested as its doctests.

rightmost::grammar! {
    pub grammar blocks;
    skip r"[ \t\x0C]+" | r"#[^\r\n]*" | r"\\\r?\n";
    #[indent(Indent, Dedent)]
    #[suspend("(" ")")]
    token Newline = r"\r?\n|\r";
    token Name = r"[a-z]+";
    #[soft] token "else";
    #[push(quoted)] #[soft] token Quote = "'";
    mode quoted { token Text = r"[^']+"; #[pop] token Unquote = "'"; }

    pub rule file -> String { lines:line* => lines.join(" ") }
    rule line -> String {
        words:word+ Newline => words.concat(),
        "if" name:Name yes:block no:("else" block)? => format!("{name}[{yes}|{}]", no.unwrap_or_default()),
    }
    rule block -> String { ":" Newline Indent file Dedent }
    rule word -> String {
        name:Name => name.into(),
        "(" words:word* ")" => words.concat(),
        Quote text:Text Unquote => text.into(),
    }
    pub rule span -> std::ops::Range<usize> { inner:block Name Newline => { _ = inner; span!(inner) } }
}

#[test]
fn blank_lines_comments_and_brackets_do_not_count() {
    let text = "\n  # c\nif a:\n\n    b (c\n d\n        )\n# c\n    e \\\nf\n      # c\ng";
    for ending in ["\n", "\r\n"] {
        for tail in ["", "\n", "\n\n  ", " # c"] {
            let text = format!("\u{FEFF}{text}{tail}").replace('\n', ending);
            assert_eq!(blocks::parse_file(&text).unwrap(), "a[bcd ef|] g", "{text:?}");
        }
    }
    assert_eq!(blocks::parse_file("").unwrap(), "");
    assert_eq!(blocks::parse_file("if a:\r\tb\r\x0C\tc\rd").unwrap(), "a[b c|] d");
}

#[test]
fn a_soft_token_is_judged_after_the_blocks_before_it_have_closed() {
    let text = "if a:\n if b:\n  c\n else:\n  else\nelse:\n 'x\ny'\n'z'";
    assert_eq!(blocks::parse_file(text).unwrap(), "a[b[c|else]|x\ny] z");
}

#[test]
fn a_block_ends_with_its_last_line() {
    assert_eq!(blocks::parse_span(":\n  a\n\n# c\nb").unwrap(), 0..6);
}

#[test]
fn wrong_indentation_is_explained() {
    let error = |text| blocks::parse_file(text).unwrap_err().to_string();
    let unmatched = "line 3, column 1: this line's indentation matches no block that is open";
    assert_eq!(error("if a:\n    b\n  c\n"), unmatched);
    assert!(error("if a:\n\tb\n        c\n").contains("mixes tabs and spaces"));
    assert!(error("a\n  b\n").starts_with("line 2, column 1: expected"));
    assert!(
        error("if a:\n  if b:\nc\n").starts_with("line 3, column 1: expected an indented block")
    );
    let recovered = blocks::recover_file("if a:\n    b\n  c\n  d\n    e\nf\n");
    assert_eq!((recovered.value.unwrap(), recovered.errors.len()), ("a[b c d e|] f".into(), 1));
}

#[test]
fn an_open_block_or_bracket_is_incomplete() {
    for text in ["if a", "if a:", "if a:\n", "if a:\n  if b:\n", "a (b\n", "if a:\n  b (\n"] {
        assert!(blocks::parse_file(text).unwrap_err().is_incomplete(), "{text:?}");
    }
    assert!(!blocks::parse_file("if a\n").unwrap_err().is_incomplete());
}

#[test]
fn blocks_nest_to_any_depth() {
    let text = String::from_iter((0..300).map(|depth| format!("{:depth$}if a:\n", "")));
    let value = blocks::parse_file(&format!("{text}{:300}b\nc", "")).unwrap();
    assert_eq!(value, format!("{}b{} c", "a[".repeat(300), "|]".repeat(300)));
}

#[test]
fn the_lexer_alone_supplies_tokens_too() {
    use blocks::Token::{Dedent, Indent, Name, Newline};
    let tokens = Vec::from_iter(blocks::tokens("a\n b").map(Result::unwrap));
    let supplied = [(Newline, 4..4), (Dedent, 4..4)];
    assert_eq!(
        tokens,
        [&[(Name, 0..1), (Newline, 1..2), (Indent, 2..3), (Name, 3..4)][..], &supplied].concat()
    );
}

rightmost::grammar! {
    grammar lines;
    skip " " | r"#.*";
    #[after(Name, ")")] #[suspend("(" ")")] token End = ";" | "\n";
    token Name = r"[a-z]+";
    pub rule all -> Vec<usize> { statement* }
    rule statement -> usize { terms:nonempty_list<term, "+"> End => terms.len() }
    rule term { Name, "(" Name* ")" }
}

#[test]
fn a_line_break_token_counts_only_after_its_tokens() {
    assert_eq!(lines::parse_all("\na + # c\n\n b\n\n(c\nd); e + f + g").unwrap(), [2, 1, 3]);
}

rightmost::grammar! {
    grammar shell;
    skip r"[ \t]+" | "\\\n";
    token Word = r"[a-z]+";
    #[here_document(Body)] token Here = r"<<([A-Z]+)" | r"<<'([A-Z]+)'";
    #[here_document(Body, indented)] token Indented = r"<<-([A-Z]+)";
    pub rule script -> Vec<Vec<&'input str>> { command* }
    rule command -> Vec<&'input str> { (Word | Here | Indented)* r"\r?\n" bodies:Body* => bodies }
}

rightmost::grammar! {
    grammar free;
    skip r"\s+";
    #[push(comment)] skip "/*";
    mode comment { #[pop] skip "*/"; skip r"(?s)."; }
    #[here_document] token Here = r"<<([A-Z]+)";
    pub rule all -> Vec<&'input str> { (r"[a-z]+" | Here)* }
}

#[test]
fn bodies_follow_their_line_in_order() {
    let text = "a <<'A' b \\\n<<-B <<C <<D\nx\n A\nA\n\t\"\n\tB\nC\nDD\r\nD\r\nc <<E\nE";
    assert_eq!(
        shell::parse_script(text).unwrap(),
        [vec!["x\n A\n", "\t\"\n", "", "DD\r\n"], vec![""]]
    );
    assert_eq!(free::parse_all("a <<A b\n/* '\nA\nc").unwrap(), ["a", "<<A", "b", "c"]);
}

#[test]
fn an_open_document_is_incomplete() {
    for text in ["a <<A\nx\n", "a <<A\n", "a <<A"] {
        assert!(shell::parse_script(text).unwrap_err().is_incomplete(), "{text:?}");
        assert!(free::parse_all(text).unwrap_err().is_incomplete(), "{text:?}");
        assert_eq!(free::recover_all(text).errors.len(), 1, "{text:?}");
    }
}
