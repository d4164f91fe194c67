//! A safe interface to liblpdist: how many units a study needs for its interval to be at most this long with this
//! probability. The C headers give the range and the default of each setting.
//!
//! ```
//! let mut design = lpdist::Model::new("mean")?.set("sd", "2")?.design()?;
//! design.length(1.0)?.probability(0.8)?;
//! assert_eq!(design.solve()?.n(), 73);
//! # Ok::<(), lpdist::Error>(())
//! ```
#![warn(missing_docs)]

/// Defines the owner of a C handle.
macro_rules! handle {
    ($(#[$doc:meta])* $name:ident($raw:ident, $free:ident) $(, $field:ident: $kind:ty)?) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name {
            pub(crate) raw: *mut sys::$raw,
            $(pub(crate) $field: $kind,)?
        }

        impl Drop for $name {
            fn drop(&mut self) {
                unsafe { sys::$free(self.raw) }
            }
        }
    };
}

/// The library lets any threads share a handle through `const` pointers. So `&self` methods pass only those, and
/// the closures that a handle holds are `Send + Sync`.
macro_rules! thread_safe {
    ($($name:ident),*) => {$(
        unsafe impl Send for $name {}
        unsafe impl Sync for $name {}
    )*};
}

mod answer;
mod callback;
mod design;
mod enums;
mod error;
mod model;
mod progress;
pub mod quantile;
mod random;
mod repetition;
mod search;
pub mod sys;

pub use answer::{Answer, Batch};
pub use callback::{Analysis, Generator, Interval, Stop};
pub use design::Design;
pub use enums::{Criterion, Field, Kind, Measure, Method, Status, Text, Warning};
pub use error::{version, Error, Result};
pub use model::{catalogue, Model};
pub use random::Rng;
pub use repetition::{Rep, Replay};
pub use search::{Outcomes, Request, Runner, Search};
