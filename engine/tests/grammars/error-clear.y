/* Statements, where an error rule drops the token at fault, and brackets skip to their end. */
%%
statements : %empty | statements statement ;
statement  : 'a' ';'
           | '(' statements ')'
           | '[' 'a' ']'
           | '[' error ']'
           | error { yyclearin; }
           ;
