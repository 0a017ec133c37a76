/* The statements of Pascal, in a form that can be parsed top-down or bottom-up.
 * The one conflict is the dangling `else`, which joins the nearest `if`. */

%token NAME "name" NUMBER "number"
%pattern NAME /[A-Za-z][A-Za-z0-9]*/
%pattern NUMBER /[0-9]+/
%skip /\{[^}]*\}/

%recovery { synchronize ';' "end" "until"; }

%%

program    : compound '.' ;
compound   : "begin" statement ++ ';' "end" ;
statement  : assignment
           | compound
           | "if" expression "then" statement ("else" statement)?
           | "while" expression "do" statement
           | "repeat" statement ++ ';' "until" expression
           | "for" NAME ":=" expression ("to" | "downto") expression "do" statement
           | "goto" NUMBER
           ;
assignment : NAME ('[' expression ']')? ":=" expression ;
expression : sum (('=' | "<>" | '<' | '>') sum)? ;
sum        : term ++ ('+' | '-') ;
term       : factor ++ ('*' | "div") ;
factor     : NAME ('[' expression ']')? | NUMBER | '(' expression ')' | "not" factor ;
