/* The syntax of C, from C89 to C2y, with the extensions of gcc, clang and MSVC.
 * Clause numbers are C17's.
 * It is as tight as gcc allows: the sooner a mistake is detected, the better it is repaired. */

%token IDENTIFIER TYPEDEF_NAME NUMBER CHARACTER STRING

%token ARROW "->" INCREMENT "++" DECREMENT "--" SHIFT_LEFT "<<" SHIFT_RIGHT ">>"
%token LESS_EQUAL "<=" GREATER_EQUAL ">=" EQUAL_EQUAL "==" NOT_EQUAL "!=" AND "&&" OR "||"
%token ELLIPSIS "..."
%token MULTIPLY_ASSIGN "*=" DIVIDE_ASSIGN "/=" REMAINDER_ASSIGN "%=" ADD_ASSIGN "+=" SUBTRACT_ASSIGN "-="
%token SHIFT_LEFT_ASSIGN "<<=" SHIFT_RIGHT_ASSIGN ">>=" AND_ASSIGN "&=" XOR_ASSIGN "^=" OR_ASSIGN "|="

%token AUTO "auto" BREAK "break" CASE "case" CHAR "char" CONST "const" CONTINUE "continue"
%token DEFAULT "default" DO "do" DOUBLE "double" ELSE "else" ENUM "enum" EXTERN "extern" FLOAT "float"
%token FOR "for" GOTO "goto" IF "if" INLINE "inline" INT "int" LONG "long" REGISTER "register"
%token RESTRICT "restrict" RETURN "return" SHORT "short" SIGNED "signed" SIZEOF "sizeof" STATIC "static"
%token STRUCT "struct" SWITCH "switch" TYPEDEF "typedef" UNION "union" UNSIGNED "unsigned" VOID "void"
%token VOLATILE "volatile" WHILE "while"
%token ALIGNAS "_Alignas" ALIGNOF "_Alignof" ATOMIC "_Atomic" BOOL "_Bool" COMPLEX "_Complex"
%token GENERIC "_Generic" NORETURN "_Noreturn" STATIC_ASSERT "_Static_assert" THREAD_LOCAL "_Thread_local"

%token ASM "__asm__" ATTRIBUTE "__attribute__" AUTO_TYPE "__auto_type" EXTENSION "__extension__"
%token IMAG "__imag__" INT128 "__int128" LABEL "__label__" REAL "__real__" TYPEOF "__typeof__"
%token CONVERT_VECTOR "__builtin_convertvector" HAS_ATTRIBUTE "__builtin_has_attribute"
%token OFFSETOF "__builtin_offsetof" TYPES_COMPATIBLE "__builtin_types_compatible_p"
%token VA_ARG "__builtin_va_arg"
/* Stands for each of _FloatN, _FloatNx and _DecimalN. */
%token EXTENDED_FLOAT "_Float128"
/* The first `[` of a whole `[[...]]`; a token in the arguments of an unknown attribute, or of MSVC's `__asm`. */
%token ATTRIBUTE_BRACKET IGNORED
/* Only some dialects have the rest, so they do not loosen the grammar of the others. */
%token BIT_INT "_BitInt" DECLSPEC "__declspec" TRY "__try" EXCEPT "__except" FINALLY "__finally"
%token AVAILABLE "__builtin_available" BIT_CAST "__builtin_bit_cast"
/* `true`, `false` or `nullptr`; a calling convention such as `__cdecl`. */
%token PREDEFINED CONVENTION
/* The `:` before an enum's type, a `^` where there are blocks, and the `{` of a nested function. */
%token ENUM_COLON BLOCK_CARET NESTED_BRACE
/* A `(` before a declaration's specifiers; a `break` or `continue` before a name. See parse/rare.rs in cfront. */
%token DECLARING_PAREN NAMED_JUMP

/* Every conflict is settled by a precedence below, and explained at the rule that names it. */
%precedence PREFER_SHIFT
%precedence TYPEDEF_NAME ATTRIBUTE ATTRIBUTE_BRACKET DECLSPEC CONVENTION ELSE '(' '{'
%precedence PREFER_REDUCE

/* 6.5.5 to 6.5.16. One rule with precedences spares each operand a chain of fifteen reductions. */
%right '=' "*=" "/=" "%=" "+=" "-=" "<<=" ">>=" "&=" "^=" "|="
%right '?' ':'
%left "||"
%left "&&"
%left '|'
%left '^' BLOCK_CARET
%left '&'
%left "==" "!="
%left '<' '>' "<=" ">="
%left "<<" ">>"
%left '+' '-'
%left '*' '/' '%'
%precedence PREFIX

%expect 0

/* The paper's settings for C: tokens with a fixed text are edited before names and values. */
%recovery {
    undo 5;
    parse-check 2 10;
    misspelling-rate 0.3;
    local-fix misspelling "sizeof" "return" "break" "case" "char" "const" "continue" "default" "do"
        "double" "else" "enum" "extern" "float" "for" "goto" "if" "int" "long" "register" "short"
        "signed" "static" "struct" "switch" "typedef" "union" "unsigned" "void" "volatile" "while";
    local-fix deletion not IDENTIFIER TYPEDEF_NAME NUMBER CHARACTER STRING;
    local-fix insertion ',' ';' ')' '}' ']' '(' '{' '[' '=' ':';
    local-fix insertion not IDENTIFIER TYPEDEF_NAME NUMBER CHARACTER STRING ATTRIBUTE_BRACKET IGNORED
        BIT_INT DECLSPEC TRY EXCEPT FINALLY AVAILABLE BIT_CAST PREDEFINED CONVENTION ENUM_COLON BLOCK_CARET
        NESTED_BRACE DECLARING_PAREN NAMED_JUMP;
    local-fix substitution ';' ',' ')' '}' ']' '(' '{' '[' '=' ':';
    local-fix substitution not IDENTIFIER TYPEDEF_NAME NUMBER CHARACTER STRING ATTRIBUTE_BRACKET IGNORED
        BIT_INT DECLSPEC TRY EXCEPT FINALLY AVAILABLE BIT_CAST PREDEFINED CONVENTION ENUM_COLON BLOCK_CARET
        NESTED_BRACE DECLARING_PAREN NAMED_JUMP;
    local-fix deletion IDENTIFIER TYPEDEF_NAME NUMBER CHARACTER STRING;
    local-fix insertion IDENTIFIER TYPEDEF_NAME NUMBER STRING;
    local-fix substitution IDENTIFIER TYPEDEF_NAME NUMBER STRING;
    max-edits 1;
    global-fix 4 4;
    synchronize ';' '}';
}

%type <Name> name
%type <Names> identifiers names
%type <Expr> string postfix prefixed operation expression attribute_argument
%type <Expr> initializer braced_initializers designated
%type <OptionalExpr> optional_expression asm_label
%type <Exprs> arguments initializers attribute_arguments strings optional_strings
%type <Association> association
%type <Associations> associations
%type <Designator> designator
%type <Designators> designators member_designators
%type <Specifier> qualifier storage basic_type sole_type alignas attribute_as_specifier
%type <Specifier> modifier member_modifier array_qualifier standard_specifier named_type
%type <Specifiers> untyped basic_typed sole_typed member_untyped member_basic_typed member_sole_typed
%type <Specifiers> pointer_qualifiers array_qualifiers base_qualifiers base_keywords base_name
%type <SpecifierList> specifiers leading_specifiers no_specifiers member_specifiers pointer
%type <Attribute> attribute standard_attribute
%type <Attributes> attributes attribute_list standard_start standard_list declspec_list
%type <AttributeList> attribute_specifier optional_attributes group standard_attributes any_attributes
%type <Enumerator> enumerator
%type <Enumerators> enumerators
%type <Declarator> declarator name_declarator object_declarator direct_object
%type <Declarator> function_declarator direct_function old_declarator direct_old
%type <Declarator> abstract_declarator direct_abstract
%type <Suffix> suffix abstract_suffix array_suffix prototype_suffix old_suffix
%type <Parameter> parameter
%type <Parameters> parameters
%type <TypeName> type_name enum_base stored_type
%type <Selection> selection
%type <BlockHead> block_head
%type <Group> declared init_declarators implicit_declared implicit_declarators member_declarators
%type <MemberDeclarator> member_declarator
%type <Declaration> declaration local_declaration static_assertion external member unfinished_member
%type <Declarations> members old_declarations
%type <DeclarationList> member_block
%type <OldBody> old_body
%type <FunctionHead> function_head nested_head attributed_head
%type <Stmt> statement unlabeled substatement block block_item label local_labels for_start
%type <Stmt> control nested_body selection_declaration
%type <Declaration> nested_function selection_variable
%type <Stmts> block_items block_start nested_items nested_start
%type <AsmParts> asm_parts
%type <AsmOperand> asm_operand
%type <AsmOperands> asm_operands optional_asm_operands

%start translation_unit

%%

/* 6.9 External definitions */

translation_unit
    : %empty
    | translation_unit external                                         => external
    ;

external
    : declaration
    | implicit_declarators ';'                                          => declaration
    | ';'                                                               => empty_declaration
    | attributes ';'                                                    => attribute_declaration
    | "__extension__" external                                          => extension_declaration
    | standard_specifier external                                       => attributed_declaration
    | "__asm__" '(' string ')' ';'                                      => asm_declaration
    | function_head block                                               => function
    | attributed_head nested_body                                       => function
    | leading_specifiers old_declarator old_body                        => old_function
    | no_specifiers old_declarator old_body                             => old_function
    ;

/* Reopens the scope of the parameters for the body. */
function_head
    : leading_specifiers function_declarator                            => function_head
    | no_specifiers function_declarator                                 => function_head
    ;

/* clang lets attributes follow the declarator. As in a nested function, a plain `{` is an error. */
attributed_head
    : declared asm_label optional_attributes                            => attributed_head
    ;

old_body
    : block                                                             => old_body
    | old_declarations block                                            => old_body_with_declarations
    ;

old_declarations
    : declaration                                                       => first_declaration
    | old_declarations declaration                                      => next_declaration
    ;

/* Implicit int with no specifier at all, at file scope. A typedef name here is the type. */
no_specifiers
    : %empty %prec PREFER_SHIFT                                         => no_specifiers
    ;

implicit_declared
    : no_specifiers declarator                                          => first_declared
    | implicit_declarators ',' optional_attributes declarator           => next_declared
    ;

implicit_declarators
    : implicit_declared asm_label optional_attributes                   => uninitialized
    | implicit_declared asm_label optional_attributes '=' initializer   => initialized
    ;

/* 6.7 Declarations */

declaration
    : specifiers ';'                                                    => bare_declaration
    | init_declarators ';'                                              => declaration
    | static_assertion ';'                                              => terminated
    ;

/* 6.2.1p7: a name is in scope from the end of its declarator. */
declared
    : leading_specifiers declarator                                     => first_declared
    | init_declarators ',' optional_attributes declarator               => next_declared
    ;

init_declarators
    : declared asm_label optional_attributes                            => uninitialized
    | declared asm_label optional_attributes '=' initializer            => initialized
    ;

asm_label
    : %empty                                                            => no_expression
    | "__asm__" '(' string ')'                                          => some_expression
    ;

static_assertion
    : "_Static_assert" '(' operation ',' string ')'                     => static_assertion
    | "_Static_assert" '(' operation ')'                                => silent_static_assertion
    ;

/* 6.7.2p2: a typedef name, a struct and the like stand alone, so the lists know whether they have a
 * type yet. While they have none, a typedef name is the type: `const T;`. Afterwards it is the name
 * being declared: `unsigned T;`. */
specifiers
    : untyped %prec PREFER_SHIFT                                        => specifiers
    | basic_typed                                                       => specifiers
    | sole_typed                                                        => specifiers
    | untyped standard_specifier                                        => attributed_specifiers
    | basic_typed standard_specifier                                    => attributed_specifiers
    | sole_typed standard_specifier                                     => attributed_specifiers
    ;

leading_specifiers
    : specifiers
    | attributes %prec PREFER_SHIFT                                     => only_attributes
    ;

untyped
    : modifier                                                          => first_specifier
    | attributes modifier                                               => attributed_specifier
    | untyped modifier                                                  => next_specifier
    | untyped attribute_as_specifier                                    => next_specifier
    ;

basic_typed
    : basic_type                                                        => first_specifier
    | attributes basic_type                                             => attributed_specifier
    | untyped basic_type                                                => next_specifier
    | basic_typed basic_type                                            => next_specifier
    | basic_typed modifier                                              => next_specifier
    | basic_typed attribute_as_specifier                                => next_specifier
    ;

sole_typed
    : sole_type                                                         => first_specifier
    | attributes sole_type                                              => attributed_specifier
    | untyped sole_type                                                 => next_specifier
    | sole_typed modifier                                               => next_specifier
    | sole_typed attribute_as_specifier                                 => next_specifier
    ;

modifier
    : storage
    | qualifier
    | alignas
    ;

/* 6.7.1 and 6.7.4 */
storage
    : "typedef"                                                         => keyword_specifier
    | "extern"                                                          => keyword_specifier
    | "static"                                                          => keyword_specifier
    | "auto"                                                            => keyword_specifier
    | "register"                                                        => keyword_specifier
    | "_Thread_local"                                                   => keyword_specifier
    | "inline"                                                          => keyword_specifier
    | "_Noreturn"                                                       => keyword_specifier
    ;

/* 6.7.2.4p4: `_Atomic` before a parenthesis is a type specifier. */
qualifier
    : "const"                                                           => keyword_specifier
    | "volatile"                                                        => keyword_specifier
    | "restrict"                                                        => keyword_specifier
    | "_Atomic" %prec PREFER_SHIFT                                      => keyword_specifier
    ;

alignas
    : "_Alignas" '(' type_name ')'                                      => alignas_type
    | "_Alignas" '(' operation ')'                                      => alignas_expression
    ;

basic_type
    : "char"                                                            => keyword_specifier
    | "short"                                                           => keyword_specifier
    | "int"                                                             => keyword_specifier
    | "long"                                                            => keyword_specifier
    | "float"                                                           => keyword_specifier
    | "double"                                                          => keyword_specifier
    | "signed"                                                          => keyword_specifier
    | "unsigned"                                                        => keyword_specifier
    | "_Complex"                                                        => keyword_specifier
    | "__int128"                                                        => keyword_specifier
    | "_Float128"                                                       => keyword_specifier
    | "_BitInt" '(' operation ')'                                       => bit_int
    ;

named_type
    : "_Bool"                                                           => keyword_specifier
    | TYPEDEF_NAME                                                      => typedef_name
    | "__typeof__" '(' type_name ')'                                    => typeof_type
    | "__typeof__" '(' expression ')'                                   => typeof_expression
    ;

/* In the head of a block literal, a `{` after a tag starts the tag's definition. */
sole_type
    : "void"                                                            => keyword_specifier
    | "__auto_type"                                                     => keyword_specifier
    | named_type
    | "_Atomic" '(' type_name ')'                                       => atomic_type
    | struct_or_union any_attributes name %prec PREFER_SHIFT            => tag_reference
    | struct_or_union any_attributes name member_block                  => named_record
    | struct_or_union any_attributes member_block                       => unnamed_record
    | "enum" any_attributes name %prec PREFER_SHIFT                     => tag_reference
    | "enum" any_attributes name '{' enumerators optional_comma '}'     => named_enum
    | "enum" any_attributes '{' enumerators optional_comma '}'          => unnamed_enum
    | "enum" any_attributes name enum_base %prec PREFER_SHIFT           => fixed_enum_reference
    | "enum" any_attributes name enum_base '{' enumerators optional_comma '}' => named_fixed_enum
    | "enum" any_attributes enum_base '{' enumerators optional_comma '}' => unnamed_fixed_enum
    ;

/* Tags, members and labels have name spaces of their own, and a declarator may hide a typedef. */
name
    : IDENTIFIER                                                        => name
    | TYPEDEF_NAME                                                      => name
    ;

optional_comma
    : %empty
    | ','
    ;

/* 6.7.2.1 Structures and unions */

struct_or_union
    : "struct"
    | "union"
    ;

member_block
    : '{' members '}'                                                   => member_block
    | '{' members unfinished_member '}'                                 => unfinished_member_block
    ;

members
    : %empty                                                            => no_declarations
    | members member                                                    => next_declaration
    ;

member
    : unfinished_member ';'                                             => terminated
    | ';'                                                               => empty_declaration
    | standard_specifier ';'                                            => lone_attributes
    ;

unfinished_member
    : member_specifiers                                                 => anonymous_member
    | member_declarators                                                => members
    | static_assertion
    | "__extension__" unfinished_member                                 => extension_declaration
    | standard_specifier unfinished_member                              => attributed_declaration
    ;

member_declarators
    : member_specifiers member_declarator                               => first_member
    | member_declarators ',' optional_attributes member_declarator      => next_member
    ;

member_declarator
    : declarator optional_attributes                                    => member_declarator
    | declarator ':' operation optional_attributes                      => bit_field
    | ':' operation optional_attributes                                 => unnamed_bit_field
    ;

/* As `specifiers`, without storage classes. Type names use them too. */
member_specifiers
    : member_untyped %prec PREFER_SHIFT                                 => specifiers
    | member_basic_typed                                                => specifiers
    | member_sole_typed                                                 => specifiers
    | member_untyped standard_specifier                                 => attributed_specifiers
    | member_basic_typed standard_specifier                             => attributed_specifiers
    | member_sole_typed standard_specifier                              => attributed_specifiers
    ;

member_untyped
    : member_modifier                                                   => first_specifier
    | member_untyped member_modifier                                    => next_specifier
    ;

member_basic_typed
    : basic_type                                                        => first_specifier
    | member_untyped basic_type                                         => next_specifier
    | member_basic_typed basic_type                                     => next_specifier
    | member_basic_typed member_modifier                                => next_specifier
    ;

member_sole_typed
    : sole_type                                                         => first_specifier
    | member_untyped sole_type                                          => next_specifier
    | member_sole_typed member_modifier                                 => next_specifier
    ;

member_modifier
    : qualifier
    | alignas
    | attribute_as_specifier
    ;

/* 6.7.2.2 Enumerations */

enum_base
    : ENUM_COLON base_keywords                                          => enum_base
    | ENUM_COLON base_name                                              => enum_base
    ;

base_qualifiers
    : %empty                                                            => no_qualifiers
    | base_qualifiers qualifier                                         => next_specifier
    ;

base_keywords
    : base_qualifiers basic_type                                        => next_specifier
    | base_keywords basic_type                                          => next_specifier
    ;

base_name
    : base_qualifiers named_type                                        => next_specifier
    ;

enumerators
    : enumerator                                                        => first_enumerator
    | enumerators ',' enumerator                                        => next_enumerator
    ;

enumerator
    : name any_attributes                                               => enumerator
    | name any_attributes '=' operation                                 => valued_enumerator
    ;

/* 6.7.6 Declarators, told apart by what the name is first said to be. Only a function can have a
 * body, and only an old-style one declarations before it, so `int a {` and `int f(void) int` are
 * errors at once. */

/* In `f(a) __attribute__((x))` the attribute belongs to `f`, and starts no declaration of `a`. */
declarator
    : name_declarator
    | object_declarator
    | function_declarator
    | old_declarator %prec PREFER_REDUCE
    ;

name_declarator
    : IDENTIFIER                                                        => name_declarator
    | TYPEDEF_NAME                                                      => name_declarator
    | name_declarator standard_attributes                               => attributed_declarator
    | group name_declarator ')'                                         => grouped
    ;

object_declarator
    : direct_object
    | pointer name_declarator                                           => pointer_to
    | pointer object_declarator                                         => pointer_to
    ;

direct_object
    : name_declarator array_suffix                                      => suffixed
    | direct_object suffix                                              => suffixed
    | direct_object standard_attributes                                 => attributed_declarator
    | group object_declarator ')'                                       => grouped
    ;

function_declarator
    : direct_function
    | pointer function_declarator                                       => pointer_to
    ;

direct_function
    : name_declarator prototype_suffix                                  => suffixed
    | direct_function suffix                                            => suffixed
    | direct_function standard_attributes                               => attributed_declarator
    | group function_declarator ')'                                     => grouped
    ;

old_declarator
    : direct_old
    | pointer old_declarator                                            => pointer_to
    ;

direct_old
    : name_declarator old_suffix                                        => suffixed
    | direct_old suffix                                                 => suffixed
    | group old_declarator ')'                                          => grouped
    ;

/* 6.7.6.3p11: as a parameter, `int (T)` is a function that takes a `T`. */
group
    : '(' %prec PREFER_SHIFT                                            => no_attributes
    | '(' attributes %prec PREFER_SHIFT                                 => attribute_list
    ;

/* An attribute after `*` qualifies the pointer, even at the end of a parameter. */
pointer
    : '*' %prec PREFER_SHIFT                                            => no_specifiers
    | '*' pointer_qualifiers %prec PREFER_SHIFT                         => specifiers
    | BLOCK_CARET %prec PREFER_SHIFT                                    => no_specifiers
    | BLOCK_CARET pointer_qualifiers %prec PREFER_SHIFT                 => specifiers
    ;

pointer_qualifiers
    : qualifier                                                         => first_specifier
    | attribute_as_specifier                                            => first_specifier
    | standard_specifier                                                => first_specifier
    | pointer_qualifiers qualifier                                      => next_specifier
    | pointer_qualifiers attribute_as_specifier                         => next_specifier
    ;

suffix
    : array_suffix
    | prototype_suffix
    | old_suffix
    ;

array_suffix
    : '[' array_qualifiers ']'                                          => unsized_array
    | '[' array_qualifiers operation ']'                                => sized_array
    | '[' array_qualifiers '*' ']'                                      => unspecified_array
    ;

array_qualifiers
    : %empty                                                            => no_qualifiers
    | array_qualifiers array_qualifier                                  => next_specifier
    ;

array_qualifier
    : qualifier
    | attribute_as_specifier
    | "static"                                                          => keyword_specifier
    ;

prototype_suffix
    : '(' ')'                                                           => no_parameters
    | '(' parameters ')'                                                => prototype
    | '(' parameters ',' "..." ')'                                      => variadic_prototype
    | '(' "..." ')'                                                     => only_variadic
    ;

old_suffix
    : '(' identifiers ')'                                               => old_parameters
    ;

identifiers
    : IDENTIFIER                                                        => first_name
    | identifiers ',' IDENTIFIER                                        => next_name
    ;

parameters
    : parameter                                                         => first_parameter
    | parameters ',' parameter                                          => next_parameter
    ;

parameter
    : specifiers                                                        => bare_parameter
    | specifiers declarator optional_attributes                         => parameter
    | specifiers abstract_declarator optional_attributes                => parameter
    | standard_specifier parameter                                      => attributed_parameter
    ;

/* 6.7.7 Type names */

type_name
    : member_specifiers                                                 => bare_type_name
    | member_specifiers abstract_declarator                             => type_name
    ;

abstract_declarator
    : direct_abstract
    | pointer                                                           => abstract_pointer
    | pointer abstract_declarator                                       => pointer_to
    ;

direct_abstract
    : abstract_suffix                                                   => abstract_suffix
    | direct_abstract abstract_suffix                                   => suffixed
    | direct_abstract standard_attributes                               => attributed_declarator
    | group abstract_declarator ')'                                     => grouped
    ;

abstract_suffix
    : array_suffix
    | prototype_suffix
    ;

/* 6.7.9 Initialization */

initializer
    : operation
    | braced_initializers
    ;

braced_initializers
    : '{' '}'                                                           => no_initializers
    | '{' initializers optional_comma '}'                               => initializers
    ;

initializers
    : designated                                                        => first_expression
    | initializers ',' designated                                       => next_expression
    ;

/* The last three are gcc's forms from before C99. */
designated
    : initializer
    | designators '=' initializer                                       => designated
    | '[' operation ']' initializer                                     => old_index_designated
    | '[' operation "..." operation ']' initializer                     => old_range_designated
    | name ':' initializer                                              => old_member_designated
    ;

designators
    : designator                                                        => first_designator
    | designators designator                                            => next_designator
    ;

designator
    : '.' name                                                          => member_designator
    | '[' operation ']'                                                 => index_designator
    | '[' operation "..." operation ']'                                 => range_designator
    ;

/* GNU attributes */

optional_attributes
    : %empty                                                            => no_attributes
    | attributes                                                        => attribute_list
    ;

attributes
    : attribute_specifier                                               => first_attributes
    | attributes attribute_specifier                                    => next_attributes
    ;

attribute_as_specifier
    : attribute_specifier                                               => attribute_as_specifier
    ;

attribute_specifier
    : "__attribute__" '(' '(' attribute_list ')' ')'                    => attribute_list
    | "__declspec" '(' declspec_list ')'                                => attribute_list
    | CONVENTION                                                        => convention
    ;

declspec_list
    : %empty                                                            => empty_attributes
    | declspec_list attribute                                           => next_declspec
    | declspec_list ','
    ;

attribute_list
    : %empty                                                            => empty_attributes
    | attribute                                                         => first_attribute
    | attribute_list ','
    | attribute_list ',' attribute                                      => next_attribute
    ;

attribute
    : attribute_name                                                    => bare_attribute
    | attribute_name '(' ')'                                            => bare_attribute
    | attribute_name '(' attribute_arguments ')'                        => attribute
    ;

attribute_name
    : IDENTIFIER | TYPEDEF_NAME | "const" | "volatile" | "restrict" | "inline" | "_Noreturn"
    | "static" | "extern" | "register" | "auto" | "typedef" | "void" | "char" | "short" | "int" | "long"
    | "float" | "double" | "signed" | "unsigned" | CONVENTION
    ;

attribute_arguments
    : attribute_argument                                                => first_expression
    | attribute_arguments ',' attribute_argument                        => next_expression
    ;

attribute_argument
    : operation
    | TYPEDEF_NAME                                                      => identifier
    ;

/* C23's attributes */

/* Specifiers that follow each other are read as one list. */
standard_attributes
    : standard_list ']' ']' %prec PREFER_SHIFT                          => attribute_list
    ;

standard_list
    : standard_start
    | standard_start standard_attribute                                 => next_attribute
    ;

standard_start
    : ATTRIBUTE_BRACKET '['                                             => empty_attributes
    | standard_list ','
    | standard_list ']' ']' ATTRIBUTE_BRACKET '['
    ;

standard_attribute
    : standard_name                                                     => bare_standard_attribute
    | standard_name '(' ignored ')'                                     => bare_standard_attribute
    | standard_name '(' attribute_arguments ')'                         => standard_attribute
    ;

standard_name
    : standard_word
    | standard_word ':' ':' standard_word
    ;

/* A keyword comes as an identifier here. */
standard_word
    : IDENTIFIER | TYPEDEF_NAME
    ;

ignored
    : %empty
    | ignored IGNORED
    ;

standard_specifier
    : standard_attributes                                               => standard_specifier
    ;

any_attributes
    : %empty                                                            => no_attributes
    | attributes                                                        => attribute_list
    | standard_attributes optional_attributes                           => joined_attributes
    ;

/* 6.8 Statements */

statement
    : unlabeled
    | label statement                                                   => labeled
    | standard_specifier unlabeled                                      => attributed_statement
    | standard_specifier label statement                                => attributed_labeled
    ;

/* 6.8.4p3, 6.8.5p5: from C99 on, the body of a selection or a loop is a scope. */
substatement
    : statement                                                         => substatement
    ;

/* An attribute after a label's colon belongs to the label. */
label
    : IDENTIFIER ':' %prec PREFER_SHIFT                                 => label
    | TYPEDEF_NAME ':' %prec PREFER_SHIFT                               => label
    | IDENTIFIER ':' attributes %prec PREFER_SHIFT                      => attributed_label
    | TYPEDEF_NAME ':' attributes %prec PREFER_SHIFT                    => attributed_label
    | "case" operation ':'                                              => case_label
    | "case" operation "..." operation ':'                              => case_range
    | "default" ':'                                                     => default_label
    ;

unlabeled
    : block
    | control
    | ';'                                                               => null_statement
    | attributes ';'                                                    => attribute_statement
    | attributes control                                                => attributed_control
    | expression ';'                                                    => expression_statement
    ;

/* 6.8.4.1p3: an `else` belongs to the nearest `if`. */
control
    : "if" '(' expression ')' substatement %prec PREFER_SHIFT           => if_statement
    | "if" '(' expression ')' substatement "else" substatement          => if_else_statement
    | "switch" '(' expression ')' substatement                          => switch_statement
    | "if" selection substatement %prec PREFER_SHIFT                    => declaring_if
    | "if" selection substatement "else" substatement                   => declaring_if_else
    | "switch" selection substatement                                   => declaring_switch
    | "while" '(' expression ')' substatement                           => while_statement
    | "do" substatement "while" '(' expression ')' ';'                  => do_statement
    | "for" '(' for_start optional_expression ';' optional_expression ')' substatement => for_statement
    | "goto" name ';'                                                   => goto_statement
    | "goto" '*' expression ';'                                         => computed_goto
    | "continue" ';'                                                    => continue_statement
    | "break" ';'                                                       => break_statement
    | NAMED_JUMP name ';'                                               => named_jump
    | "return" optional_expression ';'                                  => return_statement
    | "__asm__" asm_qualifiers '(' string ')' ';'                       => basic_asm
    | "__asm__" asm_qualifiers '(' string ':' asm_parts ')' ';'         => extended_asm
    | "__asm__" IGNORED ignored                                         => microsoft_asm
    | "__try" block "__except" '(' expression ')' block                 => try_except
    | "__try" block "__finally" block                                   => try_finally
    ;

/* C2y 6.8.5.1: without an expression, the declared variable is tested. */
selection
    : DECLARING_PAREN selection_declaration expression ')'              => tested_selection
    | DECLARING_PAREN selection_variable ')'                            => selection
    ;

selection_declaration
    : local_declaration                                                 => declaration_statement
    ;

selection_variable
    : init_declarators                                                  => declaration
    ;

for_start
    : ';'                                                               => null_statement
    | expression ';'                                                    => expression_statement
    | local_declaration                                                 => declaration_statement
    ;

block
    : block_items '}'                                                   => block
    ;

block_start
    : '{'                                                               => no_statements
    | block_start local_labels                                          => next_statement
    ;

local_labels
    : "__label__" names ';'                                             => local_labels
    ;

names
    : IDENTIFIER                                                        => first_name
    | TYPEDEF_NAME                                                      => first_name
    | names ',' IDENTIFIER                                              => next_name
    | names ',' TYPEDEF_NAME                                            => next_name
    ;

block_items
    : block_start
    | block_items block_item                                            => next_statement
    ;

/* In a block a label is an item of its own, so it may precede a declaration or the closing brace. */
block_item
    : unlabeled
    | label
    | standard_specifier unlabeled                                      => attributed_statement
    | standard_specifier label                                          => attributed_statement
    | local_declaration                                                 => declaration_statement
    | nested_function                                                   => declaration_statement
    ;

/* A plain `{` is an error here, because it is how a lost `}` shows. See parse/nested.rs in cfront. */
nested_function
    : nested_head nested_body                                           => function
    | "__extension__" nested_function                                   => extension_declaration
    | standard_specifier nested_function                                => attributed_declaration
    ;

nested_head
    : leading_specifiers function_declarator                            => nested_head
    ;

nested_body
    : nested_items '}'                                                  => block
    ;

nested_start
    : NESTED_BRACE                                                      => no_statements
    | nested_start local_labels                                         => next_statement
    ;

nested_items
    : nested_start
    | nested_items block_item                                           => next_statement
    ;

local_declaration
    : declaration
    | "__extension__" local_declaration                                 => extension_declaration
    | standard_specifier local_declaration                              => attributed_declaration
    ;

/* GNU asm statements */

asm_qualifiers
    : %empty
    | asm_qualifiers "volatile"
    | asm_qualifiers "inline"
    | asm_qualifiers "goto"
    ;

asm_parts
    : optional_asm_operands                                             => asm_outputs
    | optional_asm_operands ':' optional_asm_operands                   => asm_inputs
    | optional_asm_operands ':' optional_asm_operands ':' optional_strings => asm_clobbers
    | optional_asm_operands ':' optional_asm_operands ':' optional_strings ':' names => asm_labels
    ;

optional_asm_operands
    : %empty                                                            => no_asm_operands
    | asm_operands
    ;

asm_operands
    : asm_operand                                                       => first_asm_operand
    | asm_operands ',' asm_operand                                      => next_asm_operand
    ;

asm_operand
    : string '(' expression ')'                                         => asm_operand
    | '[' name ']' string '(' expression ')'                            => named_asm_operand
    ;

optional_strings
    : %empty                                                            => no_expressions
    | strings
    ;

strings
    : string                                                            => first_expression
    | strings ',' string                                                => next_expression
    ;

/* 6.5 Expressions */

optional_expression
    : %empty                                                            => no_expression
    | expression                                                        => some_expression
    ;

expression
    : operation
    | expression ',' operation                                          => binary
    ;

/* The standard's assignment-expression. That the left of `=` is a unary expression follows from its
 * being an lvalue, and that a constant expression holds no assignment from its being constant. */
operation
    : postfix
    | prefixed
    | '(' type_name ')' operation %prec PREFIX                          => cast
    | operation '*' operation                                           => binary
    | operation '/' operation                                           => binary
    | operation '%' operation                                           => binary
    | operation '+' operation                                           => binary
    | operation '-' operation                                           => binary
    | operation "<<" operation                                          => binary
    | operation ">>" operation                                          => binary
    | operation '<' operation                                           => binary
    | operation '>' operation                                           => binary
    | operation "<=" operation                                          => binary
    | operation ">=" operation                                          => binary
    | operation "==" operation                                          => binary
    | operation "!=" operation                                          => binary
    | operation '&' operation                                           => binary
    | operation '^' operation                                           => binary
    | operation BLOCK_CARET operation                                   => binary
    | operation '|' operation                                           => binary
    | operation "&&" operation                                          => binary
    | operation "||" operation                                          => binary
    | operation '?' optional_expression ':' operation                   => conditional
    | operation '=' operation                                           => assignment
    | operation "*=" operation                                          => assignment
    | operation "/=" operation                                          => assignment
    | operation "%=" operation                                          => assignment
    | operation "+=" operation                                          => assignment
    | operation "-=" operation                                          => assignment
    | operation "<<=" operation                                         => assignment
    | operation ">>=" operation                                         => assignment
    | operation "&=" operation                                          => assignment
    | operation "^=" operation                                          => assignment
    | operation "|=" operation                                          => assignment
    ;

prefixed
    : "++" operation %prec PREFIX                                       => prefix
    | "--" operation %prec PREFIX                                       => prefix
    | '&' operation %prec PREFIX                                        => prefix
    | '*' operation %prec PREFIX                                        => prefix
    | '+' operation %prec PREFIX                                        => prefix
    | '-' operation %prec PREFIX                                        => prefix
    | '~' operation %prec PREFIX                                        => prefix
    | '!' operation %prec PREFIX                                        => prefix
    | "__extension__" operation %prec PREFIX                            => prefix
    | "__real__" operation %prec PREFIX                                 => prefix
    | "__imag__" operation %prec PREFIX                                 => prefix
    | "&&" name                                                         => label_address
    | "sizeof" postfix                                                  => prefix
    | "sizeof" prefixed                                                 => prefix
    | "sizeof" '(' type_name ')'                                        => sizeof_type
    | "_Alignof" postfix                                                => prefix
    | "_Alignof" prefixed                                               => prefix
    | "_Alignof" '(' type_name ')'                                      => alignof_type
    ;

postfix
    : IDENTIFIER                                                        => identifier
    | NUMBER                                                            => number
    | CHARACTER                                                         => character
    | PREDEFINED                                                        => predefined
    | string
    | '(' expression ')'                                                => parenthesized
    | '(' block ')'                                                     => statement_expression
    | '(' type_name ')' braced_initializers                             => compound_literal
    | DECLARING_PAREN stored_type ')' braced_initializers               => compound_literal
    | postfix '[' expression ']'                                        => subscript
    | postfix '(' ')'                                                   => bare_call
    | postfix '(' arguments ')'                                         => call
    | postfix '.' name                                                  => member
    | postfix "->" name                                                 => pointer_member
    | postfix "++"                                                      => post_increment
    | postfix "--"                                                      => post_decrement
    | "_Generic" '(' operation ',' associations ')'                     => generic
    | "_Generic" '(' type_name ',' associations ')'                     => generic_of_type
    | "__builtin_va_arg" '(' operation ',' type_name ')'                => va_arg
    | "__builtin_convertvector" '(' operation ',' type_name ')'         => convert_vector
    | "__builtin_offsetof" '(' type_name ',' member_designators ')'     => offsetof
    | "__builtin_types_compatible_p" '(' type_name ',' type_name ')'    => types_compatible
    | "__builtin_has_attribute" '(' operation ',' attribute ')'         => expression_has_attribute
    | "__builtin_has_attribute" '(' type_name ',' attribute ')'         => type_has_attribute
    | "__builtin_bit_cast" '(' type_name ',' operation ')'              => bit_cast
    | "__builtin_available" '(' platforms '*' ')'                       => available
    | BLOCK_CARET block_head block                                      => block_literal
    ;

/* C23 6.5.3.6: the type of a compound literal may have a storage class. */
stored_type
    : specifiers                                                        => bare_type_name
    | specifiers abstract_declarator                                    => type_name
    ;

platforms
    : %empty
    | platforms IDENTIFIER NUMBER ','
    ;

block_head
    : %empty                                                            => no_block_head
    | prototype_suffix                                                  => block_parameters
    | type_name                                                         => block_head
    ;

string
    : string_pieces                                                     => string
    ;

string_pieces
    : STRING
    | string_pieces STRING
    ;

arguments
    : operation                                                         => first_expression
    | arguments ',' operation                                           => next_expression
    ;

associations
    : association                                                       => first_association
    | associations ',' association                                      => next_association
    ;

association
    : type_name ':' operation                                           => association
    | "default" ':' operation                                           => default_association
    ;

member_designators
    : name                                                              => offsetof_member
    | member_designators designator                                     => next_designator
    ;
