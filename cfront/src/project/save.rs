//! Writes a file in one step, so that it is always the old one or the new one, whole.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use super::Error;
use crate::base::source;

/// Puts `new` in the file behind `path`. If `old` is given, the file must still hold that.
pub fn save(path: &Path, old: Option<&[u8]>, new: &[u8]) -> Result<(), Error> {
    replace(path, old, new).map_err(Error::file("write", path))
}

fn replace(path: &Path, old: Option<&[u8]>, new: &[u8]) -> io::Result<()> {
    let (target, metadata) = match path.metadata() {
        Ok(metadata) if !metadata.is_file() => return std::fs::write(path, new),
        Ok(metadata) if metadata.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        Ok(metadata) => {
            // Replacing a file needs only the right to write its folder, so the right to the file is asked for.
            File::options().write(true).open(path)?;
            (path.canonicalize()?, Some(metadata))
        }
        Err(error) if error.kind() == ErrorKind::NotFound && old.is_none() => {
            (std::path::absolute(path)?, None)
        }
        Err(error) => return Err(error),
    };
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    if metadata.is_none() {
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    let mut copy = builder.prefix(".cfront-").tempfile_in(target.parent().unwrap_or(&target))?;
    copy.as_file_mut().write_all(new)?;
    if let Some(metadata) = metadata {
        #[cfg(unix)]
        keep_owner(copy.as_file(), &metadata)?;
        copy.as_file().set_permissions(metadata.permissions())?;
        #[cfg(unix)]
        keep_attributes(&target, copy.as_file())?;
    }
    copy.as_file().sync_all()?;
    if let Some(old) = old
        && source::read(&target)? != old
    {
        return Err(io::Error::other("it has changed since it was read"));
    }
    copy.persist(&target)?;
    Ok(())
}

/// Only root may give a file away. Anyone else must at least keep its group, or another group would get its rights.
#[cfg(unix)]
fn keep_owner(copy: &File, old: &std::fs::Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let result =
        fchown(copy, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(copy, None, Some(old.gid())));
    match result {
        Err(_) if copy.metadata()?.gid() != old.gid() => Err(io::Error::other("its group cannot be kept")),
        _ => Ok(()),
    }
}

/// Gives the copy the old file's extended attributes and no others. On Linux its ACL is one of them, and
/// the copy may have inherited another from the folder.
#[cfg(unix)]
fn keep_attributes(old: &Path, copy: &File) -> io::Result<()> {
    use xattr::FileExt;
    let names: Vec<_> = match xattr::list(old) {
        Ok(names) => names.collect(),
        Err(error) if error.kind() == ErrorKind::Unsupported => return Ok(()),
        Err(error) => return Err(error),
    };
    let lost = |name: &std::ffi::OsStr| {
        io::Error::other(format!("its attribute `{}` cannot be kept", name.display()))
    };
    for name in copy
        .list_xattr()?
        .filter(|name| !names.contains(name) && name.as_encoded_bytes().starts_with(b"system."))
    {
        copy.remove_xattr(&name)?;
    }
    for name in names {
        if let Some(value) = xattr::get(old, &name)?
            && copy.get_xattr(&name)?.as_ref() != Some(&value)
        {
            copy.set_xattr(&name, &value).map_err(|_| lost(&name))?;
        }
    }
    Ok(())
}
