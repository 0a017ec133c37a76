/* Lines of any number of items, and lines of at least one after a `!`. */
%%
lines    : %empty | lines optional ';' { yyerrok; } | lines '!' required ';' { yyerrok; } ;
optional : %empty | optional 'a' { yyerrok; } | optional error ;
required : 'a' | required 'a' { yyerrok; } | error | required error ;
