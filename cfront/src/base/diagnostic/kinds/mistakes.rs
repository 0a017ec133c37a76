//! Mistakes that are recognised for what they are. Each message names the cause.

use crate::base::names::Symbol;

kinds! {
    // Macros and names
    SemicolonInDefine { name: Symbol } = "define-semicolon", Error, "the `;` at the end of this `#define` becomes part of every use of `{name}`";
    EqualsInDefine { name: Symbol } = "define-equals", Error, "`#define` takes no `=`; this one becomes part of every use of `{name}`";
    SpaceInDefine { name: Symbol } = "define-space", Error, "with a space before its `(`, the macro `{name}` has no parameters";
    LostContinuation { name } = "define-continuation", Error, "the macro `{name}` ends on this line, because the line does not end in `\\`";
    SlipInDefine { name: Symbol, fault } = "define-slip", Error, "the definition of `{name}` {fault}";
    NameIsMacro { name: Symbol } = "name-is-macro", Error, "`{name}` is a macro, so nothing else can have that name";
    NameIsKeyword { name } = "name-is-keyword", Error, "`{name}` is a keyword, so it cannot be a name";
    NameIsNewKeyword { name } = "name-is-keyword", Error, "`{name}` is a keyword since C23, so it cannot be a name";
    LostTagKeyword { name: Symbol, keyword } = "missing-tag-keyword", Error, "`{name}` is a tag, so the type is written `{keyword} {name}`";
    TypedefTooLate { name: Symbol } = "typedef-too-late", Error, "the type name `{name}` does not exist before the end of its own `typedef`";
    UnknownWord { name: Symbol } = "unknown-word", Error, "`{name}` is neither a keyword nor a macro here";
    VendorExtension { word } = "vendor-extension", Error, "`{word}` is an extension of another compiler";
    NeedsC23 { feature } = "needs-c23", Error, "{feature} needs C23";
    NeedsFlag { feature } = "needs-flag", Error, "{feature} belongs to another dialect of C";
    HiddenName { name, feature } = "hidden-name", Error, "the system's headers declare `{name}` only if `{feature}` is defined";
    CalledTooEarly { name: Symbol } = "called-too-early", Error, "`{name}` is called before it is declared";

    StaticAfterPrototype { name: Symbol } = "conflicting-storage", Error, "`{name}` is defined as `static`, but this prototype is not";
    LibraryName { name: Symbol } = "library-name", Error, "`{name}` is already a name of the system's library, so yours needs another";
    ElseIfDirective = "else-if-directive", Error, "there is no `#else if`; its condition is ignored";

    // Headers
    MissingGuard { header } = "missing-guard", Error, "`{header}` is included twice, and has no include guard";
    GuardMismatch { tested, defined } = "guard-mismatch", Error, "this include guard tests `{tested}`, but defines `{defined}`";
    SharedGuard { name, header, other } = "shared-guard", Error, "`{header}` is skipped, because `{other}` has the same include guard, `{name}`";
    IncludeCycle { name, inner, outer } = "include-cycle", Error, "`{name}` is not declared yet, because `{outer}` and `{inner}` include each other";
    FirstNamedInParameters { ty } = "first-named-in-parameters", Error, "`{ty}` is first named in this parameter list, so it is unknown outside it";

    // Other languages
    OtherLanguage { found, meant } = "other-language", Error, "C has no `{found}`; it has {meant}";
    NotInC { feature } = "not-in-c", Error, "C has no {feature}";
    BracketsAfterType = "misplaced-brackets", Error, "in C the brackets of an array follow its name, not its type";
    NotPower { operator } = "not-a-power", Error, "`{operator}` does not raise to a power in C";

    // Statements
    BareCondition { keyword } = "condition-brackets", Error, "the whole condition of `{keyword}` must stand in one pair of parentheses";
    ColonAfterHead { word, keyword } = "other-language", Error, "in C no `{word}` follows `{keyword}`";
    ElseWithCondition = "else-condition", Error, "`else` takes no condition";
    EarlySemicolon { keyword } = "early-semicolon", Error, "this `;` ends the `{keyword}`, so what follows is not its body";
    BodyWithoutBraces = "missing-braces-around-body", Error, "without braces the `if` ends after one statement, so the `else` has no `if`";
    CaseList = "case-list", Error, "a `case` takes one value";
    CaseCondition = "case-condition", Error, "a `case` takes a constant value, not a condition";
    CaseString = "case-string", Error, "a `case` takes an integer or a character, not a string";

    // Expressions
    OmittedOperand { operator } = "omitted-operand", Error, "`{operator}` needs its own left operand";
    DeclarationInCall { what } = "declaration-in-call", Error, "the arguments of a call are written without {what}";
    BracesAsValue = "braces-as-value", Error, "outside a declaration, a list in braces needs its type before it";
    ArrayAssignment { name: Symbol } = "array-assignment", Error, "`{name}` is an array, which cannot be assigned";
    FloatingRemainder = "invalid-operands", Error, "`%` works only on integers";
    EscapeOutsideString { escape } = "escape-outside-string", Error, "`{escape}` means something only inside a string";
    MemberPrecedence { operator } = "member-precedence", Error, "`{operator}` is applied before `*`, not after it";

    // Declarations
    UntypedParameter { name: Symbol } = "untyped-parameter", Error, "each parameter needs its own type, and `{name}` has none";
    MemberInitializer = "member-initializer", Error, "a member cannot have an initializer";
    InnerLength = "inner-length", Error, "only the first length of an array may be left out";
    FunctionWithoutBraces = "function-braces", Error, "the body of a function must stand in braces";
    FunctionWithoutParameters { name: Symbol } = "function-parentheses", Error, "the function `{name}` needs `()` after its name";

    // Text that is not C
    ConflictMarker = "conflict-marker", Error, "this is a merge conflict that has not been resolved";
    LineNumbers = "line-numbers", Error, "the lines start with line numbers, which are not C";
    MarkdownFence = "markdown-fence", Error, "this is a Markdown fence, which is not C";
    HtmlEntity { entity, meant } = "html-entity", Error, "`{entity}` is HTML for `{meant}`";
    LostCommentOpening = "unopened-comment", Error, "this comment has no `/*`";
    NestedComment = "nested-comment", Error, "comments do not nest, so the first `*/` ends this one";
    Prose = "prose", Error, "this looks like text, but is not in a comment";
}
