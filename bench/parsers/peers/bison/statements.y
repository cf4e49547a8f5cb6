/* The statement language for Bison, with precedence lines. */

%code requires {
#include "actions.h"
}
%define api.pure full
%define api.value.type union
%param {const unsigned char **input}

%token <Text> NUMBER NAME
%token LET IF ELSE WHILE RETURN
%type <Block> program
%type <Statement> statement
%type <Expression> expression
%type <Arguments> arguments
%left OR
%left AND
%left '|'
%left '^'
%left '&'
%left EQUAL UNEQUAL
%left '<' LESS_EQUAL '>' GREATER_EQUAL
%left SHIFT_LEFT SHIFT_RIGHT
%left '+' '-'
%left '*' '/' '%'
%precedence PREFIX

%code {
#include "lexer.c"
static Block result;
}

%%

start: program { result = $1; };

program
    : %empty { $$ = (Block){0}; }
    | program statement { $$ = append($1, $2); }
    ;

statement
    : LET NAME '=' expression ';' { $$ = binding($2, $4); }
    | IF expression '{' program '}' { $$ = branch($2, $4, (Block){0}); }
    | IF expression '{' program '}' ELSE '{' program '}' { $$ = branch($2, $4, $8); }
    | WHILE expression '{' program '}' { $$ = repeat($2, $4); }
    | RETURN expression ';' { $$ = leave($2); }
    | expression ';' { $$ = evaluate($1); }
    ;

expression
    : expression OR expression { $$ = binary($1, 0, $3); }
    | expression AND expression { $$ = binary($1, 1, $3); }
    | expression '|' expression { $$ = binary($1, 2, $3); }
    | expression '^' expression { $$ = binary($1, 3, $3); }
    | expression '&' expression { $$ = binary($1, 4, $3); }
    | expression EQUAL expression { $$ = binary($1, 5, $3); }
    | expression UNEQUAL expression { $$ = binary($1, 6, $3); }
    | expression '<' expression { $$ = binary($1, 7, $3); }
    | expression LESS_EQUAL expression { $$ = binary($1, 8, $3); }
    | expression '>' expression { $$ = binary($1, 9, $3); }
    | expression GREATER_EQUAL expression { $$ = binary($1, 10, $3); }
    | expression SHIFT_LEFT expression { $$ = binary($1, 11, $3); }
    | expression SHIFT_RIGHT expression { $$ = binary($1, 12, $3); }
    | expression '+' expression { $$ = binary($1, 13, $3); }
    | expression '-' expression { $$ = binary($1, 14, $3); }
    | expression '*' expression { $$ = binary($1, 15, $3); }
    | expression '/' expression { $$ = binary($1, 16, $3); }
    | expression '%' expression { $$ = binary($1, 17, $3); }
    | '-' expression %prec PREFIX { $$ = unary(0, $2); }
    | '!' expression %prec PREFIX { $$ = unary(1, $2); }
    | NUMBER { $$ = leaf($1); }
    | NAME { $$ = leaf($1); }
    | NAME '(' ')' { $$ = call($1, (Arguments){0}); }
    | NAME '(' arguments ')' { $$ = call($1, $3); }
    | '(' expression ')' { $$ = $2; }
    ;

arguments
    : expression { $$ = argument((Arguments){0}, $1); }
    | arguments ',' expression { $$ = argument($1, $3); }
    ;

%%

#include "server.h"
static int parse(const unsigned char *text) { return yyparse(&text); }
static uint64_t digest_and_free(void) { return consume(result); }
