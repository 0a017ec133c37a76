/* Labels, types and each form of EBNF. */

%token <token> NAME "name" NUMBER
%token ARROW "->"
%type <Item> item bracketed
%type <Items> items

%recovery {
    undo 3;
    parse-check 1 4;
    misspelling-rate 0.5;
    local-fix insertion ';' ',';
    local-fix deletion not NAME NUMBER;
    global-fix 2 3;
    phrase-substitution;
}

%%

items     : (item ';')*                                  => items ;
item      : NAME[type] ("->" NAME)?                      => named
          | "let" (NAME '=' NUMBER) ++ ',' "in" item     => bind
          | '{' NUMBER ** NAME '}'                       => numbers
          | bracketed
          ;
bracketed : '(' item ')' | '[' item ']' | "+=" item      => wrap ;
