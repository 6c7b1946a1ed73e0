//! What a shipped program carries: its command line, and all that loading it learnt of the files.
//!
//! The bytes are a line of JSON, the contents of the files that it lists, and a trailer.
//! `docs/shipping.md` specifies them.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use serde_json::{Value, json};

use crate::host::{FileKind, Metadata};

const VERSION: u64 = 1;
const MAGIC: [u8; 8] = *b"HERBRAND";

/// The length of what comes before it, the checksum of that, the version, and `MAGIC`.
pub const TRAILER: usize = 32;

#[derive(Default)]
pub struct Archive {
    /// The command line of the build.
    pub words: Vec<String>,
    /// How many errors the build reported, and let pass.
    pub errors: usize,
    /// The working directory of the build.
    pub folder: PathBuf,
    /// The environment variables that may have said where to look for files.
    pub variables: BTreeMap<String, Option<String>>,
    /// By absolute path. `None` says that nothing was there.
    pub entries: BTreeMap<PathBuf, Option<Entry>>,
}

pub struct Entry {
    pub metadata: Metadata,
    /// The path without links.
    pub canonical: PathBuf,
    /// Those of a file that was read.
    pub contents: Option<Arc<[u8]>>,
    /// The names in a folder that was listed.
    pub names: Option<Vec<String>>,
    /// The program at work may ask for it by a path from its working directory, wherever that is.
    pub is_portable: bool,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Damage {
    #[error("its end is missing")]
    NoTrailer,
    #[error("its format has version {0}, and not {VERSION}")]
    Version(u64),
    #[error("its checksum is wrong")]
    Checksum,
    #[error("its index cannot be read")]
    Index,
}

/// FNV-1a. It is to notice damage, and is no defence against forgery.
fn checksum(bytes: &[u8]) -> u64 {
    let step = |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, step)
}

/// What the last bytes of an executable say of the archive before them.
pub struct Trailer {
    pub length: u64,
    checksum: u64,
}

impl Trailer {
    pub fn read(bytes: &[u8; TRAILER]) -> Result<Self, Damage> {
        let &[length, checksum, version, MAGIC] = bytes.as_chunks().0 else {
            return Err(Damage::NoTrailer);
        };
        match [length, checksum, version].map(u64::from_le_bytes) {
            [length, checksum, VERSION] => Ok(Self { length, checksum }),
            [.., version] => Err(Damage::Version(version)),
        }
    }
}

impl Archive {
    pub fn to_bytes(&self) -> Vec<u8> {
        let entry = |(path, entry): (&PathBuf, &Option<Entry>)| {
            (path.to_string_lossy().into(), entry.as_ref().map_or(Value::Null, Entry::to_json))
        };
        let index = json!({
            "words": self.words,
            "errors": self.errors,
            "folder": self.folder.to_string_lossy(),
            "variables": self.variables,
            "entries": Value::Object(self.entries.iter().map(entry).collect()),
        });
        let mut bytes = format!("{index}\n").into_bytes();
        for contents in self.entries.values().flatten().filter_map(|it| it.contents.as_ref()) {
            bytes.extend_from_slice(contents);
        }
        let numbers = [bytes.len() as u64, checksum(&bytes), VERSION];
        bytes.extend(numbers.into_iter().flat_map(u64::to_le_bytes).chain(MAGIC));
        bytes
    }

    pub fn of_bytes(bytes: &[u8], trailer: &Trailer) -> Result<Self, Damage> {
        if checksum(bytes) != trailer.checksum {
            return Err(Damage::Checksum);
        }
        Self::parse(bytes).ok_or(Damage::Index)
    }

    fn parse(bytes: &[u8]) -> Option<Self> {
        let (index, rest) = bytes.split_at(bytes.iter().position(|&it| it == b'\n')? + 1);
        let (index, mut rest): (Value, _) = (serde_json::from_slice(index).ok()?, rest);
        let mut entries = BTreeMap::new();
        for (path, entry) in index["entries"].as_object()? {
            let entry =
                if entry.is_null() { None } else { Some(Entry::of_json(entry, &mut rest)?) };
            entries.insert(path.into(), entry);
        }
        Some(Self {
            words: serde_json::from_value(index["words"].clone()).ok()?,
            errors: index["errors"].as_u64()?.try_into().ok()?,
            folder: index["folder"].as_str()?.into(),
            variables: serde_json::from_value(index["variables"].clone()).ok()?,
            entries,
        })
    }
}

impl Entry {
    fn to_json(&self) -> Value {
        json!({
            "is_folder": self.metadata.kind == FileKind::Folder,
            "length": self.contents.as_ref().map_or(self.metadata.length, |it| it.len() as u64),
            "modified": self.metadata.modified,
            "canonical": self.canonical.to_string_lossy(),
            "is_held": self.contents.is_some(),
            "names": self.names,
            "is_portable": self.is_portable,
        })
    }

    /// Takes its contents, if it has any, from the front of `rest`.
    fn of_json(entry: &Value, rest: &mut &[u8]) -> Option<Self> {
        let kind = if entry["is_folder"].as_bool()? { FileKind::Folder } else { FileKind::Regular };
        let length = entry["length"].as_u64()?;
        let modified: Option<Duration> = serde_json::from_value(entry["modified"].clone()).ok()?;
        let contents = match entry["is_held"].as_bool()? {
            true => Some(rest.split_off(..usize::try_from(length).ok()?)?.into()),
            false => None,
        };
        Some(Self {
            metadata: Metadata { kind, length, modified },
            canonical: entry["canonical"].as_str()?.into(),
            contents,
            names: serde_json::from_value(entry["names"].clone()).ok()?,
            is_portable: entry["is_portable"].as_bool()?,
        })
    }
}
