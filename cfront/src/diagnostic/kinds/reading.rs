//! Faults in characters, tokens and directives.

kinds! {
    LIMIT = "limit", Error, "{what} is over the limit of {limit}";
    TOO_MANY_ERRORS = "too-many-errors", Error, "stopped after {count} errors; `-fmax-errors` sets this limit";
    BINARY_FILE = "binary-file", Error, "this is a binary file, not C source";
    CPP_FILE = "c++-file", Error, "this is C++, and cfront reads only C";
    STRAY_CHARACTER = "stray-character", Error, "stray {character} in the program";
    OPEN_QUOTE = "unterminated-quote", Error, "unterminated {literal}: its closing `{quote}` is missing";
    OPEN_COMMENT = "unterminated-comment", Error, "unterminated comment: its `*/` is missing";
    LINE_COMMENT = "line-comment", Error, "`//` comments are not allowed in C90; they need C99";
    GNU_LINE_COMMENT = "line-comment-extension", Pedantic, "`//` comments are not allowed in C90; they need C99";
    DOLLAR_IN_NAME = "dollar-in-name", Pedantic, "C90 does not allow `$` in a name or a number";
    UNKNOWN_DIRECTIVE = "unknown-directive", Error, "`#{name}` is not a directive";
    MISSING_HASH = "missing-hash", Error, "expected `#` before `{directive}`";
    GNU_DIRECTIVE = "directive-extension", Pedantic, "{what} is a GNU extension";
    DIRECTIVE_SYNTAX = "directive-syntax", Error, "expected {what} in {directive}";
    EXTRA_TOKENS = "extra-tokens", Tolerated("endif-labels"), "extra tokens at the end of `#{directive}`";
    ERROR_DIRECTIVE = "error-directive", Error, "#error {text}";
    WARNING_DIRECTIVE = "warning-directive", Warning("cpp"), "#warning {text}";
    HEADER_NOT_FOUND = "header-not-found", Error, "cannot find the header `{name}`";
    HEADER_UNREADABLE = "header-unreadable", Error, "cannot read the header `{name}`: {reason}";
    OPEN_CONDITIONAL = "unterminated-conditional", Error, "unterminated `#{directive}`: its `#endif` is missing";
    MISPLACED_CONDITIONAL = "misplaced-conditional", Error, "`#{directive}` {place}";
    CONDITION = "condition", Error, "{fault} in `#if`";
    CONDITION_RANGE = "condition-range", Tolerated, "{fault} in `#if`";
    CONDITION_COMMA = "condition-comma", Pedantic, "a comma operator in `#if` is a GNU extension";
    DEFINED_IN_MACRO = "defined-in-macro", Pedantic("expansion-to-defined"), "ISO C does not allow `defined` to come from a macro";
    LINE_RANGE = "line-range", Pedantic, "this line number is out of range";
    MACRO_DEFINITION = "macro-definition", Error, "{fault} in the definition of `{name}`";
    MACRO_REDEFINED = "macro-redefined", Tolerated, "the macro `{name}` is redefined differently";
    MACRO_SPACE = "macro-space", Tolerated, "expected a space after the macro name `{name}`";
    MISPLACED_VA_ARGS = "misplaced-va-args", Tolerated, "`__VA_ARGS__` has no meaning outside a macro with `...`";
    VARIADIC_MACRO = "variadic-macro", Pedantic("variadic-macros"), "{what}";
    EMPTY_MACRO_ARGUMENT = "empty-macro-argument", Pedantic, "an empty argument of `{name}` is not allowed in C90; it needs C99";
    DIRECTIVE_IN_CALL = "directive-in-call", Pedantic, "ISO C does not allow a directive among the arguments of `{name}`";
    QUOTE_IN_MACRO = "quote-in-macro", Tolerated, "a quote is not closed in the definition of `{name}`";
    IGNORED_QUOTE = "ignored-quote", Pedantic, "ISO C wants a quote to be closed even in {place}";
    FINAL_SPLICE = "final-splice", Tolerated, "the file ends in a backslash and a line break";
    OPEN_MACRO_CALL = "unterminated-macro-call", Error, "unterminated call of the macro `{name}`: its `)` is missing";
    MACRO_ARGUMENTS = "macro-arguments", Error, "the macro `{name}` takes {wanted}, but is given {given}";
    INVALID_PASTE = "invalid-paste", Error, "pasting `{left}` and `{right}` does not give one token";
    POISONED = "poisoned", Error, "`{name}` is poisoned by a pragma";
    PRAGMA_MESSAGE = "pragma-warning", Warning, "{text}";
    PRAGMA_ERROR = "pragma-error", Error, "{text}";
    MALFORMED_PRAGMA = "malformed-pragma", Warning("pragmas"), "this `#pragma {name}` is malformed, and is ignored";
}
