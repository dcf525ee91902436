//! Files that appear whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::Path;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

#[cfg(unix)]
use rustix::io::Errno;
use tempfile::{Builder, NamedTempFile};

use crate::error::is_in_use;

const TEMP_PREFIX: &str = ".callboard-";
const TEMP_SUFFIX: &str = ".draft";

/// Writes `path`, replacing any file there. A link is followed, and the old file's group and
/// permissions are kept.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let old = path.metadata().ok();
    if old
        .as_ref()
        .is_some_and(|old| !old.is_file() || old.permissions().readonly())
    {
        return Err(io::Error::new(
            io::ErrorKind::PermissionDenied,
            "it is read-only, or not a plain file",
        ));
    }
    let temp = write_temp_beside(&path, bytes)?;
    // Where this fails, the next writer only asks before replacing it.
    temp.as_file().set_modified(stamped_time(bytes)).ok();
    if let Some(old) = old {
        copy_ownership(temp.as_file(), &old);
        temp.as_file().set_permissions(old.permissions())?;
    }
    let persisted = temp.persist(&path).map(drop);
    persisted.map_err(|failed| in_use_error(&path).unwrap_or(failed.error))
}

/// Whether the file is absent, empty, or exactly as [`replace`] wrote it.
///
/// `replace` leaves a checksum of the bytes in the microseconds of the file's time. That works in
/// any format, needs no list of files, and is broken by any edit. A copy, or a drive with a coarser
/// clock, only makes a file seem to be someone else's.
pub fn is_replaceable(path: &Path) -> bool {
    let Some(file) = path
        .metadata()
        .ok()
        .filter(|file| file.is_file() && file.len() > 0)
    else {
        return true;
    };
    let time = file
        .modified()
        .ok()
        .and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    time.is_some_and(|time| {
        fs::read(path).is_ok_and(|bytes| checksum(&bytes) == time.subsec_micros())
    })
}

/// Between 1 and 999,999, because a file system with a coarse clock reports 0.
fn checksum(bytes: &[u8]) -> u32 {
    let mut checksum = flate2::Crc::new();
    checksum.update(bytes);
    1 + checksum.sum() % 999_999
}

/// The current second, with the checksum as its microseconds.
fn stamped_time(bytes: &[u8]) -> SystemTime {
    let now = SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default();
    UNIX_EPOCH + Duration::from_secs(now.as_secs()) + Duration::from_micros(checksum(bytes).into())
}

/// Windows reports a rename over an open file only as "access denied". Opening it gives the real
/// cause.
fn in_use_error(path: &Path) -> Option<io::Error> {
    let opened = File::options().write(true).open(path);
    opened.err().filter(is_in_use)
}

pub fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    write_temp_beside(path, bytes)?
        .persist_noclobber(path)
        .map(drop)
        .map_err(|failed| failed.error)
}

/// As far as this account may: a member of the group can keep the group, and only an administrator
/// the owner.
#[cfg(unix)]
fn copy_ownership(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    fchown(file, None, Some(old.gid())).ok();
    fchown(file, Some(old.uid()), None).ok();
}

/// A new file takes its rights from its folder.
#[cfg(not(unix))]
fn copy_ownership(_: &File, _: &Metadata) {}

fn write_temp_beside(path: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    remove_abandoned_temps(folder);
    #[cfg(target_os = "linux")]
    if let Some(temp) = write_unnamed_temp(folder, bytes)? {
        return Ok(temp);
    }
    let temp = create_locked_temp(folder)?;
    write_and_sync(temp.as_file(), bytes)?;
    Ok(temp)
}

/// Writes a file that gets its name only once it is complete, so that a kill leaves nothing behind.
/// `None` where the file system does not support that.
#[cfg(target_os = "linux")]
fn write_unnamed_temp(folder: &Path, bytes: &[u8]) -> io::Result<Option<NamedTempFile>> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let Ok(file) = open(folder, flags, Mode::from_raw_mode(0o666)).map(File::from) else {
        return Ok(None);
    };
    write_and_sync(&file, bytes)?;
    file.lock().ok();
    let unnamed = format!("/proc/self/fd/{}", file.as_raw_fd());
    let named = temp_builder().make_in(folder, |path| {
        let same = file.try_clone()?;
        linkat(CWD, &unnamed, CWD, path, AtFlags::SYMLINK_FOLLOW)?;
        Ok(same)
    });
    Ok(named.ok())
}

fn temp_builder() -> Builder<'static, 'static> {
    let mut builder = Builder::new();
    builder.prefix(TEMP_PREFIX).suffix(TEMP_SUFFIX);
    builder
}

fn write_and_sync(mut file: &File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
    file.sync_all().or_else(|error| {
        if cannot_sync(&error) {
            Ok(())
        } else {
            Err(error)
        }
    })
}

/// Whether the file system does not support `fsync`, as SMB shares on macOS do not. The write
/// itself has succeeded.
fn cannot_sync(error: &io::Error) -> bool {
    #[cfg(unix)]
    if let Some(Errno::NOTSUP | Errno::NOTTY) = Errno::from_io_error(error) {
        return true;
    }
    matches!(
        error.kind(),
        io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput
    )
}

/// The lock tells other writers that the file is in use. It is released however the process ends.
fn create_locked_temp(folder: &Path) -> io::Result<NamedTempFile> {
    loop {
        // Opened as any new file is, since a temporary file's private permissions would lock
        // colleagues out.
        let temp = temp_builder().make_in(folder, |path| File::create_new(path))?;
        let has_locks = temp.as_file().lock().is_ok();
        // Another writer may have taken it for abandoned just before it was locked.
        if !has_locks || temp.path().exists() {
            return Ok(temp);
        }
    }
}

/// Best effort: failures are ignored.
fn remove_abandoned_temps(folder: &Path) {
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with(TEMP_PREFIX)
            && name.ends_with(TEMP_SUFFIX)
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(temp) = File::open(entry.path())
            && temp.try_lock().is_ok()
        {
            fs::remove_file(entry.path()).ok();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_abandoned_draft_is_tidied_and_one_in_use_is_not() {
        let folder = tempfile::tempdir().unwrap();
        let in_use = create_locked_temp(folder.path()).unwrap();
        let abandoned = folder.path().join(".callboard-abcdef.draft");
        fs::write(&abandoned, "half").unwrap();
        create(&folder.path().join("new"), b"whole").unwrap();
        assert!(in_use.path().exists());
        assert!(!abandoned.exists());
    }

    #[cfg(windows)]
    #[test]
    fn a_file_that_is_open_elsewhere_stays_and_is_said_to_be() {
        use std::os::windows::fs::OpenOptionsExt;
        const SHARED_FOR_READING: u32 = 1;
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plan.xlsx");
        fs::write(&path, "old").unwrap();
        let mut options = File::options();
        options.write(true).share_mode(SHARED_FOR_READING);
        let _open = options.open(&path).unwrap();
        let refusal = replace(&path, b"new").unwrap_err();
        assert!(is_in_use(&refusal), "{refusal}");
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn replacing_keeps_the_group_and_the_permissions() {
        use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("shared.csv");
        fs::write(&path, "old").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o660)).unwrap();
        // The last group that this account may give a file, which is another than its own wherever
        // it has two.
        let group = (0..200).rfind(|group| chown(&path, None, Some(*group)).is_ok());
        let group = group.unwrap_or(path.metadata().unwrap().gid());
        replace(&path, b"new").unwrap();
        let file = path.metadata().unwrap();
        assert_eq!((file.gid(), file.mode() & 0o777), (group, 0o660));
    }
}
