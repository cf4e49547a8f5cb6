/* The frame of a lexer for re2c. A zero byte ends the input, so there are no bounds checks. */

static void yyerror(const unsigned char **input, const char *message) {
    fprintf(stderr, "%s before: %.20s\n", message, *input);
}

#define TOKEN(kind) { *input = YYCURSOR; return kind; }
#define TEXT(kind) { value->kind = (Text){start, YYCURSOR - start}; TOKEN(kind) }

static inline int yylex(YYSTYPE *value, const unsigned char **input) {
    const unsigned char *YYCURSOR = *input, *YYMARKER;
    for (;;) {
        const unsigned char *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

        [ \t\r\n]+ { continue; }
        [\x00] { TOKEN(YYEOF) }
        * { TOKEN(YYUNDEF) }
        !include "tokens.re";
        */
    }
}
