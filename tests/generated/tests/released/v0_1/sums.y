%glr-parser
%expect 1
%token X PLUS
%%
sum: sum PLUS sum | X ;
