//! Faults in names, types and constants.

kinds! {
    // Dialects
    NEEDS_STANDARD = "needs-standard", Pedantic, "only {standard} and later allow {feature}";
    GNU_EXTENSION = "gnu-extension", Pedantic, "ISO C does not allow {feature}; it is a GNU extension";
    LONG_LONG = "long-long", Pedantic("long-long"), "only C99 and later allow `long long`";
    VARIABLE_LENGTH = "variable-length", Pedantic("vla"), "only C99 and later allow an array whose length is not constant";
    FOR_DECLARATION_IN_C90 = "for-declaration-in-c90", Error, "only C99 and later allow a declaration in a `for`";
    UNSUPPORTED_TYPE = "unsupported-type", Error, "this target does not have {type}";

    // Literals
    MALFORMED_NUMBER = "malformed-number", Error, "`{text}` is not a number: {reason}";
    NUMBER_SUFFIX = "number-suffix", Error, "`{suffix}` is not a suffix of {kind} constant";
    INTEGER_TOO_LARGE = "integer-too-large", Tolerated, "this value is too large for {type}";
    FLOAT_RANGE = "float-range", Warning("overflow"), "this constant is outside the range of {type}";
    EMPTY_CHARACTER = "empty-character", Error, "this character constant is empty";
    MULTICHARACTER = "multicharacter", Warning("multichar"), "this character constant holds several characters; a string needs double quotes";
    CHARACTER_TOO_LONG = "character-too-long", Warning, "this character constant is too long for its type; a string needs double quotes";
    UNKNOWN_ESCAPE = "unknown-escape", Tolerated, "`\\{letter}` is not an escape sequence";
    ESCAPE_RANGE = "escape-range", Tolerated, "an escape sequence here is too large for one character";
    MALFORMED_ESCAPE = "malformed-escape", Error, "wrong escape sequence: {reason}";
    MIXED_STRINGS = "mixed-strings", Error, "strings with different prefixes cannot be joined";
    LONG_STRING = "long-string", Pedantic("overlength-strings"), "this string has {count} characters, and the standard promises only {limit}";

    // Names
    UNDECLARED = "undeclared", Error, "`{name}` is not declared";
    UNKNOWN_TYPE = "unknown-type", Error, "the type `{name}` is not declared";
    IMPLICIT_FUNCTION = "implicit-function", Tolerated("implicit-function-declaration"), "the function `{name}` is called without being declared";
    IMPLICIT_FUNCTION_IN_C90 = "implicit-function-in-c90", WarningInAll("implicit-function-declaration"), "the function `{name}` is called without being declared";
    IMPLICIT_LIBRARY_FUNCTION = "implicit-library-function", Warning("builtin-declaration-mismatch"), "`{name}` is not declared, but the library's has the type {type}";
    IMPLICITLY_INT = "implicitly-int", Tolerated, "`{name}` returns `void`, but an earlier call took it to return `int`";
    FUNCTION_NAME_OUTSIDE = "function-name-outside", Tolerated, "`{name}` is empty outside a function";
    DEPRECATED = "deprecated", Warning("deprecated-declarations"), "`{name}` is deprecated";
    UNAVAILABLE = "unavailable", Error, "`{name}` is marked as unavailable";
    REDECLARATION = "redeclaration", Error, "`{name}` is already declared in this scope";
    REDEFINITION = "redefinition", Error, "`{name}` is already defined";
    DIFFERENT_KIND = "different-kind", Error, "`{name}` is declared as {new}, but is already {old}";
    CONFLICTING_TYPES = "conflicting-types", Error, "`{name}` is declared with the type {new}, but already has the type {old}";
    CONFLICTING_STORAGE = "conflicting-storage", Error, "`{name}` is {new} here, but was {old} before";
    NEVER_DEFINED = "never-defined", Tolerated, "`{name}` {reason}, but this file does not define it";
    INLINE_DEFINITION = "inline-definition", Tolerated, "`{function}` is `inline` and not `static`, but {fault} `{name}`";
    UNUSED_VARIABLE = "unused-variable", WarningInAll("unused-variable"), "the variable `{name}` is never used";
    UNUSED_FUNCTION = "unused-function", WarningInAll("unused-function"), "the static function `{name}` is never used";
    UNUSED_LABEL = "unused-label", WarningInAll("unused-label"), "the label `{name}` is never used";

    // Specifiers and declarators
    IMPLICIT_INT = "implicit-int", Tolerated("implicit-int"), "the type is missing; only C90 takes that to mean `int`";
    NO_SPECIFIERS = "no-specifiers", Tolerated, "this stands outside a function and has no type, so it declares an `int`";
    DUPLICATE_SPECIFIER = "duplicate-specifier", Error, "`{keyword}` is repeated";
    CONFLICTING_SPECIFIERS = "conflicting-specifiers", Error, "`{keyword}` cannot be combined with `{other}`";
    MISPLACED_SPECIFIER = "misplaced-specifier", Error, "`{keyword}` cannot be used on {subject}";
    FUNCTION_SPECIFIER = "function-specifier", Tolerated, "`{keyword}` cannot be used on {subject}";
    INVALID_QUALIFIER = "invalid-qualifier", Error, "`{qualifier}` cannot be applied to {type}";
    AUTO_TYPE = "auto-type", Error, "`__auto_type` must declare one plain variable with an initializer";
    DECLARES_NOTHING = "declares-nothing", Tolerated, "this declaration declares nothing";
    USELESS_STORAGE_CLASS = "useless-storage-class", Warning, "`{keyword}` has no name to apply to";
    INVALID_ALIGNMENT = "invalid-alignment", Error, "the alignment {value} is not a power of two up to 2^28";
    WEAK_ALIGNMENT = "weak-alignment", Error, "the alignment {value} is less than {type} needs";
    INVALID_VECTOR = "invalid-vector", Error, "there is no vector of {size} bytes with elements of the type {type}";
    INCOMPLETE_TYPE = "incomplete-type", Error, "{subject} has the incomplete type {type}";
    INVALID_DERIVATION = "invalid-derivation", Error, "{rule}; the type here is {type}";
    NEGATIVE_LENGTH = "negative-length", Error, "the length of this array is negative: {value}";
    TOO_LARGE = "too-large", Error, "{subject} is too large for the target";
    ASSUMED_LENGTH = "assumed-length", Warning, "the array `{name}` never gets a length, so it has one element";
    UNSPECIFIED_LENGTH = "unspecified-length", Error, "`[*]` can stand only in a prototype that is not a definition";
    ARRAY_QUALIFIERS = "array-qualifiers", Error, "`static` and qualifiers can stand only in the first brackets of a parameter";
    STATIC_WITHOUT_LENGTH = "static-without-length", Error, "`static` in brackets must stand once, with a length";
    VARIABLY_MODIFIED = "variably-modified", Error, "`{name}` {reason}, so the lengths in its type must be constant";
    VOID_PARAMETER = "void-parameter", Error, "`void` must stand alone in a parameter list";
    NAMED_VOID_PARAMETER = "named-void-parameter", Warning, "no argument can be passed for a parameter of the type `void`";
    PARAMETER_NAMES = "parameter-names", Tolerated, "these parameters have names but no types, which only a definition allows";
    UNLISTED_PARAMETER = "unlisted-parameter", Error, "`{name}` is not among the function's parameters";
    QUALIFIED_VOID_RESULT = "qualified-void-result", Tolerated, "a function cannot be defined to return qualified `void`";
    MAIN_SIGNATURE = "main-signature", Pedantic("main"), "`main` should {rule}";
    ATTRIBUTE_ARGUMENTS = "attribute-arguments", Error, "the attribute `{name}` takes {wanted}";
    MISPLACED_ATTRIBUTES = "misplaced-attributes", Error, "`[[...]]` cannot stand {place}";
    ATTRIBUTE_PREFIX = "attribute-prefix", Error, "only the GNU dialects have `::`";
    UNKNOWN_ATTRIBUTE = "unknown-attribute", Warning("attributes"), "the attribute `{name}` is unknown, and is ignored";
    INVALID_MODE = "invalid-mode", Error, "there is no mode `{name}` for {type}";
    STATIC_ASSERTION = "static-assertion", Error, "static assertion failed{message}";

    // Structs, unions and enums
    WRONG_TAG = "wrong-tag", Error, "`{name}` is the tag of {type}, so it cannot follow `{keyword}`";
    TAG_REDEFINITION = "tag-redefinition", Error, "{type} is already defined";
    TAG_IN_PARAMETERS = "tag-in-parameters", Warning, "{type} is declared in a parameter list, and is unknown outside it";
    DUPLICATE_MEMBER = "duplicate-member", Error, "there is already a member named `{name}`";
    UNTERMINATED_MEMBER = "unterminated-member", Tolerated, "expected `;` after the last member";
    FLEXIBLE_MEMBER = "flexible-member", Error, "an array without a length cannot be {place}";
    BIT_FIELD_TYPE = "bit-field-type", Error, "a bit-field cannot have the type {type}";
    BIT_FIELD_WIDTH = "bit-field-width", Error, "this bit-field's width is {width}, but must be from {least} to {most}";
    ENUMERATOR_OVERFLOW = "enumerator-overflow", Error, "the value of `{name}` is too large for {type}";

    // Constants
    NOT_CONSTANT = "not-constant", Error, "{subject} must be constant";
    FOLDED_CONSTANT = "folded-constant", Pedantic, "{subject} is not a constant expression in ISO C";
    CONSTANT_OVERFLOW = "constant-overflow", Pedantic("overflow"), "{subject} overflows, so it is not a constant expression";
    OVERFLOW = "overflow", Warning("overflow"), "this overflows {type}, and gives {value}";
    DIVISION_BY_ZERO = "division-by-zero", Warning("div-by-zero"), "division by zero";
    NEGATIVE_SHIFT = "negative-shift", Warning("shift-count-negative"), "the shift count {count} is negative";
    SHIFT_TOO_FAR = "shift-too-far", Warning("shift-count-overflow"), "the shift count is {count}, but {type} has only {width} bits";

    // Operators
    NOT_INTEGER = "not-integer", Error, "{subject} must be an integer, but has the type {type}";
    NOT_SCALAR = "not-scalar", Error, "{subject} must be a number or a pointer, but has the type {type}";
    NOT_A_POINTER = "not-a-pointer", Error, "`*` needs a pointer, but its operand has the type {type}";
    NOT_SUBSCRIPTABLE = "not-subscriptable", Error, "only an array or a pointer to an object has elements, and this has the type {type}";
    NOT_A_RECORD = "not-a-record", Error, "there is no member `{name}`, because {type} is not a struct or union";
    WRONG_MEMBER_OPERATOR = "wrong-member-operator", Error, "{type} {verb} a pointer, so use `{right}` and not `{wrong}`";
    NO_MEMBER = "no-member", Error, "{type} has no member named `{name}`";
    INCOMPLETE_MEMBER_ACCESS = "incomplete-member-access", Error, "there is no member `{name}`, because {type} is not defined";
    INVALID_OPERAND = "invalid-operand", Error, "`{operator}` cannot be applied to {type}";
    INVALID_OPERANDS = "invalid-operands", Error, "`{operator}` cannot be applied to {left} and {right}";
    NOT_ASSIGNABLE = "not-assignable", Error, "`{operator}` cannot change {subject}";
    READ_ONLY = "read-only", Error, "`{operator}` cannot change an object of the read-only type {type}";
    NO_ADDRESS = "no-address", Error, "{subject} has no address";
    ADDRESS_OF_VOID = "address-of-void", Tolerated, "a variable of the type `void` has no address";
    BIT_FIELD_OPERAND = "bit-field-operand", Error, "`{operator}` cannot be applied to a bit-field";
    SIZE_OF_VOID = "size-of-void", Pedantic("pointer-arith"), "ISO C does not allow `{operator}` of {type}";
    POINTER_ARITHMETIC = "pointer-arithmetic", Pedantic("pointer-arith"), "ISO C does not allow arithmetic on {type}";
    INCOMPLETE_POINTEE = "incomplete-pointee", Error, "arithmetic on this pointer needs the size of the incomplete type {type}";
    DISTINCT_POINTERS = "distinct-pointers", Tolerated, "this compares pointers to different types, {left} and {right}";
    POINTER_INTEGER_COMPARISON = "pointer-integer-comparison", Tolerated, "this compares a pointer and an integer, {left} and {right}";
    CONDITIONAL_POINTERS = "conditional-pointers", Tolerated, "the sides of `?:` have the different types {left} and {right}";
    CONDITIONAL_MISMATCH = "conditional-mismatch", Error, "the sides of `?:` have no common type: {left} and {right}";
    GENERIC_TYPE = "generic-type", Error, "`_Generic` cannot select {type}, which is not a complete object type of fixed size";
    GENERIC_DUPLICATE = "generic-duplicate", Error, "this `_Generic` has both {type} and the compatible {other}";
    GENERIC_NO_MATCH = "generic-no-match", Error, "this `_Generic` has no case for {type}";
    OUTSIDE_FUNCTION = "outside-function", Error, "{subject} can stand only in a function";

    // Conversions
    INCOMPATIBLE_TYPES = "incompatible-types", Error, "{place} needs {wanted}, but gets {given}";
    VOID_VALUE = "void-value", Error, "{place} needs a value, but this has the type `void`";
    INT_CONVERSION = "int-conversion", Tolerated("int-conversion"), "{place} needs {kind}, {wanted}, but gets {other}, {given}";
    INCOMPATIBLE_POINTER = "incompatible-pointer", Tolerated("incompatible-pointer-types"), "{place} needs {wanted}, but gets the incompatible pointer {given}";
    POINTER_SIGN = "pointer-sign", Pedantic("pointer-sign"), "{place} needs {wanted}, but gets {given}, which differs in signedness";
    DISCARDED_QUALIFIERS = "discarded-qualifiers", Tolerated("discarded-qualifiers"), "{place} drops `{qualifiers}` from {type}";
    DISCARDED_ARRAY_QUALIFIERS = "discarded-array-qualifiers", Warning("discarded-array-qualifiers"), "{place} drops `{qualifiers}` from {type}";
    INVALID_CAST = "invalid-cast", Error, "{given} cannot be cast to {wanted}";
    INTEGER_TO_POINTER_CAST = "integer-to-pointer-cast", Warning("int-to-pointer-cast"), "{given} is cast to {wanted}, which has another size";
    POINTER_TO_INTEGER_CAST = "pointer-to-integer-cast", Warning("pointer-to-int-cast"), "{given} is cast to {wanted}, which has another size";

    // Calls
    NOT_CALLABLE = "not-callable", Error, "only a function can be called, and this has the type {type}";
    ARGUMENT_COUNT = "argument-count", Error, "{function} takes {wanted}, but gets {given}";
    BUILTIN_ARGUMENT = "builtin-argument", Error, "`{function}` needs {wanted}, but gets {given}";
    NOT_VA_LIST = "not-va-list", Error, "`va_arg` needs a `va_list`, but gets {type}";
    VA_START_OUTSIDE = "va-start-outside", Error, "`va_start` can stand only in a function whose parameters end in `...`";
    VA_ARG_PROMOTED = "va-arg-promoted", Warning, "no argument has the type {type}, which is passed as {promoted}";
    FORMAT_ATTRIBUTE = "format-attribute", Error, "the `format` attribute names parameter {number} of `{function}`, which is not a string";
    FORMAT_TYPE = "format-type", Warning("format"), "`{directive}` needs {wanted}, but gets {given}";
    FORMAT_DIRECTIVE = "format-directive", Warning("format"), "`{directive}` is not a valid conversion";
    FORMAT_MISSING_ARGUMENT = "format-missing-argument", Warning("format"), "`{directive}` needs {wanted}, but there are no more arguments";
    FORMAT_EXTRA_ARGUMENT = "format-extra-argument", Warning("format-extra-args"), "the format has no conversion for this argument";

    // Initializers
    NOT_INITIALIZABLE = "not-initializable", Error, "`{name}` is {kind}, so it cannot have an initializer";
    INITIALIZED_EXTERN = "initialized-extern", Warning, "`{name}` is declared `extern`, but its initializer defines it";
    INITIALIZED_VARIABLE_LENGTH = "initialized-variable-length", Error, "an array whose length is not constant cannot have an initializer";
    ARRAY_INITIALIZER = "array-initializer", Error, "the array {wanted} cannot be initialized from {given}";
    STRING_TOO_LONG = "string-too-long", Tolerated, "this string has {count} characters, too many for {type}";
    EXCESS_INITIALIZER = "excess-initializer", Tolerated, "there are too many values for {type}";
    EXCESS_AFTER_STRING = "excess-after-string", Error, "no value can follow the string that initializes an array";
    EMPTY_SCALAR_INITIALIZER = "empty-scalar-initializer", Error, "the initializer for {type} is empty";
    SCALAR_BRACES = "scalar-braces", Warning, "there are extra braces around the initializer for {type}";
    FLEXIBLE_INITIALIZER = "flexible-initializer", Error, "only a static struct can have values for its own flexible array member";
    WRONG_DESIGNATOR = "wrong-designator", Error, "this designator needs {wanted}, but initializes {type}";
    DESIGNATOR_OUT_OF_BOUNDS = "designator-out-of-bounds", Error, "the index {index} is outside {type}";
    EMPTY_DESIGNATOR_RANGE = "empty-designator-range", Error, "this range of indexes is empty";

    // Statements
    MISPLACED_STATEMENT = "misplaced-statement", Error, "`{keyword}` can stand only in {place}";
    DUPLICATE_CASE = "duplicate-case", Error, "this `switch` already has a case for {value}";
    DUPLICATE_DEFAULT = "duplicate-default", Error, "this {construct} already has a `default`";
    EMPTY_CASE_RANGE = "empty-case-range", Warning, "this range of cases is empty";
    DUPLICATE_LABEL = "duplicate-label", Error, "there is already a label named `{name}`";
    UNDEFINED_LABEL = "undefined-label", Error, "there is no label named `{name}`";
    JUMP_INTO_SCOPE = "jump-into-scope", Error, "{jump} cannot jump past `{name}`, whose type has a variable length";
    JUMP_INTO_EXPRESSION = "jump-into-expression", Error, "{jump} cannot jump into a statement expression";
    FOR_DECLARATION = "for-declaration", Error, "a `for` can declare only automatic variables, and `{name}` is not one";
    RETURN_IN_VOID = "return-in-void", Tolerated("return-type"), "this function returns `void`, so `return` takes no value";
    EMPTY_RETURN = "empty-return", Tolerated("return-type"), "`return` needs a value of the type {type}";
    EMPTY_RETURN_IN_C90 = "empty-return-in-c90", WarningInAll("return-type"), "`return` needs a value of the type {type}";
    MISSING_RETURN = "missing-return", WarningInAll("return-type"), "`{name}` can reach its end without returning {type}";
    INVALID_ASM = "invalid-asm", Error, "in `asm`, {rule}";
    ASSIGNMENT_AS_CONDITION = "assignment-as-condition", WarningInAll("parentheses"), "this condition assigns with `=`";
}
