//! `rightmost lsp --language`.

use crate::client::Editor;
use crate::strings;
use serde_json::{Value, json};

const GRAMMAR: &str = r##"
skip r"\s+";
skip r"#.*";
token Name = r"[a-z]+";
token Text = r"'[^']*'";
pub rule file { item* }
rule item {
    #[outline(name = function)] #[highlight(name = function)]
    "fn" name:Name "do" item* "end",
    "let" name:Name "=" value ";",
}
rule value { Name, Text, "nil" }
"##;

fn serving(grammar: &str) -> Editor {
    Editor::run(&["lsp", "--language", "g.lr"], &[("g.lr", grammar)])
}

fn range(start: (u32, u32), end: (u32, u32)) -> Value {
    let position = |(line, character)| json!({ "line": line, "character": character });
    json!({ "start": position(start), "end": position(end) })
}

fn fixed(editor: &mut Editor, text: &str) -> String {
    let asked = json!({ "range": editor.set("a", text)[0]["range"] });
    let actions = editor.ask("codeAction", "a", asked)["result"].take();
    assert_ne!(actions, json!([]), "{text}");
    editor.edited("a", text, &actions[0]["edit"])
}

/// In one step, lest the server see it half written.
fn save(editor: &Editor, name: &str, text: &str) {
    let folder = editor.folder.write("draft", text).path();
    std::fs::rename(folder.join("draft"), folder.join(name)).unwrap();
}

fn keywords_after(editor: &mut Editor, text: &str) -> Vec<String> {
    editor.set("a", text);
    let list = editor.ask_at("completion", "a", (99, 0), json!({}));
    strings(&list["result"]["items"], "label")
}

#[test]
fn an_error_has_its_repair_as_a_fix() {
    let mut editor = serving(GRAMMAR);
    assert_eq!(editor.set("a", "# é\r\nlet a = '😀'; let b = a;\r\n"), json!([]));
    let errors = editor.change("a", json!({ "range": range((1, 12), (1, 13)), "text": "" }));
    assert_eq!(errors[0]["range"], range((1, 13), (1, 16)));
    assert!(strings(&errors, "message")[0].ends_with("help: insert `;`"), "{errors}");
    let text = fixed(&mut editor, "# é\r\nlet a = '😀' let b = a;\r\n");
    assert_eq!(text, "# é\r\nlet a = '😀'; let b = a;\r\n");
    assert_eq!(fixed(&mut editor, "fn f end"), "fn f do end");
    assert_eq!(fixed(&mut editor, "let a = b;;"), "let a = b;");
    assert_eq!(editor.finish(), 0);
}

#[test]
fn keywords_are_those_that_can_come() {
    let mut editor = serving(GRAMMAR);
    for (text, expected) in [
        ("", &["fn", "let"][..]),
        ("fn f do ", &["end", "fn", "let"]),
        ("fn f do\r\n l", &["let"]),
        ("let a = ", &["nil"]),
        ("let ", &[]),
        ("# ", &[]),
        ("let a = ' ", &[]),
        ("let a b; fn f ", &["do"]),
    ] {
        assert_eq!(keywords_after(&mut editor, text), expected, "{text}");
    }
}

#[test]
fn a_layout_has_its_say() {
    let mut editor = serving(include_str!("../../../examples/python/src/python.lr"));
    let mut offers_else = |text| keywords_after(&mut editor, text).contains(&"else".into());
    assert!(offers_else("if a:\n    b\ne"));
    assert!(!offers_else("if a:\n    b\n    e"));
    assert_eq!(fixed(&mut editor, "if a\n    b\n"), "if a:\n    b\n");
    editor.set("a", "def f():\n    a\n    b\n\nc\n");
    let folds = editor.ask("foldingRange", "a", json!({}))["result"].take();
    assert_eq!(folds, json!([{ "startLine": 0, "endLine": 2, "kind": "region" }]));
}

#[test]
fn colours_count_utf16_and_stop_at_line_breaks() {
    let mut editor = serving(GRAMMAR);
    editor.set("a", "fn f do let a = '😀\r\né' ; end");
    let data = editor.ask("semanticTokens/full", "a", json!({}))["result"]["data"].take();
    let legend = &editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let shown = data.as_array().unwrap().chunks(5).map(|it| {
        let name = legend[it[3].as_u64().unwrap() as usize].as_str().unwrap();
        format!("{} {} {} {name}", it[0], it[1], it[2])
    });
    assert_eq!(
        Vec::from_iter(shown).join(", "),
        "0 0 2 keyword, 0 3 1 function, 0 2 2 keyword, 0 3 3 keyword, 0 4 1 variable, \
         0 2 1 operator, 0 2 3 string, 1 0 2 string, 0 3 1 punctuation, 0 2 3 keyword"
    );
}

#[test]
fn nodes_give_folds_selections_and_an_outline() {
    let mut editor = serving(GRAMMAR);
    editor.set("a", "# a\n# b\nfn f do\n  fn g do end\n  let x = y;\nend\nfn h do end\n");
    let folds = json!([
        { "startLine": 0, "endLine": 1, "kind": "comment" },
        { "startLine": 2, "endLine": 5, "kind": "region" },
    ]);
    assert_eq!(editor.ask("foldingRange", "a", json!({}))["result"], folds);
    let asked = json!({ "positions": [{ "line": 4, "character": 10 }] });
    let selection = editor.ask("selectionRange", "a", asked)["result"][0].take();
    assert_eq!(selection["range"], range((4, 10), (4, 11)));
    assert_eq!(selection["parent"]["range"], range((4, 2), (4, 12)));
    assert_eq!(selection["parent"]["parent"]["range"], range((2, 0), (5, 3)));
    let outline = editor.ask("documentSymbol", "a", json!({}))["result"].take();
    assert_eq!(strings(&outline, "name"), ["f", "h"]);
    assert_eq!(strings(&outline[0]["children"], "name"), ["g"]);
    assert_eq!(outline[0]["kind"], 12);
}

#[test]
fn a_saved_grammar_is_used_unless_it_is_broken() {
    let mut editor = serving(&format!("import \"more.lr\";{GRAMMAR}"));
    let notice = |editor: &Editor| {
        editor.receive(|it| it["method"] == "window/showMessage")["params"]["message"].to_string()
    };
    assert_eq!(editor.set("a", "var a = b;"), json!([]));
    save(&editor, "more.lr", "");
    assert!(notice(&editor).contains("in use again"));
    assert_ne!(editor.diagnostics("a"), json!([]));
    save(&editor, "g.lr", &GRAMMAR.replace("\"let\"", "\"var\""));
    assert_eq!(editor.diagnostics("a"), json!([]));
    save(&editor, "g.lr", "\npub rule file { unknown }");
    let said = notice(&editor);
    assert!(said.contains("g.lr:2") && said.contains("last good grammar"), "{said}");
    assert_eq!(editor.set("a", "var b = a;"), json!([]));
    assert_ne!(editor.set("a", "let b = a;"), json!([]));
}

#[test]
fn a_malformed_message_does_not_end_it() {
    let mut editor = serving(GRAMMAR);
    editor.write(b"Content-Length: 1\r\n\r\n{");
    assert_eq!(editor.receive(|it| it["error"].is_object())["error"]["code"], -32700);
    assert_eq!(editor.ask("foldingRange", "a", json!({}))["error"]["code"], -32602);
    editor.set("a", "");
    for method in ["completion", "codeAction", "selectionRange"] {
        assert_eq!(editor.ask(method, "a", json!({}))["error"]["code"], -32602);
    }
    assert_eq!(editor.finish(), 0);
}

const SCRIPT: &str = r#"
local command = { vim.env.SERVER, "lsp", "--language", "g.lr" }
local client = vim.lsp.start_client({ cmd = command, root_dir = vim.fn.getcwd() })
vim.lsp.buf_attach_client(0, client)
local function await(count)
  assert(vim.wait(30000, function() return #vim.diagnostic.get(0) == count end))
end
await(1)
vim.api.nvim_buf_set_text(0, 0, 15, 0, 16, { "" })
await(0)
vim.api.nvim_buf_set_text(0, 0, 15, 0, 15, { " fn f end" })
await(1)
local start = { line = 0, character = 0 }
local asked = { textDocument = { uri = vim.uri_from_bufnr(0) }, range = { start = start, ["end"] = start } }
local fixes = vim.lsp.buf_request_sync(0, "textDocument/codeAction", asked, 30000)[client].result
vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
await(0)
vim.cmd("write")
"#;

#[test]
#[ignore = "needs Neovim"]
fn neovim_edits_a_file_and_applies_a_fix() {
    let folder = rightmost_tests::scratch!();
    folder.write("g.lr", GRAMMAR).write("a", "let a = '😀';;\r\n").write("script.lua", SCRIPT);
    let mut neovim = std::process::Command::new("nvim");
    neovim.args(["--headless", "--clean", "-n", "a", "+luafile script.lua", "+qall!"]);
    neovim.env("SERVER", env!("CARGO_BIN_EXE_rightmost-under-test")).current_dir(folder.path());
    let said = String::from_utf8(neovim.output().unwrap().stderr).unwrap();
    assert_eq!(folder.read("a"), "let a = '😀'; fn f do end\r\n", "{said}");
}
