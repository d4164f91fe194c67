//! Closures as generators and analyses.
//!
//! A panic may not unwind through C, and may happen on one of the library's threads. So it is caught and parked under
//! a ticket, which goes into the error message; the call that gets that message back resumes it. Calls that share a
//! closure thus never take each other's panics.

use crate::error::{check, check_version};
use crate::{sys, Rep, Result, Rng, Status};
use std::any::Any;
use std::ffi::{c_void, CString};
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::{fmt, mem, ptr};

/// Why a closure gives no sample or no interval. `?` turns any error into `Failed`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// This sample gives no interval: it counts as too long, and is reported.
    NoInterval,
    /// Memory ran out, which ends the run.
    NoMemory,
    /// Ends the run, with this cause in its message.
    Failed(String),
}

impl<E: fmt::Display> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Failed(error.to_string())
    }
}

/// An estimate (NaN if there is none) and its limits (infinite where one is never reached).
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub estimate: f64,
    pub lower: f64,
    pub upper: f64,
}

/// One of several intervals from one sample. One that the sample does not give has NaN limits.
#[derive(Clone, Debug, PartialEq)]
pub struct NamedInterval {
    /// From 1 to 31 bytes.
    pub name: String,
    /// The estimate and the limits.
    pub interval: Interval,
    /// NaN if it is not known.
    pub truth: f64,
}

/// What an analysis may return.
pub enum Finding {
    Length(f64),
    Interval(Interval),
    Named(Vec<(&'static str, Interval)>),
}

impl<const N: usize> From<[(&'static str, Interval); N]> for Finding {
    fn from(intervals: [(&'static str, Interval); N]) -> Self {
        Self::Named(intervals.into())
    }
}

impl From<()> for Finding {
    fn from((): ()) -> Self {
        Self::Named(Vec::new())
    }
}

impl From<f64> for Finding {
    fn from(length: f64) -> Self {
        Self::Length(length)
    }
}

impl From<Interval> for Finding {
    fn from(interval: Interval) -> Self {
        Self::Interval(interval)
    }
}

type Parked = Mutex<Vec<(String, Box<dyn Any + Send>)>>;

/// Where the closures behind a handle park their panics.
#[derive(Clone, Debug, Default)]
pub(crate) struct Panics(Vec<Arc<Parked>>);

impl Panics {
    pub(crate) fn of(generator: Option<&Generator>, analysis: Option<&Analysis>) -> Self {
        let both = [generator.map(|generator| &generator.panics), analysis.map(|analysis| &analysis.panics)];
        Self(both.into_iter().flatten().flat_map(|panics| panics.0.clone()).collect())
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.0.extend_from_slice(&other.0);
    }

    /// Checks the status of a call that ran closures, and resumes the panic that ended it, if one did.
    pub(crate) fn check(&self, status: sys::lpdist_status, message: &str) -> Result<()> {
        for parked in &self.0 {
            let mut parked = parked.lock().unwrap();
            if let Some(index) = parked.iter().position(|(ticket, _)| message.contains(ticket)) {
                let (_, payload) = parked.swap_remove(index);
                drop(parked);
                resume_unwind(payload);
            }
        }
        check(status, message)
    }
}

/// The user data of a C callback.
struct Closure<F> {
    function: F,
    parked: Arc<Parked>,
}

impl<F> Closure<F> {
    fn into_user(function: F) -> (*mut c_void, Panics) {
        let parked = Arc::<Parked>::default();
        let panics = Panics(vec![parked.clone()]);
        (Box::into_raw(Box::new(Self { function, parked })).cast(), panics)
    }

    unsafe extern "C" fn destroy(user: *mut c_void) {
        // The panic hook has reported it, and there is no caller to resume it in.
        mem::forget(catch_unwind(AssertUnwindSafe(|| drop(Box::from_raw(user.cast::<Self>())))));
    }

    unsafe fn call(
        user: *mut c_void,
        rep: *mut sys::lpdist_rep,
        body: impl FnOnce(&F, &mut Rep, &mut Rng) -> Result<(), Stop>,
    ) -> sys::lpdist_status {
        static TICKETS: AtomicU64 = AtomicU64::new(0);
        let closure = &*user.cast::<Self>();
        let rng = sys::lpdist_rep_rng(rep);
        let cause = match catch_unwind(AssertUnwindSafe(|| body(&closure.function, &mut *rep.cast(), &mut *rng.cast())))
        {
            Ok(Ok(())) => return Status::Ok as _,
            Ok(Err(Stop::NoInterval)) => return Status::NoInterval as _,
            Ok(Err(Stop::NoMemory)) => return Status::NoMem as _,
            Ok(Err(Stop::Failed(cause))) => cause,
            Err(payload) => {
                let ticket = format!("the closure panicked (#{})", TICKETS.fetch_add(1, Ordering::Relaxed));
                closure.parked.lock().unwrap().push((ticket.clone(), payload));
                ticket
            }
        };
        sys::lpdist_rep_fail(rep, CString::new(cause.replace('\0', " ")).unwrap_or_default().as_ptr())
    }

    /// Frees the closure unless the library has taken it.
    unsafe fn check_taken(user: *mut c_void, status: sys::lpdist_status) -> Result<()> {
        if status != Status::Ok as _ {
            Self::destroy(user);
        }
        check(status, "")
    }
}

handle! {
    /// Makes a sample of n units. Its closure may run on several threads at once, so this does not compile:
    ///
    /// ```compile_fail,E0277
    /// let calls = std::cell::Cell::new(0);
    /// lpdist::Generator::new(move |_, _| Ok(calls.set(calls.get() + 1)));
    /// ```
    Generator(lpdist_generator, lpdist_generator_free), panics: Panics
}

handle! {
    /// Makes an interval from a sample.
    Analysis(lpdist_analysis, lpdist_analysis_free), panics: Panics
}

thread_safe!(Generator, Analysis);

impl Generator {
    /// The closure is dropped with the last handle that needs it.
    pub fn new<F>(generate: F) -> Result<Self>
    where
        F: Fn(&mut Rep, &mut Rng) -> Result<(), Stop> + Send + Sync + 'static,
    {
        unsafe extern "C" fn call<F>(rep: *mut sys::lpdist_rep, user: *mut c_void) -> sys::lpdist_status
        where
            F: Fn(&mut Rep, &mut Rng) -> Result<(), Stop>,
        {
            Closure::<F>::call(user, rep, |generate, rep, rng| generate(rep, rng))
        }

        check_version()?;
        let (user, panics) = Closure::into_user(generate);
        let mut generator = Self { raw: ptr::null_mut(), panics };
        unsafe {
            Closure::<F>::check_taken(user, sys::lpdist_generator_new(call::<F>, user, &mut generator.raw))?;
            Closure::<F>::check_taken(
                user,
                sys::lpdist_generator_set_destructor(generator.raw, Closure::<F>::destroy),
            )?;
        }
        Ok(generator)
    }
}

impl Analysis {
    /// The closure returns a length as an `f64`, an [`Interval`], an array of `(name, Interval)`, or `()` if it has
    /// reported its intervals through the [`Rep`]. It is dropped with the last handle that needs it.
    pub fn new<F, R>(analyse: F) -> Result<Self>
    where
        F: Fn(&Rep, &mut Rng) -> Result<R, Stop> + Send + Sync + 'static,
        R: Into<Finding>,
    {
        unsafe extern "C" fn call<F, R>(
            rep: *mut sys::lpdist_rep,
            length: *mut f64,
            user: *mut c_void,
        ) -> sys::lpdist_status
        where
            F: Fn(&Rep, &mut Rng) -> Result<R, Stop>,
            R: Into<Finding>,
        {
            Closure::<F>::call(user, rep, |analyse, rep, rng| {
                match analyse(rep, rng)?.into() {
                    Finding::Length(value) => *length = value,
                    Finding::Interval(interval) => rep.set_interval(interval),
                    Finding::Named(all) => {
                        all.into_iter().try_for_each(|(name, one)| rep.set_named_interval(name, one))?
                    }
                }
                Ok(())
            })
        }

        check_version()?;
        let (user, panics) = Closure::into_user(analyse);
        let mut analysis = Self { raw: ptr::null_mut(), panics };
        unsafe {
            Closure::<F>::check_taken(user, sys::lpdist_analysis_new(call::<F, R>, user, &mut analysis.raw))?;
            Closure::<F>::check_taken(user, sys::lpdist_analysis_set_destructor(analysis.raw, Closure::<F>::destroy))?;
        }
        Ok(analysis)
    }
}
