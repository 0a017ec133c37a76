/* The example in section 4.2 of Inagaki's survey (1982), where `:` and `=` are separate tokens. */

%token ID
%pattern ID /[A-Za-z0-9]+/
%expect 1

%%

program   : statement ';' | program statement ';' ;
statement : ID ':' '=' ID
          | "GOTO" ID
          | "IF" ID '=' ID "THEN" statement
          | "IF" ID '=' ID "THEN" statement "ELSE" statement
          ;
