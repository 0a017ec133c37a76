/* Subtraction, with an error rule for an operand. */
%left '-'
%%
expression : expression '-' expression | 'a' | error ;
