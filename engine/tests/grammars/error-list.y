/* Lines of items with commas between them. */
%%
lines : %empty | lines list ';' { yyerrok; } ;
list  : 'a'
      | list ',' 'a' { yyerrok; }
      | error
      | list error
      | list error 'a' { yyerrok; }
      | list ',' error
      ;
