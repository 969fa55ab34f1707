//! A folder of the finished parts of a classification.
//!
//! `question` says what was asked. Each `part-N` has a part's lines, and then one with its count, its total
//! and the length of those lines. A file gets that name only when it is whole and on the disk.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use problem_io::Error;
use subset_orbits::Summary;

const USUAL_PARTS: u32 = 256;

pub(crate) struct Folder {
    path: PathBuf,
    pub(crate) parts: u32,
}

/// A file that is being written. It is removed unless it is kept.
pub(crate) struct PartFile {
    path: PathBuf,
    file: BufWriter<File>,
}

impl Write for PartFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Drop for PartFile {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.path);
    }
}

impl PartFile {
    fn new(folder: &Path) -> io::Result<Self> {
        let path = folder.join(format!("unfinished-{}", std::process::id()));
        File::create(&path).map(|file| Self { path, file: BufWriter::new(file) })
    }

    fn keep(mut self, path: &Path) -> io::Result<()> {
        self.flush()?;
        self.file.get_ref().sync_data()?;
        fs::rename(&self.path, path)
    }
}

impl Folder {
    /// Makes the folder, or checks that it is of this question. It keeps the number of parts that it was made with.
    pub(crate) fn open(path: &Path, question: &str, parts: Option<u32>) -> Result<Self, Error> {
        let mut folder = Self { path: path.to_owned(), parts: parts.unwrap_or(USUAL_PARTS) };
        let (file, question) = (
            path.join("question"),
            format!("ermine {}\n{question}\nparts ", env!("CARGO_PKG_VERSION")),
        );
        let names = fs::create_dir_all(path)
            .and_then(|()| fs::read_dir(path))
            .map_err(|error| folder.failed(error))?;
        let names = Vec::from_iter(
            names.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned()),
        );
        let known = fs::read(&file).ok().filter(|known| known.starts_with(b"ermine "));
        let is_ours = |name: &String| {
            name.starts_with("unfinished-") || known.is_some() && name == "question"
        };
        if names.iter().all(is_ours) {
            // With no part to lose, a question that was a mistake may be replaced.
            let written = PartFile::new(path).and_then(|mut new| {
                write!(new, "{question}{}", folder.parts).and_then(|()| new.keep(&file))
            });
            written.map_err(|error| folder.failed(error))?;
        } else {
            let known = known.ok_or_else(|| {
                folder.failed("it has other files; give a new or an empty folder")
            })?;
            let own = known
                .strip_prefix(question.as_bytes())
                .and_then(|rest| str::from_utf8(rest).ok()?.parse().ok());
            let refusal = || {
                folder.failed("it has the parts of another question, release or number of parts")
            };
            folder.parts = own
                .filter(|&own| own > 0 && parts.is_none_or(|parts| parts == own))
                .ok_or_else(refusal)?;
        }
        Ok(folder)
    }

    fn failed(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(format!("cannot keep parts in {}: {cause}", self.path.display()))
    }

    fn file(&self, number: u32) -> PathBuf {
        self.path.join(format!("part-{number}"))
    }

    pub(crate) fn has(&self, number: u32) -> bool {
        self.file(number).exists()
    }

    pub(crate) fn create(&self) -> Result<PartFile, Error> {
        PartFile::new(&self.path).map_err(|error| self.failed(error))
    }

    pub(crate) fn keep(
        &self,
        number: u32,
        mut file: PartFile,
        Summary { count, total, .. }: &Summary,
    ) -> Result<(), Error> {
        let length = file.file.stream_position();
        let kept = length.and_then(|length| writeln!(file, "{count} {total} {length}"));
        kept.and_then(|()| file.keep(&self.file(number))).map_err(|error| self.failed(error))
    }

    /// Copies the lines of a finished part to `out`, and gives its summary. A part that is missing or
    /// has been cut short has none. The outer error is that of the copy.
    pub(crate) fn copy(
        &self,
        number: u32,
        out: &mut impl Write,
    ) -> io::Result<Result<Option<Summary>, Error>> {
        let found =
            File::open(self.file(number)).and_then(|mut file| Ok((last_line(&mut file)?, file)));
        match found {
            Ok((Some((summary, length)), file)) => {
                io::copy(&mut file.take(length), out).map(|_| Ok(Some(summary)))
            }
            Err(error) if error.kind() != io::ErrorKind::NotFound => Ok(Err(self.failed(error))),
            _ => Ok(Ok(None)),
        }
    }
}

/// The summary and the length of the lines before it, if that is what it says. It goes back to the start.
fn last_line(file: &mut File) -> io::Result<Option<(Summary, u64)>> {
    // Far more digits than any total that a run can reach.
    let (start, mut end) = (file.metadata()?.len().saturating_sub(1 << 20), Vec::new());
    file.seek(SeekFrom::Start(start))?;
    file.read_to_end(&mut end)?;
    file.rewind()?;
    let read = || {
        let line = end.strip_suffix(b"\n")?.rsplit(|&byte| byte == b'\n').next()?;
        let [count, total, length] = str::from_utf8(line).ok()?.split(' ').collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let (mut summary, before) =
            (Summary::default(), start + (end.len() - line.len() - 1) as u64);
        (summary.count, summary.total) = (count.parse().ok()?, total.parse().ok()?);
        (length.parse() == Ok(before)).then_some((summary, before))
    };
    Ok(read())
}
