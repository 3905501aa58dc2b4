//! Between the editor's URIs and our real paths.

use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');
/// Every editor reads `C:`, and not every one `C%3A`.
const ESCAPED: &AsciiSet = if cfg!(windows) { &RESERVED.remove(b':') } else { RESERVED };

/// The real path of a file. Any other URI, such as `untitled:1`, serves as a name that is not on the disk.
pub fn to_path(Uri(uri): &Uri) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else { return uri.into() };
    let local = ["//localhost", "//"].iter().find_map(|host| rest.strip_prefix(host).filter(|it| it.starts_with('/')));
    real_path(&native::path(percent_decode_str(local.unwrap_or(rest)).collect()))
}

pub fn from_path(path: &Path) -> Uri {
    Uri(format!("file://{}", percent_encode(&native::bytes(path), ESCAPED)))
}

/// Resolves as much of a path as exists, since a buffer may never have been saved.
pub fn real_path(path: &Path) -> PathBuf {
    let resolved = |known: &Path| {
        let mut real = native::real_path(known)?;
        real.extend(path.strip_prefix(known).ok()?);
        Some(real)
    };
    path.ancestors().find_map(resolved).unwrap_or_else(|| path.into())
}

#[cfg(unix)]
mod native {
    use std::ffi::OsString;
    use std::os::unix::ffi::OsStringExt;
    use std::path::{Path, PathBuf};

    pub fn path(bytes: Vec<u8>) -> PathBuf {
        OsString::from_vec(bytes).into()
    }

    pub fn bytes(path: &Path) -> Vec<u8> {
        path.as_os_str().to_owned().into_vec()
    }

    pub fn real_path(path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
    }
}

/// A URI has `/C:/folder` where Windows has `C:\folder`, and `//host/share` for a network folder.
#[cfg(windows)]
mod native {
    use std::path::{Component, Path, PathBuf};

    pub fn path(bytes: Vec<u8>) -> PathBuf {
        let path = String::from_utf8_lossy(&bytes);
        path.strip_prefix('/').filter(|rest| !rest.starts_with('/')).unwrap_or(&path).replace('/', "\\").into()
    }

    pub fn bytes(path: &Path) -> Vec<u8> {
        let path = path.to_string_lossy().replace('\\', "/");
        let on_network = path.strip_prefix("//?/UNC/");
        let path = path.trim_start_matches("//?/");
        on_network.or(path.strip_prefix("//")).map_or_else(|| format!("/{path}"), str::to_owned).into_bytes()
    }

    /// Each name gets the letter case that it has on the disk, so that a buffer and an include of it meet. The rest
    /// stays as written: the editor would not know a mapped drive or a junction by its target.
    pub fn real_path(path: &Path) -> Option<PathBuf> {
        let (written, target) = (std::path::absolute(path).ok()?, path.canonicalize().ok()?);
        let lowercase = |step: &Component| step.as_os_str().to_string_lossy().to_lowercase();
        let mut steps: Vec<Component> = written.components().collect();
        for (step, on_disk) in steps.iter_mut().rev().zip(target.components().rev()) {
            if lowercase(step) == lowercase(&on_disk) {
                *step = on_disk;
            }
        }
        Some(steps.iter().collect())
    }
}
