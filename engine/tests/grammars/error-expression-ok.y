/* Subtraction, where a good operand ends the recovery at once. */
%left '-'
%%
expression : expression '-' expression | 'a' { yyerrok; } | error ;
