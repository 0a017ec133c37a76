/* The test grammar of Kaijiri, Uchinami and Tezuka (1977), Fig. 4. */

%recovery { synchronize ';' "End"; }

%%

program     : block ;
block       : head body "End" ;
head        : "Begin" | head declaration ';' ;
declaration : "Type" "a" | declaration ',' "a" ;
body        : statement | body ';' statement ;
statement   : simple | conditional ;
simple      : "a" '=' expression | block ;
conditional : "If" expression "then" simple "else" statement
            | "If" expression "then" statement
            ;
expression  : term | term '+' expression ;
term        : "a" | '(' expression ')' ;
