//! Writing a copy of the running executable with an archive at its end, and reading that back.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::archive::{Archive, Damage, TRAILER, Trailer};

/// A copy that has an archive has the last byte of this changed. So an ordinary start need not read
/// its own file, and a copy that has lost its end can tell.
static MARK: [u8; 24] = *b"Herbrand holds program:\0";

/// Changing a byte would break the signature without which macOS runs nothing.
const CAN_MARK: bool = cfg!(not(target_vendor = "apple"));

/// The bytes as they are in this process, and not as the compiler knows them.
fn mark() -> &'static [u8; 24] {
    std::hint::black_box(&MARK)
}

pub fn is_shipped() -> bool {
    if CAN_MARK {
        return mark().last() != Some(&0);
    }
    let trailer = open_own().and_then(|mut file| read_trailer(&mut file));
    trailer.is_ok_and(|it| !matches!(it, Err(Damage::NoTrailer)))
}

fn open_own() -> io::Result<File> {
    // On Linux this is the running file even if another has since taken its name.
    File::open("/proc/self/exe").or_else(|_| File::open(std::env::current_exe()?))
}

fn read_trailer(file: &mut File) -> io::Result<Result<Trailer, Damage>> {
    let mut bytes = [0; TRAILER];
    file.seek(SeekFrom::End(-(TRAILER as i64)))?;
    file.read_exact(&mut bytes).map(|()| Trailer::read(&bytes))
}

pub fn read_archive() -> io::Result<Archive> {
    let mut file = open_own()?;
    let trailer = read_trailer(&mut file)?.map_err(io::Error::other)?;
    let start = (file.stream_position()? - TRAILER as u64).checked_sub(trailer.length);
    file.seek(SeekFrom::Start(start.ok_or(io::Error::other(Damage::Checksum))?))?;
    let mut bytes = Vec::new();
    file.take(trailer.length).read_to_end(&mut bytes)?;
    Archive::of_bytes(&bytes, &trailer).map_err(io::Error::other)
}

/// The file to write, given that of `-o`. Windows runs no file that lacks an extension.
pub fn name(wanted: Option<&Path>) -> PathBuf {
    let name = wanted.unwrap_or(Path::new(if cfg!(windows) { "a.exe" } else { "a.out" }));
    if cfg!(windows) && name.extension().is_none() {
        name.with_extension("exe")
    } else {
        name.into()
    }
}

/// Writes the whole of `output`, or leaves it as it was.
pub fn write(output: &Path, archive: &Archive) -> io::Result<()> {
    let mut bytes = Vec::new();
    open_own()?.read_to_end(&mut bytes)?;
    if CAN_MARK {
        let mark = mark();
        let place = bytes.windows(mark.len()).position(|it| it[0] == mark[0] && it == mark);
        let place = place.ok_or(io::Error::other("this executable has been packed or altered"))?;
        bytes[place + mark.len() - 1] = 1;
    }
    let draft = output.with_file_name(format!(".herbrand-{}.part", std::process::id()));
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o777);
    let mut file = options.write(true).create_new(true).open(&draft)?;
    let written = file.write_all(&bytes).and_then(|()| file.write_all(&archive.to_bytes()));
    let written = written.and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&draft, output)).inspect_err(|_| drop(fs::remove_file(&draft)))
}
