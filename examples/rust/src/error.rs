//! Errors, and the texts that cross to C and back.

use crate::{sys, Status};
use std::ffi::{c_char, CStr, CString};
use std::{fmt, ptr};

/// Why a call failed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// `None` for a status that a later release of the library has added.
    pub status: Option<Status>,
    /// The cause, and what to change.
    pub message: String,
}

/// A value, or the reason why there is none.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status: Some(status), message: message.into() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// An error for any status but OK, in the status's own words if the message is empty.
pub(crate) fn check(status: sys::lpdist_status, message: &str) -> Result<()> {
    if status == Status::Ok as _ {
        return Ok(());
    }
    let message = if message.is_empty() { unsafe { text(sys::lpdist_status_text(status)) } } else { message.into() };
    Err(Error { status: Status::from_raw(status), message })
}

/// Copies a C string, which must be valid or null.
pub(crate) unsafe fn optional_text(raw: *const c_char) -> Option<String> {
    (!raw.is_null()).then(|| CStr::from_ptr(raw).to_string_lossy().into_owned())
}

pub(crate) unsafe fn text(raw: *const c_char) -> String {
    optional_text(raw).unwrap_or_default()
}

pub(crate) fn c_text(text: &str) -> Result<CString> {
    CString::new(text).map_err(|_| Error::new(Status::Invalid, format!("{text:?} holds a NUL character")))
}

pub(crate) fn optional_c_text(text: Option<&str>) -> Result<Option<CString>> {
    text.map(c_text).transpose()
}

pub(crate) fn or_null(text: &Option<CString>) -> *const c_char {
    text.as_deref().map_or(ptr::null(), CStr::as_ptr)
}

/// The rows of a table, which the library takes on trust.
pub(crate) fn rows_of(values: &[f64], columns: usize) -> Result<i64> {
    match values.len().checked_div(columns) {
        Some(rows) if rows * columns == values.len() => Ok(rows as i64),
        _ => Err(Error::new(Status::Invalid, format!("{} values do not fill {columns} columns", values.len()))),
    }
}

/// "major.minor.patch" of the library that is running.
pub fn version() -> String {
    unsafe { text(sys::lpdist_version()) }
}

fn serves(library: &str, bindings: &str) -> bool {
    let numbers = |version: &str| version.split('.').take(2).flat_map(str::parse).collect::<Vec<u32>>();
    let (library, bindings) = (numbers(library), numbers(bindings));
    library.first() == bindings.first() && library >= bindings
}

/// The library that is loaded need not be the one that the build found.
pub(crate) fn check_version() -> Result<()> {
    let (library, bindings) = (version(), env!("CARGO_PKG_VERSION"));
    if serves(&library, bindings) {
        return Ok(());
    }
    Err(Error::new(Status::Unsupported, format!("this crate is for liblpdist {bindings}, but {library} is loaded")))
}

#[test]
fn a_library_serves_bindings_of_its_major_version_that_are_no_newer() {
    assert!(serves("1.2.0", "1.2.5") && serves("1.10.0", "1.9.0"));
    assert!(!serves("1.1.9", "1.2.0") && !serves("2.0.0", "1.0.0") && !serves("", "1.0.0"));
}
