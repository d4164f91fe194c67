//! Progress closures.
//!
//! The library reports progress on the calling thread. So every design has the same C callback, which looks for the
//! closure of the innermost call on its thread; that closure can then borrow from its caller, and need not be `Send`.

use crate::{sys, Status};
use std::any::Any;
use std::cell::Cell;
use std::ffi::c_void;
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};
use std::ptr;

struct Watcher<'a> {
    progress: &'a mut dyn FnMut(i64, i64) -> bool,
    panic: Option<Box<dyn Any + Send>>,
}

thread_local!(static INNERMOST: Cell<*mut c_void> = const { Cell::new(ptr::null_mut()) });

pub(crate) unsafe extern "C" fn report(done: i64, expected: i64, _: *mut c_void) -> sys::lpdist_status {
    let Some(watcher) = INNERMOST.with(Cell::get).cast::<Watcher>().as_mut() else { return Status::Ok as _ };
    if watcher.panic.is_none() {
        match catch_unwind(AssertUnwindSafe(|| (watcher.progress)(done, expected))) {
            Ok(true) => return Status::Ok as _,
            Ok(false) => {}
            Err(payload) => watcher.panic = Some(payload),
        }
    }
    Status::Stopped as _
}

/// Every C call that may report progress goes through this, or it would report to an outer call's closure.
pub(crate) fn watch<T>(mut progress: impl FnMut(i64, i64) -> bool, c_call: impl FnOnce() -> T) -> T {
    let mut watcher = Watcher { progress: &mut progress, panic: None };
    let outer = INNERMOST.with(|innermost| innermost.replace(ptr::addr_of_mut!(watcher).cast()));
    let value = c_call();
    INNERMOST.with(|innermost| innermost.set(outer));
    match watcher.panic {
        Some(payload) => resume_unwind(payload),
        None => value,
    }
}
