//! `rightmost lsp`, as editors drive it.

mod client;
mod language;
mod neovim;

use client::Editor;
use serde_json::{Value, json};

const SUMS: &str = "import \"tokens.lr\";\n/// A sum.\npub rule sum -> u8 {\n    a:sum \"+\" b:sum => a + b,\n    Number,\n}\n";
const TOKENS: &str = "token Number -> u8 = r\"[0-9]\" => 1;\n";

fn strings(values: &Value, field: &str) -> Vec<String> {
    values.as_array().unwrap().iter().map(|each| each[field].as_str().unwrap().into()).collect()
}

#[test]
fn a_conflict_is_reported_and_each_fix_removes_it() {
    let mut editor = Editor::start(&[("tokens.lr", TOKENS)]);
    let diagnostics = editor.set("sums.lr", SUMS);
    assert!(strings(&diagnostics, "message")[0].contains("can be read in two ways"));
    let asked = json!({ "range": diagnostics[0]["range"], "context": { "diagnostics": [] } });
    let actions = editor.ask("codeAction", "sums.lr", asked)["result"].take();
    assert_eq!(actions.as_array().unwrap().len(), 2);
    for action in actions.as_array().unwrap() {
        let fixed = editor.edited("sums.lr", SUMS, &action["edit"]);
        assert_eq!(editor.set("sums.lr", &fixed), json!([]), "{fixed}");
    }
}

#[test]
fn names_are_followed_across_imports_and_unsaved_files() {
    let mut editor = Editor::start(&[("a b/sums.lr", SUMS)]);
    let tokens = format!("// unsaved\n{TOKENS}");
    // Alone it would have no rules.
    assert_eq!(editor.set("a b/tokens.lr", &tokens), json!([]));
    let found = editor.ask_at("definition", "a b/sums.lr", (4, 6), json!({}))["result"].take();
    assert_eq!(found[0]["uri"], editor.uri("a b/tokens.lr"));
    assert_eq!(found[0]["range"]["start"], json!({ "line": 1, "character": 6 }));
    let context = json!({ "context": { "includeDeclaration": false } });
    let uses = editor.ask_at("references", "a b/tokens.lr", (1, 6), context)["result"].take();
    assert_eq!(strings(&uses, "uri"), [editor.uri("a b/sums.lr")]);

    let mut rename =
        |name| editor.ask_at("rename", "a b/tokens.lr", (1, 6), json!({ "newName": name }));
    for refused in ["sum", "1x", "error"] {
        assert_eq!(rename(refused)["error"]["code"], -32803, "{refused}");
    }
    let edit = rename("Digit")["result"].take();
    assert_eq!(editor.edited("a b/sums.lr", SUMS, &edit), SUMS.replace("Number", "Digit"));
    assert_eq!(editor.edited("a b/tokens.lr", &tokens, &edit), tokens.replace("Number", "Digit"));
}

#[test]
fn a_parameter_hides_a_rule_and_positions_count_utf16_units() {
    let text = "pub rule a { \"😀\" /* é */ x p<x> }\r\nrule p<x> { x }\r\nrule x {\"x\"}\r\n";
    let mut editor = Editor::start(&[]);
    editor.set("g.lr", text);
    let edit = editor.ask_at("rename", "g.lr", (0, 26), json!({ "newName": "y" }))["result"].take();
    let expected = "pub rule a { \"😀\" /* é */ y p<y> }\r\nrule p<x> { x }\r\nrule y {\"x\"}\r\n";
    assert_eq!(editor.edited("g.lr", text, &edit), expected);
    let edits = editor.ask("formatting", "g.lr", json!({}))["result"].take();
    assert_eq!(client::apply(text, &edits), text.replace("{\"x\"}", "{ \"x\" }"));

    let range =
        json!({ "start": { "line": 0, "character": 26 }, "end": { "line": 0, "character": 27 } });
    let diagnostics = editor.change("g.lr", json!({ "range": range, "text": "zzz" }));
    assert_eq!(diagnostics[0]["range"]["end"], json!({ "line": 0, "character": 29 }));
}

#[test]
fn half_typed_text_still_gets_answers() {
    let mut editor = Editor::start(&[("tokens.lr", TOKENS)]);
    editor.set("sums.lr", SUMS);
    let text = format!("{SUMS}rule pair<X> {{\n    (X \"a\n}}\n#[in\nrule last {{ sum }}\n");
    assert_eq!(strings(&editor.set("sums.lr", &text), "message").len(), 1);
    let outline = editor.ask("documentSymbol", "sums.lr", json!({}))["result"].take();
    assert_eq!(strings(&outline, "name"), ["sum", "pair", "last"]);
    let mut labels =
        |at| strings(&editor.ask_at("completion", "sums.lr", at, json!({}))["result"], "label");
    assert_eq!(labels((7, 6)), ["sum", "pair", "X", "last", "Number"]);
    assert!(labels((9, 4)).contains(&"inline".into()));
    assert!(labels((3, 26)).is_empty());
    let hover =
        editor.ask_at("hover", "sums.lr", (10, 13), json!({}))["result"]["contents"]["value"]
            .take();
    let expected = "```rightmost\npub rule sum -> u8\n```\n\nA sum.\n\n```rightmost\nFIRST: Number\nshortest: Number\n```";
    assert_eq!(hover, expected);
}

#[test]
fn colours_tell_rules_from_tokens() {
    let mut editor = Editor::start(&[]);
    editor.set("g.lr", "/* a\nb */ rule r { x:T r \"é\" => f(x) }");
    let data = editor.ask("semanticTokens/full", "g.lr", json!({}))["result"]["data"].take();
    let legend = &editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let spell = |it: &[Value]| {
        let kind = legend[it[3].as_u64().unwrap() as usize].as_str().unwrap();
        format!("{} {} {} {kind}", it[0], it[1], it[2])
    };
    let expected = [
        "0 0 4 comment",
        "1 0 4 comment",
        "0 5 4 keyword",
        "0 5 1 function",
        "0 4 1 variable",
        "0 2 1 type",
        "0 2 1 function",
        "0 2 3 string",
    ];
    assert_eq!(Vec::from_iter(data.as_array().unwrap().chunks(5).map(spell)), expected);
}

#[test]
fn the_other_notations_have_diagnostics_and_definitions() {
    let mut editor = Editor::start(&[]);
    for (name, text, used, defined) in [
        ("g.y", "%%\ns: e;\ne: e '+' e | 'x';\n", (1, 3), 2),
        ("g.bnf", "S -> E\nE -> E + E | x\n", (0, 5), 1),
        (
            "g.lalrpop",
            "grammar;\npub S: () = <e:E> => ();\nE: () = { E \"+\" E => (), \"x\" => () };\n",
            (1, 15),
            2,
        ),
    ] {
        assert!(
            strings(&editor.set(name, text), "message").concat().contains("two ways"),
            "{name}"
        );
        let found = editor.ask_at("definition", name, used, json!({}))["result"].take();
        assert_eq!(
            found[0]["range"]["start"],
            json!({ "line": defined, "character": 0 }),
            "{name}"
        );
    }
}

#[test]
fn the_last_of_many_quick_edits_is_the_one_that_stands() {
    let mut editor = Editor::start(&[("tokens.lr", TOKENS)]);
    editor.set("sums.lr", SUMS);
    for count in 0..30 {
        editor.send_change("sums.lr", json!({ "text": format!("{SUMS}{}", " ".repeat(count)) }));
    }
    assert_eq!(editor.set("sums.lr", "pub rule a { \"a\" }"), json!([]));
    assert_eq!(editor.finish(), 0);
}

#[test]
fn a_malformed_message_gets_an_error_and_does_not_end_the_server() {
    let mut editor = Editor::start(&[]);
    for (raw, code) in [
        (&b"Content-Length: 3\r\n\r\n{\xFF}"[..], -32700),
        (b"Content-Length: 2\r\n\r\n[]", -32600),
        (b"Content-Length: x\r\n\r\n{}", -32700),
    ] {
        editor.write(raw);
        assert_eq!(editor.receive(|message| message["error"].is_object())["error"]["code"], code);
    }
    assert_eq!(editor.ask("nothing", "g.lr", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.ask("hover", "g.lr", json!({}))["error"]["code"], -32602);
    editor.set("g.lr", "pub rule a { \"a\" }");
    assert_eq!(editor.ask("hover", "g.lr", json!({ "position": 1 }))["error"]["code"], -32602);
    assert_eq!(editor.ask_at("hover", "g.lr", (99, 99), json!({}))["result"], Value::Null);
    assert_eq!(editor.finish(), 0);
}
