// The TextMate grammar, run by the tokenizer that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync("grammar.tmLanguage.json", "utf8")),
}).loadGrammar("source.rightmost");

/** Each piece of text with its innermost scope, and how many scopes are open at the end. */
function colour(text) {
  const pieces = [];
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      pieces.push([line.slice(startIndex, endIndex).trim(), scopes.at(-1).replace(".rightmost", "")]);
    }
  }
  return { scopes: Object.fromEntries(pieces), depth: state.depth };
}

test("declarations, bindings and attributes have their scopes", () => {
  const { scopes } = colour(`#[label("a]")] token Name = r"[a-z]+";\nleft "+";\npub rule größe { a:Name => a }`);
  assert.equal(scopes.label, "entity.other.attribute-name");
  assert.equal(scopes["a]"], "string.quoted.double");
  assert.equal(scopes["[a-z]+"], "string.regexp");
  assert.equal(scopes.Name, "entity.name.type");
  assert.equal(scopes.left, "keyword.other");
  assert.equal(scopes["größe"], "entity.name.function");
  assert.equal(colour(`  token "if";`).scopes.token, "keyword.other");
  assert.equal(colour("rule s { first:Name }").scopes.first, "variable.parameter");
});

test("quotes and comments end where Rust ends them", () => {
  for (const text of [`r#"a"b"#`, String.raw`r"\"`, String.raw`"\""`, `'"'`, `&'a str`, `/* /* " */ */`, `"/*"`]) {
    assert.equal(colour(`${text} rule next {}`).scopes.next, "entity.name.function", text);
  }
});

test("nothing is left open at the end of a real grammar", () => {
  for (const name of ["lua", "python", "go"]) {
    assert.equal(colour(readFileSync(`../../examples/${name}/src/${name}.lr`, "utf8")).depth, 1, name);
  }
});
