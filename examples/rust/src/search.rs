//! Ask and tell, and checkpoints.

use crate::callback::Panics;
use crate::error::{check, text};
use crate::{progress, sys, Answer, Design, Error, Result, Status};
use std::{ffi::c_void, ptr};

/// Repetitions `first..first + count` at size `n`.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    pub n: i64,
    pub first: i64,
    pub count: i64,
}

/// What some repetitions gave. The last two may be left empty.
#[derive(Clone, Debug, Default)]
pub struct Outcomes {
    /// From 0 to infinity; NaN for no interval.
    pub lengths: Vec<f64>,
    /// 1 if the interval covers the truth, 0 if not, NaN if that is unknown.
    pub covered: Vec<f64>,
    /// Lambda_r, or NaN.
    pub lambdas: Vec<f64>,
}

handle! {
    /// Asks for repetitions and is told their outcomes, in any parts and any order.
    Search(lpdist_search, lpdist_search_free), panics: Panics
}

handle! {
    /// Runs repetitions on the design's threads.
    Runner(lpdist_runner, lpdist_runner_free), panics: Panics
}

thread_safe!(Search, Runner);

impl Search {
    /// For the design as it is now.
    pub fn new(design: &Design) -> Result<Self> {
        let mut search = Self { raw: ptr::null_mut(), panics: design.panics.clone() };
        let status = progress::watch(|_, _| true, || unsafe { sys::lpdist_search_new(design.raw, &mut search.raw) });
        search.finish(status).map(|()| search)
    }

    pub(crate) fn finish(&self, status: sys::lpdist_status) -> Result<()> {
        self.panics.check(status, &unsafe { text(sys::lpdist_search_message(self.raw)) })
    }

    /// The next repetitions that are needed; `None` once the search has ended. With conditions or screening, use
    /// [`Search::ask_all`].
    pub fn ask(&self) -> Result<Option<Request>> {
        let (mut n, mut first, mut count) = (0, 0, 0);
        check(unsafe { sys::lpdist_search_ask(self.raw, &mut n, &mut first, &mut count) }, "")?;
        Ok((count > 0).then_some(Request { n, first, count }))
    }

    /// Tells the outcomes of the repetitions from `first` on.
    pub fn tell(&mut self, first: i64, outcomes: &Outcomes) -> Result<()> {
        let Outcomes { lengths, covered, lambdas } = outcomes;
        let optional = |values: &[f64]| match values.len() {
            0 => Ok(ptr::null()),
            count if count == lengths.len() => Ok(values.as_ptr()),
            count => Err(Error::new(Status::Invalid, format!("{count} values go with {} lengths", lengths.len()))),
        };
        let (count, covered, lambdas) = (lengths.len() as i64, optional(covered)?, optional(lambdas)?);
        self.finish(unsafe { sys::lpdist_search_tell(self.raw, first, count, lengths.as_ptr(), covered, lambdas) })
    }

    /// Runs the design's closures until the search ends, a limit is reached, or `progress(search, done, expected)`
    /// returns false; that is the place to save checkpoints. After a stop or an error it may be called again.
    pub fn run(&mut self, mut progress: impl FnMut(&Self, i64, i64) -> bool) -> Result<Answer> {
        let progress = |done, expected| progress(self, done, expected);
        let status = progress::watch(progress, || unsafe { sys::lpdist_search_run(self.raw) });
        if status != Status::Stopped as _ {
            self.finish(status)?;
        }
        self.answer()
    }

    /// The answer, or the best one so far: see [`Answer::finished`].
    pub fn answer(&self) -> Result<Answer> {
        let mut answer = Answer { raw: ptr::null_mut() };
        unsafe { sys::lpdist_search_result(self.raw, &mut answer.raw) };
        answer.checked(&self.panics)
    }

    /// A checkpoint of all that was told.
    pub fn save(&self) -> Result<Vec<u8>> {
        saved(|buffer, capacity, size| unsafe { sys::lpdist_search_save(self.raw, buffer, capacity, size) })
    }

    /// Continues from a checkpoint, in a search that has been told nothing.
    pub fn load(&mut self, bytes: &[u8]) -> Result<()> {
        self.finish(unsafe { sys::lpdist_search_load(self.raw, bytes.as_ptr().cast(), bytes.len()) })
    }
}

/// The bytes that `save(buffer, capacity, size)` writes.
pub(crate) fn saved(save: impl Fn(*mut c_void, usize, &mut usize) -> sys::lpdist_status) -> Result<Vec<u8>> {
    let mut size = 0;
    check(save(ptr::null_mut(), 0, &mut size), "")?;
    let mut bytes = vec![0u8; size];
    check(save(bytes.as_mut_ptr().cast(), bytes.len(), &mut size), "")?;
    Ok(bytes)
}

/// Room for one value a repetition; a count that memory cannot hold is an error, not an abort.
fn room_for(count: i64) -> Result<Vec<f64>> {
    let (mut values, count) = (Vec::new(), usize::try_from(count.max(0)).unwrap_or(usize::MAX));
    values.try_reserve_exact(count).map_err(|_| Error::new(Status::NoMem, format!("no room for {count} outcomes")))?;
    values.resize(count, f64::NAN);
    Ok(values)
}

impl Runner {
    /// For the design as it is now.
    pub fn new(design: &Design) -> Result<Self> {
        let mut runner = Self { raw: ptr::null_mut(), panics: design.panics.clone() };
        check(unsafe { sys::lpdist_runner_new(design.raw, &mut runner.raw) }, &design.message())?;
        Ok(runner)
    }

    /// Runs the repetitions, which need not be ones that a search asked for.
    pub fn run(&mut self, Request { n, first, count }: Request) -> Result<Outcomes> {
        let (mut lengths, mut covered, mut lambdas) = (room_for(count)?, room_for(count)?, room_for(count)?);
        let out = [&mut lengths, &mut covered, &mut lambdas].map(|values| values.as_mut_ptr());
        let run = || unsafe { sys::lpdist_runner_run(self.raw, n, first, count, out[0], out[1], out[2]) };
        let status = progress::watch(|_, _| true, run);
        self.panics.check(status, &unsafe { text(sys::lpdist_runner_message(self.raw)) })?;
        Ok(Outcomes { lengths, covered, lambdas })
    }
}
