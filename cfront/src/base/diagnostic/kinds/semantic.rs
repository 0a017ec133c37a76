//! Faults in names, types and constants.

use crate::base::names::Symbol;

kinds! {
    // Dialects
    NeedsStandard { standard, feature } = "needs-standard", Pedantic, "only {standard} and later allow {feature}";
    GnuExtension { feature } = "gnu-extension", Pedantic, "ISO C does not allow {feature}; it is a GNU extension";
    LongLong = "long-long", Pedantic("long-long"), "only C99 and later allow `long long`";
    VariableLength = "variable-length", Pedantic("vla"), "only C99 and later allow an array whose length is not constant";
    ForDeclarationInC90 = "for-declaration-in-c90", Error, "only C99 and later allow a declaration in a `for`";
    OtherDialect { dialect, feature } = "other-dialect", Error, "only {dialect} allows {feature}";
    UnsupportedType { ty } = "unsupported-type", Error, "this target does not have {ty}";

    // Literals
    MalformedNumber { text, reason } = "malformed-number", Error, "`{text}` is not a number: {reason}";
    NumberSuffix { suffix, kind } = "number-suffix", Error, "`{suffix}` is not a suffix of {kind} constant";
    IntegerTooLarge { ty } = "integer-too-large", Tolerated, "this value is too large for {ty}";
    FloatRange { ty } = "float-range", Warning("overflow") [RANKED], "this constant is outside the range of {ty}";
    EmptyCharacter = "empty-character", Error, "this character constant is empty";
    Multicharacter = "multicharacter", Warning("multichar") [RANKED], "this character constant holds several characters; a string needs double quotes";
    CharacterTooLong = "character-too-long", Warning [RANKED], "this character constant is too long for its type; a string needs double quotes";
    UnknownEscape { letter } = "unknown-escape", Tolerated, "`\\{letter}` is not an escape sequence";
    EscapeRange = "escape-range", Tolerated, "an escape sequence here is too large for one character";
    MalformedEscape { reason } = "malformed-escape", Error, "wrong escape sequence: {reason}";
    MixedStrings = "mixed-strings", Error, "strings with different prefixes cannot be joined";
    LongString { count: i128, limit: i128 } = "long-string", Pedantic("overlength-strings"), "this string has {count} characters, and the standard promises only {limit}";

    // Names
    Undeclared { name: Symbol } = "undeclared", Error, "`{name}` is not declared";
    UnknownType { name: Symbol } = "unknown-type", Error [NEEDS_DECLARATIONS], "the type `{name}` is not declared";
    ImplicitFunction { name: Symbol } = "implicit-function", Tolerated("implicit-function-declaration" in Implicit) [NEEDS_DECLARATIONS], "the function `{name}` is called without being declared";
    ImplicitFunctionInC90 { name: Symbol } = "implicit-function-in-c90", Optional("implicit-function-declaration" in Implicit) [NEEDS_DECLARATIONS, RANKED_LIGHTLY], "the function `{name}` is called without being declared";
    ImplicitLibraryFunction { name: Symbol, ty } = "implicit-library-function", Warning("builtin-declaration-mismatch" in All) [NEEDS_DECLARATIONS, RANKED], "`{name}` is not declared, but the library's has the type {ty}";
    ImplicitlyInt { name: Symbol } = "implicitly-int", Tolerated, "`{name}` returns `void`, but an earlier call took it to return `int`";
    FunctionNameOutside { name: Symbol } = "function-name-outside", Tolerated, "`{name}` is empty outside a function";
    Deprecated { name: Symbol } = "deprecated", Warning("deprecated-declarations") [RANKED], "`{name}` is deprecated";
    Unavailable { name: Symbol } = "unavailable", Error, "`{name}` is marked as unavailable";
    Redeclaration { name: Symbol } = "redeclaration", Error, "`{name}` is already declared in this scope";
    Redefinition { name: Symbol } = "redefinition", Error, "`{name}` is already defined";
    DifferentKind { name: Symbol, new, old } = "different-kind", Error, "`{name}` is declared as {new}, but is already {old}";
    ConflictingTypes { name: Symbol, new, old } = "conflicting-types", Error, "`{name}` is declared with the type {new}, but already has the type {old}";
    WrongPrototype = "conflicting-types", Error, "this prototype disagrees with the function's definition";
    ConflictingStorage { name: Symbol, new, old } = "conflicting-storage", Error, "`{name}` is {new} here, but was {old} before";
    NeverDefined { name: Symbol, reason } = "never-defined", Tolerated [NEEDS_ALL_CODE], "`{name}` {reason}, but this file does not define it";
    InlineDefinition { function, fault, name: Symbol } = "inline-definition", Tolerated [NEEDS_DECLARATIONS], "`{function}` is `inline` and not `static`, but {fault} `{name}`";

    // Specifiers and declarators
    ImplicitInt = "implicit-int", Tolerated("implicit-int" in Implicit) [NEEDS_DECLARATIONS], "the type is missing; only C90 takes that to mean `int`";
    MissingType = "missing-type", Error, "the type is missing, and C23 has no implicit `int`";
    ImplicitIntInC90 = "implicit-int-in-c90", Optional("implicit-int" in Implicit) [NEEDS_DECLARATIONS], "the type is missing, so it is `int`";
    NoSpecifiers = "no-specifiers", Tolerated [NEEDS_DECLARATIONS], "this stands outside a function and has no type, so it declares an `int`";
    NoSpecifiersSinceC99 = "no-specifiers", Tolerated("implicit-int" in Implicit) [NEEDS_DECLARATIONS], "this stands outside a function and has no type, so it declares an `int`";
    DuplicateSpecifier { keyword } = "duplicate-specifier", Error, "`{keyword}` is repeated";
    ConflictingSpecifiers { keyword, other } = "conflicting-specifiers", Error, "`{keyword}` cannot be combined with `{other}`";
    MisplacedSpecifier { keyword, subject } = "misplaced-specifier", Error, "`{keyword}` cannot be used on {subject}";
    FunctionSpecifier { keyword, subject } = "function-specifier", Tolerated, "`{keyword}` cannot be used on {subject}";
    InvalidQualifier { qualifier, ty } = "invalid-qualifier", Error, "`{qualifier}` cannot be applied to {ty}";
    AutoType = "auto-type", Error, "`__auto_type` must declare one plain variable with an initializer";
    DeclaresNothing = "declares-nothing", Tolerated, "this declaration declares nothing";
    UselessStorageClass { keyword } = "useless-storage-class", Warning [RANKED], "`{keyword}` has no name to apply to";
    InvalidAlignment { value: i128 } = "invalid-alignment", Error, "the alignment {value} is not a power of two up to 2^28";
    WeakAlignment { value: i128, ty } = "weak-alignment", Error, "the alignment {value} is less than {ty} needs";
    BitIntWidth { width: i128, least: i128, most: i128 } = "bit-int-width", Error, "this `_BitInt`'s width is {width}, but must be from {least} to {most}";
    InvalidVector { size: i128, ty } = "invalid-vector", Error, "there is no vector of {size} bytes with elements of the type {ty}";
    IncompleteType { subject, ty } = "incomplete-type", Error [NEEDS_DECLARATIONS], "{subject} has the incomplete type {ty}";
    InvalidDerivation { rule, ty } = "invalid-derivation", Error, "{rule}; the type here is {ty}";
    NegativeLength { value: i128 } = "negative-length", Error, "the length of this array is negative: {value}";
    TooLarge { subject } = "too-large", Error, "{subject} is too large for the target";
    AssumedLength { name: Symbol } = "assumed-length", Warning [NEEDS_DECLARATIONS, RANKED], "the array `{name}` never gets a length, so it has one element";
    UnspecifiedLength = "unspecified-length", Error, "`[*]` can stand only in a prototype that is not a definition";
    ArrayQualifiers = "array-qualifiers", Error, "`static` and qualifiers can stand only in the first brackets of a parameter";
    StaticWithoutLength = "static-without-length", Error, "`static` in brackets must stand once, with a length";
    VariablyModified { name: Symbol, reason } = "variably-modified", Error, "`{name}` {reason}, so the lengths in its type must be constant";
    VoidParameter = "void-parameter", Error, "`void` must stand alone in a parameter list";
    NamedVoidParameter = "named-void-parameter", Warning [RANKED], "no argument can be passed for a parameter of the type `void`";
    ParameterNames = "parameter-names", Tolerated [NEEDS_DECLARATIONS], "these parameters have names but no types, which only a definition allows";
    EmptyBrackets = "empty-brackets", Pedantic("strict-prototypes") [NEEDS_DECLARATIONS], "this gives no types for the parameters; write `(void)` if there are none";
    OldStyleInC23 = "old-style-in-c23", Tolerated("old-style-definition"), "C23 has no definitions whose parameters lack their types";
    ParameterNamesWithFlag = "parameter-names", Tolerated("declaration-missing-parameter-type") [NEEDS_DECLARATIONS], "these parameters have names but no types, which only a definition allows";
    UnlistedParameter { name: Symbol } = "unlisted-parameter", Error, "`{name}` is not among the function's parameters";
    QualifiedVoidResult = "qualified-void-result", Tolerated, "a function cannot be defined to return qualified `void`";
    MainSignature { rule } = "main-signature", Pedantic("main" in All), "`main` should {rule}";
    AttributeArguments { name, wanted } = "attribute-arguments", Error, "the attribute `{name}` takes {wanted}";
    ClashingAttributes { first, second } = "clashing-attributes", Error, "the attributes `{first}` and `{second}` exclude each other";
    MisplacedAttribute { name, rule } = "misplaced-attribute", Error, "the attribute `{name}` {rule}";
    MisplacedAttributes { place } = "misplaced-attributes", Error, "`[[...]]` cannot stand {place}";
    AttributePrefix = "attribute-prefix", Error, "only the GNU dialects have `::`";
    UnknownAttribute { name } = "unknown-attribute", Warning("attributes") [RANKED], "the attribute `{name}` is unknown, and is ignored";
    InvalidMode { name, ty } = "invalid-mode", Error, "there is no mode `{name}` for {ty}";
    StaticAssertion { message } = "static-assertion", Error [NEEDS_DECLARATIONS], "static assertion failed{message}";

    // Structs, unions and enums
    WrongTag { name: Symbol, ty, keyword } = "wrong-tag", Error, "`{name}` is the tag of {ty}, so it cannot follow `{keyword}`";
    TagRedefinition { ty } = "tag-redefinition", Error, "{ty} is already defined";
    TagInParameters { ty } = "tag-in-parameters", Warning [NEEDS_DECLARATIONS, RANKED], "{ty} is declared in a parameter list, and is unknown outside it";
    DuplicateMember { name: Symbol } = "duplicate-member", Error, "there is already a member named `{name}`";
    UnterminatedMember = "unterminated-member", Tolerated, "expected `;` after the last member";
    FlexibleMember { place } = "flexible-member", Error, "an array without a length cannot be {place}";
    BitFieldType { ty } = "bit-field-type", Error, "a bit-field cannot have the type {ty}";
    BitFieldWidth { width: i128, least: i128, most: i128 } = "bit-field-width", Error, "this bit-field's width is {width}, but must be from {least} to {most}";
    EnumeratorOverflow { name: Symbol, ty } = "enumerator-overflow", Error, "the value of `{name}` is too large for {ty}";

    // Constants
    NotConstant { subject } = "not-constant", Error, "{subject} must be constant";
    InexactConstant { ty } = "inexact-constant", Error, "a `constexpr` object of the type {ty} cannot hold exactly this value";
    FoldedConstant { subject } = "folded-constant", Pedantic, "{subject} is not a constant expression in ISO C";
    ConstantOverflow { subject } = "constant-overflow", Pedantic("overflow"), "{subject} overflows, so it is not a constant expression";
    Overflow { ty, value: i128 } = "overflow", Warning("overflow") [RANKED], "this overflows {ty}, and gives {value}";

    // Operators
    NotInteger { subject, ty } = "not-integer", Error, "{subject} must be an integer, but has the type {ty}";
    NotScalar { subject, ty } = "not-scalar", Error, "{subject} must be a number or a pointer, but has the type {ty}";
    NotAPointer { ty } = "not-a-pointer", Error, "`*` needs a pointer, but its operand has the type {ty}";
    NotSubscriptable { ty } = "not-subscriptable", Error, "only an array or a pointer to an object has elements, and this has the type {ty}";
    NotARecord { name: Symbol, ty } = "not-a-record", Error, "there is no member `{name}`, because {ty} is not a struct or union";
    WrongMemberOperator { ty, verb, right, wrong } = "wrong-member-operator", Error, "{ty} {verb} a pointer, so use `{right}` and not `{wrong}`";
    NoMember { ty, name: Symbol } = "no-member", Error, "{ty} has no member named `{name}`";
    IncompleteMemberAccess { name: Symbol, ty } = "incomplete-member-access", Error [NEEDS_DECLARATIONS], "there is no member `{name}`, because {ty} is not defined";
    InvalidOperand { operator, ty } = "invalid-operand", Error, "`{operator}` cannot be applied to {ty}";
    InvalidOperands { operator, left, right } = "invalid-operands", Error, "`{operator}` cannot be applied to {left} and {right}";
    LossyScalar { scalar, vector } = "lossy-scalar", Error [NEEDS_DECLARATIONS], "a lane of {vector} cannot hold every value of this {scalar}";
    NotAssignable { operator, subject } = "not-assignable", Error, "`{operator}` cannot change {subject}";
    ReadOnly { operator, ty } = "read-only", Error, "`{operator}` cannot change an object of the read-only type {ty}";
    NoAddress { subject } = "no-address", Error, "{subject} has no address";
    AddressOfVoid = "address-of-void", Tolerated, "a variable of the type `void` has no address";
    BitFieldOperand { operator } = "bit-field-operand", Error, "`{operator}` cannot be applied to a bit-field";
    SizeOfVoid { operator, ty } = "size-of-void", Pedantic("pointer-arith"), "ISO C does not allow `{operator}` of {ty}";
    PointerArithmetic { ty } = "pointer-arithmetic", Pedantic("pointer-arith"), "ISO C does not allow arithmetic on {ty}";
    IncompletePointee { ty } = "incomplete-pointee", Error [NEEDS_DECLARATIONS], "arithmetic on this pointer needs the size of the incomplete type {ty}";
    ChainedRelation = "chained-relation", Tolerated("parentheses"), "this compares the result of a comparison, which is 0 or 1";
    DistinctPointers { left, right } = "distinct-pointers", Tolerated, "this compares pointers to different types, {left} and {right}";
    PointerIntegerComparison { left, right } = "pointer-integer-comparison", Tolerated, "this compares a pointer and an integer, {left} and {right}";
    ConditionalPointers { left, right } = "conditional-pointers", Tolerated, "the sides of `?:` have the different types {left} and {right}";
    ConditionalInteger { left, right } = "conditional-pointers", Tolerated("int-conversion"), "the sides of `?:` have the different types {left} and {right}";
    ConditionalIncompatible { left, right } = "conditional-pointers", Tolerated("incompatible-pointer-types"), "the sides of `?:` have the different types {left} and {right}";
    ConditionalMismatch { left, right } = "conditional-mismatch", Error, "the sides of `?:` have no common type: {left} and {right}";
    GenericType { ty } = "generic-type", Error, "`_Generic` cannot select {ty}, which is not a complete object type of fixed size";
    GenericDuplicate { ty, other } = "generic-duplicate", Error, "this `_Generic` has both {ty} and the compatible {other}";
    GenericNoMatch { ty } = "generic-no-match", Error, "this `_Generic` has no case for {ty}";
    OutsideFunction { subject } = "outside-function", Error, "{subject} can stand only in a function";

    // Conversions
    IncompatibleTypes { place, wanted, given } = "incompatible-types", Error, "{place} needs {wanted}, but gets {given}";
    VoidValue { place } = "void-value", Error, "{place} needs a value, but this has the type `void`";
    IntConversion { place, kind, wanted, other, given } = "int-conversion", Tolerated("int-conversion"), "{place} needs {kind}, {wanted}, but gets {other}, {given}";
    IncompatiblePointer { place, wanted, given } = "incompatible-pointer", Tolerated("incompatible-pointer-types"), "{place} needs {wanted}, but gets the incompatible pointer {given}";
    IncompatibleFunction { place, wanted, given } = "incompatible-pointer", Tolerated("incompatible-function-pointer-types"), "{place} needs {wanted}, but gets the incompatible pointer {given}";
    NestedQualifiers { place, wanted, given } = "incompatible-pointer", Tolerated("incompatible-pointer-types-discards-qualifiers") [NEEDS_DECLARATIONS], "{place} needs {wanted}, but gets the incompatible pointer {given}";
    PointerSign { place, wanted, given } = "pointer-sign", Pedantic("pointer-sign" in All), "{place} needs {wanted}, but gets {given}, which differs in signedness";
    DiscardedQualifiers { place, qualifiers, ty } = "discarded-qualifiers", Tolerated("discarded-qualifiers"), "{place} drops `{qualifiers}` from {ty}";
    DiscardedArrayQualifiers { place, qualifiers, ty } = "discarded-array-qualifiers", Warning("discarded-array-qualifiers") [RANKED], "{place} drops `{qualifiers}` from {ty}";
    InvalidCast { given, wanted } = "invalid-cast", Error, "{given} cannot be cast to {wanted}";

    // Calls
    NotCallable { ty } = "not-callable", Error, "only a function can be called, and this has the type {ty}";
    ArgumentCount { function, wanted, given: i128 } = "argument-count", Error, "{function} takes {wanted}, but gets {given}";
    NoOverload { name: Symbol } = "no-overload", Error, "no overload of `{name}` takes these arguments";
    BuiltinArgument { function, wanted, given } = "builtin-argument", Error, "`{function}` needs {wanted}, but gets {given}";
    BuiltinConstant { function, wanted } = "builtin-argument", Error [NEEDS_DECLARATIONS], "`{function}` needs {wanted} here";
    BuiltinAddress { name: Symbol } = "builtin-address", Error, "the builtin `{name}` can only be called";
    NotVaList { ty } = "not-va-list", Error, "`va_arg` needs a `va_list`, but gets {ty}";
    VaStartOutside = "va-start-outside", Error, "`va_start` can stand only in a function whose parameters end in `...`";
    FormatAttribute { number: i128, function } = "format-attribute", Error, "the `format` attribute names parameter {number} of `{function}`, which is not a string";

    // Initializers
    NotInitializable { name: Symbol, kind } = "not-initializable", Error, "`{name}` is {kind}, so it cannot have an initializer";
    InitializedExtern { name: Symbol } = "initialized-extern", Warning [RANKED], "`{name}` is declared `extern`, but its initializer defines it";
    InitializedVariableLength = "initialized-variable-length", Error, "an array whose length is not constant cannot have an initializer";
    ArrayInitializer { wanted, given } = "array-initializer", Error, "the array {wanted} cannot be initialized from {given}";
    StringTooLong { count: i128, ty } = "string-too-long", Tolerated, "this string has {count} characters, too many for {ty}";
    ExcessInitializer { ty } = "excess-initializer", Tolerated [NEEDS_DECLARATIONS], "there are too many values for {ty}";
    ExcessAfterString = "excess-after-string", Error, "no value can follow the string that initializes an array";
    EmptyScalarInitializer { ty } = "empty-scalar-initializer", Error, "the initializer for {ty} is empty";
    ScalarBraces { ty } = "scalar-braces", Warning [RANKED], "there are extra braces around the initializer for {ty}";
    FlexibleInitializer = "flexible-initializer", Error, "only a static struct can have values for its own flexible array member";
    WrongDesignator { wanted, ty } = "wrong-designator", Error, "this designator needs {wanted}, but initializes {ty}";
    DesignatorOutOfBounds { index: i128, ty } = "designator-out-of-bounds", Error, "the index {index} is outside {ty}";
    EmptyDesignatorRange = "empty-designator-range", Error, "this range of indexes is empty";

    // Statements
    MisplacedStatement { keyword, place } = "misplaced-statement", Error, "`{keyword}` can stand only in {place}";
    UnknownLoop { name: Symbol, wanted } = "unknown-loop", Error, "`{name}` is not the label of {wanted} around this statement";
    SelectionDeclaration = "selection-declaration", Error, "without a condition after it, this must declare one variable with an initializer";
    DuplicateCase { value: i128 } = "duplicate-case", Error, "this `switch` already has a case for {value}";
    DuplicateDefault { construct } = "duplicate-default", Error, "this {construct} already has a `default`";
    EmptyCaseRange = "empty-case-range", Warning [RANKED], "this range of cases is empty";
    DuplicateLabel { name: Symbol } = "duplicate-label", Error, "there is already a label named `{name}`";
    UndefinedLabel { name: Symbol } = "undefined-label", Error, "there is no label named `{name}`";
    JumpIntoScope { jump, name: Symbol } = "jump-into-scope", Error, "{jump} cannot jump past `{name}`, whose type has a variable length";
    JumpIntoExpression { jump } = "jump-into-expression", Error, "{jump} cannot jump into a statement expression";
    ForDeclaration { name: Symbol } = "for-declaration", Error, "a `for` can declare only automatic variables, and `{name}` is not one";
    ReturnInVoid = "return-in-void", Tolerated("return-type" in All), "this function returns `void`, so `return` takes no value";
    EmptyReturn { ty } = "empty-return", Tolerated("return-type" in All), "`return` needs a value of the type {ty}";
    ReturnMismatch { ty } = "return-mismatch", Tolerated("return-mismatch"), "this `return` does not suit the function's result type, {ty}";
    EmptyReturnInC90 { ty } = "empty-return-in-c90", Optional("return-type" in All) [RANKED_LIGHTLY], "`return` needs a value of the type {ty}";
    InvalidAsm { rule } = "invalid-asm", Error, "in `asm`, {rule}";
}
