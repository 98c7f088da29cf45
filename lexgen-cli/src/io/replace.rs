//! Gives a file new contents, and keeps its links, owner and permissions.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek, Write};
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::{Path, PathBuf};

/// Either the whole of `new` is in the file afterwards, or what was there before.
pub fn replace(path: &Path, new: &[u8]) -> io::Result<()> {
    let metadata = match fs::metadata(path) {
        Ok(metadata) => metadata,
        Err(error) if error.kind() == ErrorKind::NotFound => return rename_into_place(path, new, None),
        Err(error) => return Err(error),
    };
    if !metadata.is_file() {
        // A device or a pipe must be written to, not replaced.
        return fs::write(path, new);
    }
    let old = fs::read(path);
    if old.as_ref().is_ok_and(|old| old == new) {
        return Ok(());
    }
    if metadata.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    // A rename is atomic, but it leaves other hard links behind, and takes the right to write in
    // the folder and to give the new file its owner.
    if !has_other_names(&metadata) && rename_into_place(path, new, Some(&metadata)).is_ok() {
        return Ok(());
    }
    let old = old?;
    let mut file = File::options().write(true).open(path)?;
    overwrite(&mut file, new).inspect_err(|_| drop(overwrite(&mut file, &old)))
}

/// Truncates last, so that on a full disk the old contents still have their room.
fn overwrite(file: &mut File, contents: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(contents)?;
    file.set_len(contents.len() as u64)
}

fn rename_into_place(path: &Path, contents: &[u8], like: Option<&Metadata>) -> io::Result<()> {
    let target = behind_links(path);
    let temporary = target.with_file_name(format!(".lexgen-{}.tmp", std::process::id()));
    let mut file = File::create_new(&temporary)?;
    like.map_or(Ok(()), |metadata| copy_rights(metadata, &file))
        .and_then(|()| file.write_all(contents))
        .and_then(|()| fs::rename(&temporary, &target))
        .inspect_err(|_| drop(fs::remove_file(&temporary)))
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fn behind_links(path: &Path) -> PathBuf {
    /// More than any system follows.
    const MAX_LINKS: usize = 256;
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MAX_LINKS).last().unwrap_or_default()
}

fn copy_rights(from: &Metadata, to: &File) -> io::Result<()> {
    #[cfg(unix)]
    fchown(to, Some(from.uid()), Some(from.gid()))?;
    to.set_permissions(from.permissions())
}

#[cfg(unix)]
fn has_other_names(metadata: &Metadata) -> bool {
    metadata.nlink() > 1
}

/// Stable Rust cannot count a file's links here, so it may have some.
#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    true
}

/// Whether two paths lead to one file that holds data, as a terminal or a pipe does not.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| fs::metadata(path).ok().map(|metadata| (metadata.dev(), metadata.ino()));
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    a.is_file() && identity(a) == identity(b)
}
