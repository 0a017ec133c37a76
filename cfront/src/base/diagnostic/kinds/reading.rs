//! Faults in characters, tokens and directives.

kinds! {
    Limit { what, limit } = "limit", Error, "{what} is over the limit of {limit}";
    TooManyErrors { count } = "too-many-errors", Error, "stopped after {count} errors; `-fmax-errors` sets this limit";
    BinaryFile = "binary-file", Error, "this is a binary file, not C source";
    CppFile = "c++-file", Error, "this is C++, and cfront reads only C";
    StrayCharacter { character } = "stray-character", Error, "stray {character} in the program";
    OpenQuote { literal, quote } = "unterminated-quote", Error, "unterminated {literal}: its closing `{quote}` is missing";
    OpenComment = "unterminated-comment", Error, "unterminated comment: its `*/` is missing";
    LineComment = "line-comment", Error, "`//` comments are not allowed in C90; they need C99";
    GnuLineComment = "line-comment-extension", Pedantic, "`//` comments are not allowed in C90; they need C99";
    DollarInName = "dollar-in-name", Pedantic, "C90 does not allow `$` in a name or a number";
    UnknownDirective { name } = "unknown-directive", Error, "`#{name}` is not a directive";
    MissingHash { directive } = "missing-hash", Error, "expected `#` before `{directive}`";
    GnuDirective { what } = "directive-extension", Pedantic, "{what} is a GNU extension";
    DirectiveSyntax { what, directive } = "directive-syntax", Error, "expected {what} in {directive}";
    ExtraTokens { directive } = "extra-tokens", Tolerated("endif-labels"), "extra tokens at the end of `#{directive}`";
    ErrorDirective { text } = "error-directive", Error, "#error {text}";
    WarningDirective { text } = "warning-directive", Warning("cpp"), "#warning {text}";
    HeaderNotFound { name } = "header-not-found", Error, "cannot find the header `{name}`";
    HeaderUnreadable { name, reason } = "header-unreadable", Error, "cannot read the header `{name}`: {reason}";
    OpenConditional { directive } = "unterminated-conditional", Error, "unterminated `#{directive}`: its `#endif` is missing";
    MisplacedConditional { directive, place } = "misplaced-conditional", Error, "`#{directive}` {place}";
    Condition { fault } = "condition", Error, "{fault} in `#if`";
    ConditionRange { fault } = "condition-range", Tolerated, "{fault} in `#if`";
    UndefinedInCondition { name } = "undefined-in-condition", Optional("undef"), "`{name}` is not a macro, so it counts as 0";
    ConditionComma = "condition-comma", Pedantic, "a comma operator in `#if` is a GNU extension";
    DefinedInMacro = "defined-in-macro", Pedantic("expansion-to-defined" in Extra), "ISO C does not allow `defined` to come from a macro";
    LineRange = "line-range", Pedantic, "this line number is out of range";
    MacroDefinition { fault, name } = "macro-definition", Error, "{fault} in the definition of `{name}`";
    MacroRedefined { name } = "macro-redefined", Tolerated, "the macro `{name}` is redefined differently";
    MacroSpace { name } = "macro-space", Tolerated, "expected a space after the macro name `{name}`";
    MisplacedVaArgs = "misplaced-va-args", Tolerated, "`__VA_ARGS__` has no meaning outside a macro with `...`";
    VariadicMacro { what } = "variadic-macro", Pedantic("variadic-macros"), "{what}";
    EmptyMacroArgument { name } = "empty-macro-argument", Pedantic, "an empty argument of `{name}` is not allowed in C90; it needs C99";
    DirectiveInCall { name } = "directive-in-call", Pedantic, "ISO C does not allow a directive among the arguments of `{name}`";
    QuoteInMacro { name } = "quote-in-macro", Tolerated, "a quote is not closed in the definition of `{name}`";
    IgnoredQuote { place } = "ignored-quote", Pedantic, "ISO C wants a quote to be closed even in {place}";
    FinalSplice = "final-splice", Tolerated, "the file ends in a backslash and a line break";
    OpenMacroCall { name } = "unterminated-macro-call", Error, "unterminated call of the macro `{name}`: its `)` is missing";
    MacroArguments { name, wanted, given } = "macro-arguments", Error, "the macro `{name}` takes {wanted}, but is given {given}";
    InvalidPaste { left, right } = "invalid-paste", Error, "pasting `{left}` and `{right}` does not give one token";
    Poisoned { name } = "poisoned", Error, "`{name}` is poisoned by a pragma";
    PragmaMessage { text } = "pragma-warning", Warning, "{text}";
    PragmaError { text } = "pragma-error", Error, "{text}";
    MalformedPragma { name } = "malformed-pragma", Warning("pragmas"), "this `#pragma {name}` is malformed, and is ignored";
}
