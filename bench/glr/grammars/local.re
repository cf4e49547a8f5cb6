// The tokens of local.y.

"=>" { TOKEN(ARROW) }
[*+=(){},;] { TOKEN(*start) }
[a-z_]+ { *value = text((Text){start, YYCURSOR - start}); TOKEN(NAME) }
[0-9]+ { *value = text((Text){start, YYCURSOR - start}); TOKEN(NUMBER) }
