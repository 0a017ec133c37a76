//! Whether one name reads as a typing error for another. If not, it may be right and only lack its declaration.

use crate::base::spelling;
use crate::base::words::is_listed;
use crate::sema::header_of;

/// Names of POSIX, GNU, the BSDs, Windows, X11, newlib and old compilers that are near a keyword or a standard
/// name, or that a feature macro hides behind another header.
const REAL_NAMES: &str = "uint ulong ushort uchar unchar u_int u_long u_short u_char schar sint slong llong ullong \
    wchar tchar byte word dword int8 int16 int32 int64 uint8 uint16 uint32 uint64 float16 float32 float64 \
    float2 float3 float4 int2 int3 int4 char2 char4 double2 half bool Bool Boolean Byte Bytef ssize_t rsize_t off64_t \
    uInt uLong voidp voidpf charf intf gint guint glong gchar gshort gfloat gdouble jint jlong jchar jshort \
    jfloat jdouble cint clong timespec timeval timezone sigaction addrinfo stat tm \
    open close read write lseek tell link sleep usleep random srandom getch getche putch ungetch cgets cputs \
    cprintf cscanf dprintf asprintf printk printw scanw iprintf siprintf fiprintf wprintf swprintf \
    fseeko ftello fdopen popen pclose getw putw getline itoa ltoa ultoa utoa ftoa valloc kmalloc xmalloc \
    memccpy memrchr mempcpy bcopy bcmp bzero index strlcpy strlcat strnlen strdup strndup stpcpy stpncpy \
    stricmp strcmpi strnicmp strrev strlwr strupr strset strsep strptime strtoq wcslen exp10 pow10 sincos \
    gamma finite isascii toascii min max MIN MAX TRUE FALSE";

/// The rows of a keyboard.
const KEYS: [&str; 3] = ["qwertyuiop", "asdfghjkl", "zxcvbnm"];

/// Whether a system or a library is known to have the name, or it is spelled as their types are.
pub(in crate::repair) fn is_real_name(name: &str) -> bool {
    name.ends_with("_t") || name.starts_with("__") || is_known_name(name)
}

pub(super) fn is_known_name(name: &str) -> bool {
    is_listed(REAL_NAMES, name) || header_of(name).is_some()
}

/// Whether `typed` is surely a slip for the keyword or the name of a type.
pub(super) fn is_slip_for_type(typed: &str, meant: &str) -> bool {
    // `LONG` and `VOID` are Windows's, and a project may define any keyword in capitals.
    let is_capitals = !typed.contains(char::is_lowercase) && meant.contains(char::is_lowercase);
    !is_capitals && !is_real_name(typed) && !is_sibling(typed, meant)
}

/// Whether `typed` is surely a slip for the name `meant`.
pub(super) fn is_slip_for_name(typed: &str, meant: &str) -> bool {
    if typed.eq_ignore_ascii_case(meant) {
        return !is_real_name(typed);
    }
    let is_far_key = match changed_letter(typed, meant) {
        Some((a, b)) => !(are_neighbours(a, b) || "aeiouy".contains(a) && "aeiouy".contains(b)),
        None => false,
    };
    spelling::slips(typed, meant).is_some()
        && !is_far_key
        && !is_real_name(typed)
        && !is_sibling(typed, meant)
}

/// Whether two names differ only in a number or in a short part, as `name2` and `name`, or `tx_count` and
/// `rx_count`. Such names come in families.
fn is_sibling(a: &str, b: &str) -> bool {
    let without_digits = |name: &str| name.replace(|it: char| it.is_ascii_digit(), "");
    if without_digits(a) == without_digits(b) {
        return true;
    }
    let (mut a, mut b) = (parts(a), parts(b));
    while !a.is_empty() && a.last() == b.last() {
        a.pop();
        b.pop();
    }
    let common = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    match (&a[common..], &b[common..]) {
        ([a], [b]) => a.len() <= 2 && b.len() <= 2 && !a.eq_ignore_ascii_case(b),
        ([], [_, ..]) | ([_, ..], []) => true,
        _ => false,
    }
}

/// The words of `rx_count` or `rxCount`.
fn parts(name: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    for word in name.split('_') {
        let mut start = 0;
        for (at, letter) in word.char_indices() {
            if letter.is_uppercase() && word[..at].ends_with(char::is_lowercase) {
                parts.push(&word[start..at]);
                start = at;
            }
        }
        parts.push(&word[start..]);
    }
    parts
}

/// The two letters, if the names differ in just one.
fn changed_letter(a: &str, b: &str) -> Option<(char, char)> {
    let pairs = a.chars().zip(b.chars()).map(|(a, b)| (a.to_ascii_lowercase(), b.to_ascii_lowercase()));
    let changed: Vec<(char, char)> = pairs.filter(|(a, b)| a != b).collect();
    if a.len() == b.len() && changed.len() == 1 { Some(changed[0]) } else { None }
}

fn are_neighbours(a: char, b: char) -> bool {
    let place = |key: char| KEYS.iter().enumerate().find_map(|(row, keys)| Some((row, keys.find(key)?)));
    match (place(a), place(b)) {
        (Some((row, column)), Some((other_row, other_column))) => {
            row.abs_diff(other_row) <= 1 && column.abs_diff(other_column) <= 1
        }
        _ => false,
    }
}

#[test]
fn siblings_and_real_names_are_no_slips() {
    for (typed, meant) in [("lenght", "length"), ("coutn", "count"), ("totak", "total"), ("Sum", "sum")] {
        assert!(is_slip_for_name(typed, meant), "{typed}");
    }
    let others = [
        ("tx_count", "rx_count"),
        ("pos_y", "pos_x"),
        ("posY", "posX"),
        ("name2", "name"),
        ("get_size", "set_size"),
        ("strlcpy", "strncpy"),
        ("size_x", "size"),
    ];
    for (typed, meant) in others {
        assert!(!is_slip_for_name(typed, meant), "{typed}");
    }
    assert!(is_slip_for_type("itn", "int") && is_slip_for_type("Float", "float"));
    assert!(!is_slip_for_type("ssize_t", "size_t") && !is_slip_for_type("LONG", "long"));
}
