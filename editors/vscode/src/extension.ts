// Starts `rightmost lsp` for the grammars that are open.

import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
  const command = workspace.getConfiguration("rightmost").get("command", "rightmost");
  // Other extensions own the languages of the other notations, so those go by their file names.
  const documentSelector = [
    { language: "rightmost", scheme: "file" },
    { pattern: "**/*.{y,bnf,lalrpop}", scheme: "file" },
  ];
  client = new LanguageClient("rightmost", "Rightmost", { command, args: ["lsp"] }, { documentSelector });
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
