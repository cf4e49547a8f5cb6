// The tokens of the statement language.

"//" [^\n\x00]* { continue; }
"let" { TOKEN(LET) }
"if" { TOKEN(IF) }
"else" { TOKEN(ELSE) }
"while" { TOKEN(WHILE) }
"return" { TOKEN(RETURN) }
"||" { TOKEN(OR) }
"&&" { TOKEN(AND) }
"==" { TOKEN(EQUAL) }
"!=" { TOKEN(UNEQUAL) }
"<=" { TOKEN(LESS_EQUAL) }
">=" { TOKEN(GREATER_EQUAL) }
"<<" { TOKEN(SHIFT_LEFT) }
">>" { TOKEN(SHIFT_RIGHT) }
[-+*/%<>&|^!=(){},;] { TOKEN(*start) }
[0-9]+ { TEXT(NUMBER) }
[A-Za-z_] [A-Za-z0-9_]* { TEXT(NAME) }
