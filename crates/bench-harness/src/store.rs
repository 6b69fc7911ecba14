//! Results on disk, kept as they finish.
//!
//! Each process appends to a file of its own, in a folder named by a digest of the program and the
//! settings. So shards need no locks, and other code or settings never see these results.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use crate::error::{Error, Result};
use crate::outcome::Outcome;

/// SHA-256 in hexadecimal.
pub(crate) fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Writes a file whole or not at all.
pub(crate) fn write(path: &Path, content: &[u8]) -> Result<()> {
    let write = || {
        fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
        let draft = path.with_extension(format!("{}.part", std::process::id()));
        fs::write(&draft, content)?;
        fs::rename(draft, path)
    };
    write().map_err(Error::at(path))
}

pub(crate) struct Store {
    folder: PathBuf,
}

/// The file to which this process adds results.
pub(crate) struct Log(File, PathBuf);

impl Store {
    pub fn open(out: &Path, settings: &str) -> Result<Self> {
        let program = std::env::current_exe().map_err(Error::at(Path::new("this program")))?;
        let code = digest(&fs::read(&program).map_err(Error::at(&program))?);
        let folder = out.join("kept").join(&digest(format!("{code}\n{settings}").as_bytes())[..20]);
        fs::create_dir_all(&folder).map_err(Error::at(&folder))?;
        Ok(Self { folder })
    }

    /// The oldest first.
    fn files(&self) -> io::Result<Vec<PathBuf>> {
        let files = self.folder.read_dir()?.map(|entry| Ok(entry?.path()));
        let mut files = files.collect::<io::Result<Vec<_>>>()?;
        let modified = |file: &Path| fs::metadata(file).and_then(|data| data.modified()).ok();
        files.sort_by_cached_key(|file| (modified(file), file.clone()));
        Ok(files)
    }

    /// The latest result for each key. A line cut short by a kill is ignored.
    pub fn load(&self) -> Result<HashMap<String, Outcome>> {
        let parse = |line: &str| ron::from_str::<(String, Outcome)>(line).ok();
        let mut kept = HashMap::new();
        for file in self.files().map_err(Error::at(&self.folder))? {
            let bytes = fs::read(&file).map_err(Error::at(&file))?;
            kept.extend(String::from_utf8_lossy(&bytes).lines().filter_map(parse));
        }
        Ok(kept)
    }

    pub fn log(&self) -> Result<Log> {
        let mut builder = tempfile::Builder::new();
        builder.prefix("run-").suffix(".txt");
        let file = builder.make_in(&self.folder, |path| File::create_new(path));
        let (file, path) =
            file.and_then(|file| Ok(file.keep()?)).map_err(Error::at(&self.folder))?;
        Ok(Log(file, path))
    }
}

impl Log {
    pub fn add(&mut self, key: &str, outcome: &Outcome) -> Result<()> {
        let line = ron::to_string(&(key, outcome)).map_err(Error::request)? + "\n";
        self.0.write_all(line.as_bytes()).map_err(Error::at(&self.1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_results_of_the_same_settings_come_back() {
        let out = tempfile::tempdir().unwrap();
        let outcome = Outcome { filled: 0.1 + 0.2, ..Outcome::default() }.with("cage ratio", 0.7);
        let outcome = outcome.with("area", f64::INFINITY);
        let mut log = Store::open(out.path(), "seed 1").unwrap().log().unwrap();
        log.add("whole", &outcome).unwrap();
        let torn = ron::to_string(&("torn", &outcome)).unwrap();
        log.0.write_all(&torn.as_bytes()[..torn.len() - 1]).unwrap();
        let load = |settings| Store::open(out.path(), settings).unwrap().load().unwrap();
        assert_eq!(load("seed 1"), HashMap::from([("whole".to_owned(), outcome)]));
        assert!(load("seed 2").is_empty());
    }
}
