//! The parser's view of tokens: which terminal each is, and the tokens that repairs make.

use std::borrow::Cow;

use cfront_grammar::terminal;
use yayacc::{Host, Terminal};

use super::builder::{Builder, Effect};
use super::typedefs::Class;
use crate::lex::{Flags, Symbol, Token, TokenKind};
use crate::toolchain::options::{Dialect, Feature};

macro_rules! terminals {
    ($($kind:ident $terminal:ident,)*) => { &[$((TokenKind::$kind, terminal::$terminal),)*] };
}

#[rustfmt::skip]
const PAIRS: &[(TokenKind, Terminal)] = terminals! {
    Identifier IDENTIFIER, MadeUpType TYPEDEF_NAME, Number NUMBER, Character CHARACTER, String STRING,

    LeftParen LEFT_PAREN, RightParen RIGHT_PAREN, LeftBracket LEFT_BRACKET, RightBracket RIGHT_BRACKET,
    LeftBrace LEFT_BRACE, RightBrace RIGHT_BRACE, Dot DOT, Arrow ARROW, Increment INCREMENT,
    Decrement DECREMENT, Ampersand AMPERSAND, Star STAR, Plus PLUS, Minus MINUS, Tilde TILDE, Bang BANG,
    Slash SLASH, Percent PERCENT, ShiftLeft SHIFT_LEFT, ShiftRight SHIFT_RIGHT, Less LESS, Greater GREATER,
    LessEqual LESS_EQUAL, GreaterEqual GREATER_EQUAL, EqualEqual EQUAL_EQUAL, NotEqual NOT_EQUAL,
    Caret CARET, Bar PIPE, AndAnd AND, OrOr OR, Question QUESTION, Colon COLON, Semicolon SEMICOLON,
    Ellipsis ELLIPSIS, Comma COMMA, Assign EQUAL, StarAssign MULTIPLY_ASSIGN, SlashAssign DIVIDE_ASSIGN,
    PercentAssign REMAINDER_ASSIGN, PlusAssign ADD_ASSIGN, MinusAssign SUBTRACT_ASSIGN,
    ShiftLeftAssign SHIFT_LEFT_ASSIGN, ShiftRightAssign SHIFT_RIGHT_ASSIGN, AmpersandAssign AND_ASSIGN,
    CaretAssign XOR_ASSIGN, BarAssign OR_ASSIGN, AttributeBracket ATTRIBUTE_BRACKET, Ignored IGNORED,

    Auto AUTO, Break BREAK, Case CASE, Char CHAR, Const CONST, Continue CONTINUE, Default DEFAULT, Do DO,
    Double DOUBLE, Else ELSE, Enum ENUM, Extern EXTERN, Float FLOAT, For FOR, Goto GOTO, If IF,
    Inline INLINE, Int INT, Long LONG, Register REGISTER, Restrict RESTRICT, Return RETURN, Short SHORT,
    Signed SIGNED, Sizeof SIZEOF, Static STATIC, Struct STRUCT, Switch SWITCH, Typedef TYPEDEF,
    Union UNION, Unsigned UNSIGNED, Void VOID, Volatile VOLATILE, While WHILE, Alignas ALIGNAS,
    Alignof ALIGNOF, Atomic ATOMIC, Bool BOOL, Complex COMPLEX, Generic GENERIC, Noreturn NORETURN,
    StaticAssert STATIC_ASSERT, ThreadLocal THREAD_LOCAL,

    Asm ASM, Attribute ATTRIBUTE, AutoType AUTO_TYPE, Extension EXTENSION, GnuAlignof ALIGNOF, Imag IMAG,
    Real REAL, Label LABEL, Typeof TYPEOF, Int128 INT128, FloatN EXTENDED_FLOAT, BuiltinVaArg VA_ARG,
    BuiltinOffsetof OFFSETOF, BuiltinTypesCompatible TYPES_COMPATIBLE, BuiltinConvertVector CONVERT_VECTOR,
    BuiltinHasAttribute HAS_ATTRIBUTE, SegFs VOLATILE, SegGs VOLATILE,

    EnumColon ENUM_COLON, BitInt BIT_INT, Constexpr THREAD_LOCAL, Nullptr PREDEFINED, True PREDEFINED,
    False PREDEFINED, TypeofUnqual TYPEOF, Convention CONVENTION, Declspec DECLSPEC, Int64 LONG, Try TRY,
    Except EXCEPT, Finally FINALLY, Leave CONTINUE, Unaligned VOLATILE, Ptr32 VOLATILE, Ptr64 VOLATILE,
    Sptr VOLATILE, Uptr VOLATILE, W64 VOLATILE, Nonnull VOLATILE, Nullable VOLATILE, NullUnspecified VOLATILE,
    Flash VOLATILE, Memx VOLATILE, BuiltinAvailable AVAILABLE, BuiltinBitCast BIT_CAST,
    Countof SIZEOF, Maxof SIZEOF, Minof SIZEOF,
};

/// By token kind. A kind that the grammar lacks, such as a stray character, is `UNKNOWN`.
pub(super) type Terminals = [Terminal; TokenKind::ALL.len()];

const TERMINALS: Terminals = {
    let mut table = [Terminal::UNKNOWN; TokenKind::ALL.len()];
    let mut index = 0;
    while index < PAIRS.len() {
        let (kind, terminal) = PAIRS[index];
        table[kind as usize] = terminal;
        index += 1;
    }
    table
};

pub(super) fn terminals_in(dialect: Dialect) -> Terminals {
    let mut table = TERMINALS;
    if dialect.allows(Feature::BLOCKS) {
        table[TokenKind::Caret as usize] = terminal::BLOCK_CARET;
    }
    table
}

/// The kind of the token that a repair makes for a terminal.
pub(crate) fn kind_of(terminal: Terminal) -> TokenKind {
    PAIRS.iter().find(|&&(_, other)| other == terminal).map_or(TokenKind::Stray, |&(kind, _)| kind)
}

impl Host for Builder {
    type Token = Token;
    type Snapshot = Effect;

    #[inline(always)]
    fn classify(&self, token: &Token) -> Terminal {
        if self.typedefs.class(token.symbol) == Class::Type
            && token.kind == TokenKind::Identifier
            && !token.is_assumed()
        {
            return terminal::TYPEDEF_NAME;
        }
        if token.flags.intersects(Flags::NESTED | Flags::RARE) {
            let is_rare = token.flags.contains(Flags::RARE);
            match token.kind {
                TokenKind::LeftBrace => return terminal::NESTED_BRACE,
                TokenKind::LeftParen if is_rare => return terminal::DECLARING_PAREN,
                TokenKind::Break | TokenKind::Continue if is_rare => return terminal::NAMED_JUMP,
                _ => {}
            }
        }
        self.terminals[token.kind as usize]
    }

    #[inline(always)]
    fn take_reclassify(&mut self) -> bool {
        self.typedefs.take_changed()
    }

    fn snapshot(&self) -> Effect {
        self.save()
    }

    fn restore(&mut self, effect: &Effect) {
        self.return_to(effect);
    }

    fn make_token(&mut self, terminal: Terminal, near: Option<&Token>) -> Token {
        let kind = kind_of(terminal);
        let mut token = Token::new(kind, Symbol::NONE, near.map(|near| near.location).unwrap_or_default());
        token.flags = Flags::REPAIRED;
        token.flags.set(Flags::PLACEHOLDER, kind.spelling().is_empty());
        token
    }

    fn spelling(&self, token: &Token) -> Cow<'_, str> {
        Cow::Borrowed(self.names.as_ref().map_or(token.kind.spelling(), |names| token.spelling(names)))
    }
}
