/* A small ML in the manner of MinCaml. */

%token <token> NAME "name" NUMBER "number"
%token <token> TRUE "true" FALSE "false" PLUS "+" MINUS "-" TIMES "*" DIVIDE "/"
%token <token> EQUAL "=" UNEQUAL "<>" LESS "<" GREATER ">" LESS_EQUAL "<=" GREATER_EQUAL ">="
%pattern NAME /[a-z_][A-Za-z0-9_]*/
%pattern NUMBER /[0-9]+(\.[0-9]*)?/
%skip /\(\*(?s:.)*?\*\)/
%type <Expr> sequence expression simple

%precedence BODY
%right ';'
%precedence BRANCH
%right "<-"
%left "=" "<>" "<" ">" "<=" ">="
%left "+" "-"
%left "*" "/"
%precedence NEGATION
%expect 0

%recovery {
    undo 8;
    parse-check 3 15;
    misspelling-rate 0.34;
    local-fix misspelling "let" "rec" "then" "else" "not" "true" "false";
    local-fix insertion "in" "then" "else" "rec" ')' "=" ',' ';';
    local-fix deletion not NAME NUMBER;
    local-fix insertion NAME "let" "if" '(';
    local-fix substitution "=" "in" "<-" ')' ',' ';';
    local-fix deletion NAME NUMBER;
}

%%

sequence
    : expression %prec BODY
    | expression ';' sequence                                            => sequence
    ;

expression
    : simple
    | simple[function] simple+[arguments]                                => apply
    | "not" simple                                                       => not
    | "-" expression %prec NEGATION                                      => negate
    | expression[left] ("*" | "/" | "+" | "-" | "=" | "<>" | "<" | ">" | "<=" | ">=")[operator]
      expression[right]                                                  => binary
    | simple[array] '.' '(' sequence[index] ')' "<-" expression[value]   => store
    | "if" sequence "then" expression "else" expression %prec BRANCH     => conditional
    | "let" NAME "=" sequence[value] "in" sequence[body]                 => bind
    | "let" '(' NAME ++ ',' ')' "=" sequence[value] "in" sequence[body]  => bind_tuple
    | "let" "rec" NAME NAME+[parameters] "=" sequence[value] "in" sequence[body] => function
    ;

simple
    : NAME                                                               => variable
    | (NUMBER | TRUE | FALSE)[literal]                                   => literal
    | '(' (sequence (',' sequence)*)?[contents] ')'                      => parenthesized
    | simple[array] '.' '(' sequence[index] ')'                          => load
    ;
