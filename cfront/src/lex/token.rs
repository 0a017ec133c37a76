//! The token, its kinds, and the spellings of punctuators and keywords.

use super::{Names, Symbol};

use crate::base::source::{Location, Span};

macro_rules! token_kinds {
    (
        open { $($(#[$doc:meta])* $open:ident,)* }
        punctuators { $($punctuator:ident = $mark:literal,)* }
        keywords { $($keyword:ident = $word:literal $(| $other:literal)*,)* }
        extensions { $($extension:ident = $usual:literal,)* }
    ) => {
        /// What a token is. Keywords are identifiers until they leave the preprocessor.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[repr(u8)]
        pub(crate) enum TokenKind {
            $($(#[$doc])* $open,)*
            $($punctuator,)*
            $($keyword,)*
            $($extension,)*
        }

        impl TokenKind {
            /// Every kind, in the order of their numbers.
            pub const ALL: &[TokenKind] = &[$(Self::$open,)* $(Self::$punctuator,)* $(Self::$keyword,)* $(Self::$extension,)*];

            /// Every spelling of the keywords of GNU C17. `keywords.rs` has those of other dialects.
            pub const KEYWORDS: &[(&str, TokenKind)] =
                &[$(($word, Self::$keyword), $(($other, Self::$keyword),)*)*];

            /// The usual spelling of a punctuator or keyword, and `""` for the other kinds.
            pub const fn spelling(self) -> &'static str {
                match self {
                    $(Self::$open => "",)*
                    $(Self::$punctuator => $mark,)*
                    $(Self::$keyword => $word,)*
                    $(Self::$extension => $usual,)*
                }
            }

            pub const fn is_keyword(self) -> bool {
                matches!(self, $(Self::$keyword)|* | $(Self::$extension)|*)
            }
        }
    };
}

token_kinds! {
    open {
        Identifier,
        /// A preprocessing number, which need not be a valid constant.
        Number,
        Character,
        String,
        /// A typedef name that a repair made up.
        MadeUpType,
        /// A token in the arguments of a `[[...]]` attribute that is unknown, or after MSVC's `__asm`.
        Ignored,
        /// A character that starts no token, or a quote that has no partner on its line.
        Stray,
        /// In a macro's body, the parameter whose number is the symbol's index.
        Parameter,
        /// The end of a file, of a directive or of a macro's argument.
        End,
    }
    punctuators {
        LeftParen = "(",
        RightParen = ")",
        LeftBracket = "[",
        RightBracket = "]",
        LeftBrace = "{",
        RightBrace = "}",
        Dot = ".",
        Arrow = "->",
        Increment = "++",
        Decrement = "--",
        Ampersand = "&",
        Star = "*",
        Plus = "+",
        Minus = "-",
        Tilde = "~",
        Bang = "!",
        Slash = "/",
        Percent = "%",
        ShiftLeft = "<<",
        ShiftRight = ">>",
        Less = "<",
        Greater = ">",
        LessEqual = "<=",
        GreaterEqual = ">=",
        EqualEqual = "==",
        NotEqual = "!=",
        Caret = "^",
        Bar = "|",
        AndAnd = "&&",
        OrOr = "||",
        Question = "?",
        Colon = ":",
        Semicolon = ";",
        Ellipsis = "...",
        Assign = "=",
        StarAssign = "*=",
        SlashAssign = "/=",
        PercentAssign = "%=",
        PlusAssign = "+=",
        MinusAssign = "-=",
        ShiftLeftAssign = "<<=",
        ShiftRightAssign = ">>=",
        AmpersandAssign = "&=",
        CaretAssign = "^=",
        BarAssign = "|=",
        Comma = ",",
        Hash = "#",
        HashHash = "##",
        // The first `[` of a whole `[[...]]`.
        AttributeBracket = "[",
        // The `:` before the type of an enum.
        EnumColon = ":",
    }
    keywords {
        Auto = "auto",
        Break = "break",
        Case = "case",
        Char = "char",
        Continue = "continue",
        Default = "default",
        Do = "do",
        Double = "double",
        Else = "else",
        Enum = "enum",
        Extern = "extern",
        Float = "float",
        For = "for",
        Goto = "goto",
        If = "if",
        Int = "int",
        Long = "long",
        Register = "register",
        Return = "return",
        Short = "short",
        Sizeof = "sizeof",
        Static = "static",
        Struct = "struct",
        Switch = "switch",
        Typedef = "typedef",
        Union = "union",
        Unsigned = "unsigned",
        Void = "void",
        While = "while",
        Const = "const" | "__const" | "__const__",
        Signed = "signed" | "__signed" | "__signed__",
        Volatile = "volatile" | "__volatile" | "__volatile__",
        Inline = "inline" | "__inline" | "__inline__",
        Restrict = "restrict" | "__restrict" | "__restrict__",
        Alignas = "_Alignas",
        Alignof = "_Alignof",
        Atomic = "_Atomic",
        Bool = "_Bool",
        Complex = "_Complex" | "__complex" | "__complex__",
        Generic = "_Generic",
        Noreturn = "_Noreturn",
        StaticAssert = "_Static_assert",
        ThreadLocal = "_Thread_local" | "__thread",
        Asm = "asm" | "__asm" | "__asm__",
        Attribute = "__attribute__" | "__attribute",
        AutoType = "__auto_type",
        Extension = "__extension__",
        GnuAlignof = "__alignof__" | "__alignof",
        SegFs = "__seg_fs",
        SegGs = "__seg_gs",
        Imag = "__imag__" | "__imag",
        Real = "__real__" | "__real",
        Label = "__label__",
        Typeof = "typeof" | "__typeof" | "__typeof__",
        Int128 = "__int128",
        FloatN = "_Float16" | "_Float32" | "_Float64" | "_Float128" | "_Float32x" | "_Float64x"
            | "_Decimal32" | "_Decimal64" | "_Decimal128",
        BuiltinVaArg = "__builtin_va_arg",
        BuiltinOffsetof = "__builtin_offsetof",
        BuiltinTypesCompatible = "__builtin_types_compatible_p",
        BuiltinConvertVector = "__builtin_convertvector",
        BuiltinHasAttribute = "__builtin_has_attribute",
    }
    extensions {
        BitInt = "_BitInt",
        Constexpr = "constexpr",
        False = "false",
        Nullptr = "nullptr",
        True = "true",
        TypeofUnqual = "__typeof_unqual__",
        Convention = "__cdecl",
        Declspec = "__declspec",
        Int64 = "__int64",
        Try = "__try",
        Except = "__except",
        Finally = "__finally",
        Leave = "__leave",
        Unaligned = "__unaligned",
        Ptr32 = "__ptr32",
        Ptr64 = "__ptr64",
        Sptr = "__sptr",
        Uptr = "__uptr",
        W64 = "__w64",
        Nonnull = "_Nonnull",
        Nullable = "_Nullable",
        NullUnspecified = "_Null_unspecified",
        BuiltinAvailable = "__builtin_available",
        BuiltinBitCast = "__builtin_bit_cast",
        Flash = "__flash",
        Memx = "__memx",
        Countof = "_Countof",
        Maxof = "_Maxof",
        Minof = "_Minof",
    }
}

impl TokenKind {
    /// How it changes the number of open brackets. A table spares a branch that cannot be predicted.
    #[inline]
    pub fn nesting(self) -> i32 {
        use TokenKind::*;
        static NESTING: [i8; 256] = {
            let mut table = [0; 256];
            table[LeftParen as usize] = 1;
            table[LeftBracket as usize] = 1;
            table[LeftBrace as usize] = 1;
            table[RightParen as usize] = -1;
            table[RightBracket as usize] = -1;
            table[RightBrace as usize] = -1;
            table
        };
        NESTING[self as usize].into()
    }
}

bitflags::bitflags! {
    /// What stands before a token, and where it came from.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Flags: u8 {
        /// It is the first token of its line.
        const LINE_START = 1;
        /// White space or a comment stands before it.
        const SPACE = 1 << 1;
        /// It named a macro that was being replaced, so it is never replaced (C17 6.10.3.4p2).
        const PAINTED = 1 << 2;
        /// In a macro's body, `##` follows it.
        const PASTE = 1 << 3;
        /// Outside a macro's body, `__COUNTER__` made it or its end. Only `preprocess::outline` notes this.
        const COUNTED = 1 << 3;
        /// In a macro's body, `#` stands before it.
        const STRINGIZE = 1 << 4;
        /// For the parser, it starts one of the forms of `parse::rare`.
        const RARE = 1 << 4;
        /// A repair made it.
        const REPAIRED = 1 << 5;
        /// A repair made it up to stand for a name or value that it cannot know.
        const PLACEHOLDER = 1 << 6;
        /// It is the `{` of a nested function.
        const NESTED = 1 << 7;
        /// It is not a `{`, and it has or serves a role that was assumed after a missing header.
        const ASSUMED = 1 << 7;
    }
}

/// A token, in twelve bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub flags: Flags,
    /// The bytes that it covers in the source; 0 if a repair inserted it. From `u16::MAX` on,
    /// `SourceMap::past_long_token` has its true end.
    pub length: u16,
    /// Its spelling without splices. A punctuator has none, unless it is a digraph.
    pub symbol: Symbol,
    pub location: Location,
}

impl Token {
    /// A token that covers no text.
    pub fn new(kind: TokenKind, symbol: Symbol, location: Location) -> Token {
        Token { kind, flags: Flags::empty(), length: 0, symbol, location }
    }

    pub fn spelling<'a>(&self, names: &'a Names) -> &'a str {
        if self.symbol == Symbol::NONE { self.kind.spelling() } else { names.resolve(self.symbol) }
    }

    #[inline]
    pub fn is_assumed(&self) -> bool {
        self.flags.contains(Flags::ASSUMED) && self.kind != TokenKind::LeftBrace
    }

    /// Whether it stands for something that is not known: a repair made it up, or its role was assumed.
    pub fn is_unknown(&self) -> bool {
        self.flags.contains(Flags::PLACEHOLDER) || self.is_assumed()
    }

    pub fn end(&self) -> Location {
        self.location.plus(usize::from(self.length))
    }

    pub fn span(&self) -> Span {
        Span::new(self.location, self.end())
    }
}
