//! Syntax errors, by the repair that they get.

kinds! {
    MISSING_TOKEN = "missing-token", Error, "expected {tokens} {place}";
    EXTRA_TOKEN = "extra-token", Error, "unexpected {tokens}";
    WRONG_TOKEN = "wrong-token", Error, "expected {tokens}, not {found}";
    MISSPELLED_WORD = "misspelled-word", Error, "{word} looks like a misspelling of {meant}";
    MISPLACED_QUOTE = "misplaced-quote", Error, "the quotes on this line do not enclose the text";
    COMMENT_OPENER = "comment-opener", Error, "{found} does not start a comment";
}
