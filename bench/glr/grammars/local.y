/* local.lr, for Bison. */

%code requires {
#include "checksum.h"
}
%glr-parser
%define api.pure
%define api.value.type {uint64_t}
%param {const unsigned char **input}

%token NAME NUMBER ARROW

%code {
#include "lexer.c"
static uint64_t result;
}

%%

start: program { result = $1; };

program
    : statement
    | program statement { $$ = mix($1, $2); }
    ;

statement
    : NAME '*' NAME ';' %dprec 2 { $$ = mix($3, $1); }
    | expression ';' %dprec 1
    | NAME '*' NAME '=' expression ';' { $$ = mix(mix($1, $3), $5); }
    | NAME '=' expression ';' { $$ = mix($1, $3); }
    | '{' program '}' { $$ = $2; }
    ;

expression
    : '(' names ')' ARROW expression { $$ = mix($2, $5); }
    | sum
    ;

sum
    : sum '+' product { $$ = mix($1, $3); }
    | product
    ;

product
    : product '*' atom { $$ = mix($1, $3); }
    | atom
    ;

atom
    : NAME
    | NUMBER
    | NAME '(' expressions ')' { $$ = mix($1, $3); }
    | '(' expressions ')' { $$ = $2; }
    ;

names
    : NAME
    | names ',' NAME { $$ = mix($1, $3); }
    ;

expressions
    : expression
    | expressions ',' expression { $$ = mix($1, $3); }
    ;

%%

#include "server.h"
static int parse(const unsigned char *text) { return yyparse(&text); }
static uint64_t digest_and_free(void) { return result; }
