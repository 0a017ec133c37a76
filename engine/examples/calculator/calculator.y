/* Statements that compute a number or assign it. There are no error rules. */

%token <token> NUMBER "number" NAME "name"
%pattern NUMBER /[0-9]+(\.[0-9]*)?/
%pattern NAME /[A-Za-z_][A-Za-z_0-9]*/
%type <Number> expression

%right '='
%left '+' '-'
%left '*' '/'
%precedence NEGATION

%recovery {
    local-fix deletion ';';
    local-fix deletion not NUMBER NAME;
    local-fix insertion ';' ')' '(' '*';
    local-fix substitution not NUMBER NAME;
    local-fix deletion NUMBER NAME;
    local-fix insertion NUMBER;
}

%%

statements
    : %empty
    | statements expression ';'              => print
    ;

expression
    : NUMBER                                 => number
    | NAME                                   => variable
    | NAME '=' expression[value]             => assign
    | expression[left] '+' expression[right] => add
    | expression[left] '-' expression[right] => subtract
    | expression[left] '*' expression[right] => multiply
    | expression[left] '/' expression[right] => divide
    | '-' expression %prec NEGATION          => negate
    | '(' expression ')'
    ;
