//! Finds the compiler that the user has, where no flag names one: `$CC`, or the `cc` on `PATH`. It is not run.

use std::path::Path;

use super::{FlagError, FlagList, Request, driver};
use crate::toolchain::compilers::Vendor;

/// The flags that stand for `$CC`, which may have a launcher before the compiler and flags after it.
fn from_variable() -> Option<Vec<String>> {
    let words = shlex::split(&std::env::var("CC").ok()?)?;
    let mut flags = Vec::from_iter(words.into_iter().skip_while(|word| driver::is_launcher(word)));
    if flags.len() > 1 && driver::plain_name(&flags[0]) == "zig" {
        flags.splice(..2, ["clang".into()]);
    }
    flags.first_mut()?.insert_str(0, "--compiler=");
    Some(flags)
}

impl Request {
    /// As `read`, with the user's compiler if the flags name none.
    pub fn read_for_user(lists: &[FlagList]) -> Result<Request, FlagError> {
        let mut plain = Request::read(lists)?;
        if plain.program.is_some() {
            return Ok(plain);
        }
        let names_target = plain.origins.target.is_some();
        let (flags, origin) = match from_variable() {
            Some(flags) => (flags, "`$CC`"),
            None if !names_target && driver::locate("cc", Path::new("")).is_some() => {
                (vec!["--compiler=cc".into()], "`PATH`")
            }
            None => return Ok(plain),
        };
        if let Ok(mut request) = Request::read(&[&[FlagList::new(&flags, origin)], lists].concat())
            && let Ok(Some(name)) = request.identify_compiler(None)
        {
            // A gcc builds for one target only, which need not be the one that the flags name.
            return Ok(if names_target && name.vendor != Vendor::Clang { plain } else { request });
        }
        let advice = "say what it is like with `--compiler`";
        plain.origins.notice =
            Some(format!("the compiler in {origin} is unknown and is passed over; {advice}"));
        Ok(plain)
    }
}
