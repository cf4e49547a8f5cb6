/* JSON for Bison. */

%code requires {
#include "actions.h"
}
%define api.pure full
%define api.value.type union
%param {const unsigned char **input}

%token <Text> NUMBER QUOTED
%token NIL YES NO
%type <Value> value
%type <Items> items
%type <Members> members

%code {
#include "lexer.c"
static Value result;
}

%%

start: value { result = $1; };

value
    : NIL { $$ = constant(1); }
    | NO { $$ = constant(2); }
    | YES { $$ = constant(3); }
    | NUMBER { $$ = scalar($1); }
    | QUOTED { $$ = scalar($1); }
    | '[' ']' { $$ = array((Items){0}); }
    | '[' items ']' { $$ = array($2); }
    | '{' '}' { $$ = object((Members){0}); }
    | '{' members '}' { $$ = object($2); }
    ;

items
    : value { $$ = item((Items){0}, $1); }
    | items ',' value { $$ = item($1, $3); }
    ;

members
    : QUOTED ':' value { $$ = member((Members){0}, $1, $3); }
    | members ',' QUOTED ':' value { $$ = member($1, $3, $5); }
    ;

%%

#include "server.h"
static int parse(const unsigned char *text) { return yyparse(&text); }
static uint64_t digest_and_free(void) { return consume_value(result); }
