/* What real bison files hold beside their rules. */
%{
  static const char *closer = "%}";  /* not the end: %} */
%}
%require "3.2"
%define api.value.type {union value}
%define parse.error verbose
%name-prefix="demo_"
%code requires { struct place { int line; }; }
%union { int number; std::vector<std::pair<int, int>> pairs; }
%parse-param { int *result } { char **names }
%token <number> NUM 0x102 _("number"), ID
%token END 0 "end of file" ASSIGN ":="
%nterm <std::vector<std::pair<int, int>>> input
%type <number> exp
%destructor { free($$); } <*> <> ID
%nonassoc '<'
%left '-' '\x2b'
%precedence NEG
%right '^'
%start input
%expect 0
%%
input: %empty | input line
line: '\n'
    | exp '\n'            { printf("} %c", '}'); /* } */ }
    | ID { open(); } ":=" <number>{ $$ = 1; }[mid] exp '\012'
    | error '\n'          { yyerrok; }
    ;
%token LATE;
exp[result]
    : NUM | LATE
    | exp[a] '+' exp[b]   { $result = $a + $b; }
    | exp '-' exp | exp '<' exp | exp '^' exp
    | '-' exp %prec NEG   { $$ = -$2; }
    | '(' exp ')' ;;
%%
int main(void) { return yyparse(); } /* %% */
