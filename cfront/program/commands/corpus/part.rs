//! Which of a corpus's files a run takes. That depends on a file's name alone, so it holds for one that has vanished
//! too, and a new file moves no other to another shard.

use cfront::unstable::{usage_error, whole};
use cfront::{Error, Shard};

use super::Arguments;
use crate::stored::{digest, name};

pub(super) struct Part {
    /// The quoted names of files and folders. With none, all files are taken.
    named: Vec<String>,
    shard: Option<Shard>,
}

fn is_within(file: &str, part: &str) -> bool {
    let start = part.strip_suffix('"').unwrap_or(part);
    part == "\"\"" || file.strip_prefix(start).is_some_and(|rest| rest.starts_with(['/', '"']))
}

impl Part {
    /// A part's path starts from the present folder, or else from the corpus's.
    pub fn new(arguments: &Arguments) -> Result<Part, Error> {
        let folder = whole(&arguments.folder);
        let mut named = Vec::new();
        for part in &arguments.parts {
            let path =
                [whole(part), whole(&folder.join(part))].into_iter().find(|path| path.starts_with(&folder));
            let outside =
                || usage_error(format!("`{}` is not in `{}`", part.display(), arguments.folder.display()));
            named.push(name(&path.ok_or_else(outside)?, &folder));
        }
        Ok(Part { named, shard: arguments.shard })
    }

    pub fn is_all(&self) -> bool {
        self.named.is_empty() && self.shard.is_none()
    }

    /// Whether it has the file with this quoted name.
    pub fn has(&self, file: &str) -> bool {
        let number = || usize::from_str_radix(&digest(&[file])[..7], 16).unwrap_or_default();
        (self.named.is_empty() || self.named.iter().any(|part| is_within(file, part)))
            && self.shard.is_none_or(|shard| shard.contains(number()))
    }

    /// Fails if a part that was named has none of these files.
    pub fn check_named<'a>(&self, files: impl Iterator<Item = &'a String> + Clone) -> Result<(), Error> {
        match self.named.iter().find(|part| !files.clone().any(|file| is_within(file, part))) {
            Some(part) => {
                Err(usage_error(format!("neither the corpus nor the baseline has a file at {part}")))
            }
            None => Ok(()),
        }
    }
}
