//! A real client opens a grammar, edits it, applies a fix, renames and formats.

const SCRIPT: &str = r#"
local client = vim.lsp.start_client({ cmd = { vim.env.SERVER, "lsp" }, root_dir = vim.fn.getcwd() })
vim.lsp.buf_attach_client(0, client)
local function await(count)
  assert(vim.wait(30000, function() return #vim.diagnostic.get(0) == count end))
end
local function ask(method, parameters)
  parameters.textDocument = { uri = vim.uri_from_bufnr(0) }
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 30000)[client].result
end
await(1)
vim.api.nvim_buf_set_lines(0, 0, 1, false, { 'pub rule e{ /* 😀 */ e "+" e,"x" }' })
assert(vim.wait(30000, function()
  local first = vim.diagnostic.get(0)[1]
  return first ~= nil and first.message:find("two ways") ~= nil
end))
local start = { line = 0, character = 0 }
local fixes = ask("codeAction", { range = { start = start, ["end"] = start } })
vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
await(0)
local name = { line = vim.fn.search("pub rule") - 1, character = 9 }
vim.lsp.util.apply_workspace_edit(ask("rename", { position = name, newName = "sum" }), "utf-16")
vim.lsp.util.apply_text_edits(ask("formatting", {}), vim.api.nvim_get_current_buf(), "utf-16")
vim.cmd("write")
"#;

#[test]
#[ignore = "needs Neovim"]
fn neovim_drives_the_server() {
    let folder = rightmost_tests::scratch!();
    folder.write("g.lr", "pub rule e { unknown }\n").write("script.lua", SCRIPT);
    let mut neovim = std::process::Command::new("nvim");
    neovim.args(["--headless", "--clean", "-n", "g.lr", "+luafile script.lua", "+qall!"]);
    neovim.env("SERVER", env!("CARGO_BIN_EXE_rightmost-under-test")).current_dir(folder.path());
    let said = String::from_utf8(neovim.output().unwrap().stderr).unwrap();
    let expected = "left \"+\";\n\npub rule sum { /* 😀 */ sum \"+\" sum, \"x\" }\n";
    assert_eq!(folder.read("g.lr"), expected, "{said}");
}
