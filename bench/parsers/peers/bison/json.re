// The tokens of JSON.

"null" { TOKEN(NIL) }
"true" { TOKEN(YES) }
"false" { TOKEN(NO) }
[[\]{},:] { TOKEN(*start) }
"-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { TEXT(NUMBER) }
["] ([^"\\\x00-\x1F] | "\\" ["\\/bfnrt] | "\\u" [0-9a-fA-F]{4})* ["] { TEXT(QUOTED) }
