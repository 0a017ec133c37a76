//! Random changes to a text, for the fuzzer, and the way back to a small text that still fails.

use std::ops::Range;

use fastrand::Rng;

/// What is put into C, parted by spaces. A `·` stands for a space within a word.
pub const C_WORDS: &str = "( ) { } [ ] ; , : ? . -> ... * & = == =< + ++ - / % << >> < > ! ~ # ## <% %> <: %: %:%: ??/ ??= \
    \" ' \\ /* */ // \\\n \\\r\n \n \r \t \x0c \x1a \x1b \0 @ ` $ é 日 😀 “ ” ‘ ’ ； （ − \u{a0} \u{200b} \u{feff} \u{202e} \
    \\u00e9 \\U0001F600 \\x \\777 L\" u8\" U' '' \"\" \"%*s%2$n\" 0 1 -1 2x 08 0x 1e 1.f 0x1p 1i 63 64 128 2147483647 \
    4294967296 9223372036854775807 18446744073709551615u 1e999 (1/0) (__int128)1<<127 [0] [-1] [1L<<62] :0 \
    int char long unsigned double void _Bool _Complex _Atomic struct union enum typedef static extern const inline \
    register if else while do for switch case default goto return break sizeof typeof asm __auto_type __extension__ \
    __label__ _Generic _Alignas( _Alignof _Static_assert( __builtin_offsetof( __builtin_va_arg( __builtin_choose_expr( \
    __attribute__(( __attribute__((packed)) __attribute__((aligned(1<<28))) __attribute__((vector_size(16))) \
    __attribute__((mode(TI))) ({ }) itn retrun main printf( x f( T M M( \
    \n#define· \n#define·M· \n#define·M(x,...)· \n#undef· \n#if· \n#ifdef· \n#elif· \n#else\n \n#endif\n \n#include· \
    \n#include·<stddef.h>\n \n#line· \n#·7·\"x\"·3\n \n#error· \n#pragma· \n#pragma·pack(push,1)\n _Pragma( defined \
    __VA_ARGS__ __VA_OPT__( __LINE__ __FILE__ __COUNTER__ __has_include( __has_attribute(";

/// What is put into a grammar.
pub const GRAMMAR_WORDS: &str = "%% %token %left %right %nonassoc %precedence %prec %empty %type %start %expect %union \
    %define %recovery %{ %} { } ( ) [ ] < > : ; | * + ? => , ' \" \\ /* */ // \n \r \0 é 😀 error a A 'a' \"a\" '\\x' \
    '\\777' <T> $$ $1 0 65536 99999999999999999999 undo check local-fix global-fix synchronize insertion not Self fn";

/// Words that can stand for one another without a syntax error.
const KINDS: &[&str] = &[
    "0 1 2 7 31 32 63 64 128 255 (-1) 2147483647 (-2147483647-1) 4294967296 9223372036854775807 (1L<<63) \
     18446744073709551615u ((__int128)1<<127) (~(unsigned·__int128)0) 0.0 1.5 1e999 (0.0/0.0) 1i 'a' \"s\" L\"s\" \
     sizeof(int) ((void*)0) ((int[]){1}) ({1;})",
    "int char short long unsigned float double void _Bool __int128 _Complex·double long·double struct{int·m:3;} \
     union{} enum{E=-1} typeof(int[]) typeof(char[1L<<62]) typeof(int()) _Atomic(int) __builtin_va_list \
     int·__attribute__((vector_size(16))) char·__attribute__((aligned(1<<28))) __auto_type",
    "static extern typedef register inline const volatile restrict _Atomic _Thread_local _Alignas(64)",
    "+ - * / % & | ^ < > = , << >> && == ?: /= <<=",
];

/// Replaces one word by another of its kind, so that the checker meets odd code and not a syntax error.
pub fn vary(text: &mut Vec<u8>, random: &mut Rng) {
    for _ in 0..16 {
        let here = stretch(text, 1, random);
        let word = &text[here.clone()];
        let other = &text[stretch(text, 1, random)];
        let starts = |word: &[u8], test: fn(&u8) -> bool| word.first().is_some_and(test);
        let kind_of = |word: &[u8]| {
            let kind = KINDS.iter().find(|kind| kind.split(' ').any(|known| known.as_bytes() == word));
            kind.or(starts(word, u8::is_ascii_digit).then_some(&KINDS[0]))
        };
        let new = match kind_of(word) {
            Some(kind) => pick(kind, random),
            None if [word, other]
                .iter()
                .all(|word| word.len() < 4 && starts(word, u8::is_ascii_alphabetic)) =>
            {
                other.to_vec()
            }
            None => continue,
        };
        text.splice(here, new);
        return;
    }
}

fn pick(words: &str, random: &mut Rng) -> Vec<u8> {
    let words = Vec::from_iter(words.split(' '));
    words[random.usize(..words.len())].replace('·', " ").into_bytes()
}

/// A few declarations of a text, or now and then all of it.
pub fn excerpt(text: &[u8], random: &mut Rng) -> Vec<u8> {
    if random.u8(..32) == 0 {
        return text.to_vec();
    }
    let lines: Vec<_> = text.split_inclusive(|&byte| byte == b'\n').collect();
    let is_outer = |&at: &usize| lines.get(at).is_none_or(|line| !b" \t{}".contains(&line[0]));
    let first = (0..=random.usize(..=lines.len())).rfind(is_outer).unwrap_or(0);
    let end = (first + random.usize(1..16)..lines.len()).find(is_outer).unwrap_or(lines.len());
    lines[first..end].concat()
}

/// A run of up to `most` words, marks and blanks.
fn stretch(text: &[u8], most: usize, random: &mut Rng) -> Range<usize> {
    let is_letter =
        |at: usize| text.get(at).is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'_');
    let mut edges = (random.usize(..=text.len())..text.len())
        .filter(|&at| at == 0 || !is_letter(at - 1) || !is_letter(at));
    let start = edges.next().unwrap_or(text.len());
    start..edges.nth(random.usize(..most)).unwrap_or(text.len())
}

/// Makes one change, with material from `donor` or from `words`.
pub fn mutate(text: &mut Vec<u8>, donor: &[u8], words: &str, random: &mut Rng) {
    let word = |random: &mut Rng| pick(words, random);
    let here = stretch(text, 1, random);
    let anywhere = random.usize(..=text.len());
    let before = here.start..here.start;
    let (range, new) = match random.u8(..20) {
        0..3 => (here, Vec::new()),
        3 => (stretch(text, 12, random), Vec::new()),
        4..7 => (before, word(random)),
        7..10 => (here, word(random)),
        10 => (anywhere..anywhere, word(random)),
        11 => (before, (0..random.u8(2..12)).map(|_| word(random)).collect::<Vec<_>>().join(&b' ')),
        12 | 13 => (here, text[stretch(text, 2, random)].to_vec()),
        14 => (before, donor[stretch(donor, 30, random)].to_vec()),
        15 => (before, [b"\n".to_vec(), excerpt(donor, random)].concat()),
        16 => {
            let part = stretch(text, 6, random);
            (
                part.start..part.start,
                text[part].iter().take(64).copied().collect::<Vec<_>>().repeat(random.usize(1..40)),
            )
        }
        17 => {
            // Moves a passage into a macro.
            let part = stretch(text, 8, random);
            let body = String::from_utf8_lossy(&text[part.clone()]).replace('\n', " ");
            let (definition, call) = if random.bool() {
                (format!("#define BODY {body}\n"), " BODY ".to_string())
            } else {
                ("#define SAME(...) __VA_ARGS__\n".to_string(), format!(" SAME({body}) "))
            };
            text.splice(part, call.into_bytes());
            (0..0, definition.into_bytes())
        }
        18 => (anywhere..text.len().min(anywhere + 1), vec![random.u8(..)]),
        _ => (anywhere..text.len(), Vec::new()),
    };
    text.splice(range, new);
}

/// Takes out ever smaller pieces for as long as the text still `fails`.
pub fn minimised(text: &[u8], mut fails: impl FnMut(&[u8]) -> bool) -> Vec<u8> {
    let mut text = text.to_vec();
    let halves =
        std::iter::successors(Some(text.len() / 2), |size| Some(size / 2)).take_while(|&size| size > 8);
    for size in halves.chain((1..=8).rev()).chain([1]) {
        let mut start = 0;
        while start < text.len() {
            let shorter = [&text[..start], &text[text.len().min(start + size)..]].concat();
            if fails(&shorter) {
                text = shorter;
            } else {
                start += size.div_ceil(4);
            }
        }
    }
    text
}

#[test]
fn minimising_keeps_only_what_fails() {
    let fails = |text: &[u8]| text.contains(&b'(') && text.ends_with(b"}");
    assert_eq!(minimised(b"int main(void) { return 1 + 2 + 3; }", fails), b"(}");
}
