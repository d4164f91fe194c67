//! The study, the question, and how to answer it.

use crate::callback::Panics;
use crate::error::{c_text, check, check_version, text};
use crate::{progress, sys, Analysis, Answer, Criterion, Error, Generator, Measure, Method, Result, Status};
use std::ptr;

handle! {
    /// Set two of length, probability and n, and [`Design::solve`] finds the third.
    Design(lpdist_design, lpdist_design_free), panics: Panics
}
thread_safe!(Design);

macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident: $kind:ty = $function:ident;)*) => {$(
        $(#[$doc])*
        pub fn $name(&mut self, $name: $kind) -> Result<&mut Self> {
            self.finish(unsafe { sys::$function(self.raw, $name as _) })
        }
    )*};
}

impl Design {
    /// The design shares the two, so they may be dropped at once.
    pub fn new(generator: &Generator, analysis: &Analysis) -> Result<Self> {
        Self::from_parts(Some(generator), Some(analysis))
    }

    /// A design that lacks what it will not call, such as one for ask and tell.
    pub fn from_parts(generator: Option<&Generator>, analysis: Option<&Analysis>) -> Result<Self> {
        check_version()?;
        let mut raw = ptr::null_mut();
        let generate = generator.map_or(ptr::null(), |generator| generator.raw);
        let analyse = analysis.map_or(ptr::null(), |analysis| analysis.raw);
        check(unsafe { sys::lpdist_design_new(generate, analyse, &mut raw) }, "")?;
        Self::adopt(raw, Panics::of(generator, analysis))
    }

    pub(crate) fn adopt(raw: *mut sys::lpdist_design, panics: Panics) -> Result<Self> {
        let mut design = Self { raw, panics };
        design.finish(unsafe { sys::lpdist_design_set_progress(raw, progress::report, ptr::null_mut()) })?;
        Ok(design)
    }

    pub(crate) fn message(&self) -> String {
        unsafe { text(sys::lpdist_design_message(self.raw)) }
    }

    fn finish(&mut self, status: sys::lpdist_status) -> Result<&mut Self> {
        check(status, &self.message())?;
        Ok(self)
    }

    /// Answers the question. A run that is stopped by a limit is an error here, lest its answer pass for a final one.
    pub fn solve(&self) -> Result<Answer> {
        self.solve_with(|_, _| true)?.finished()
    }

    /// Calls `progress(done, expected)` on this thread about 20 times a second, and stops if it returns false.
    /// A run that is stopped gives its best answer so far: see [`Answer::finished`].
    pub fn solve_with(&self, progress: impl FnMut(i64, i64) -> bool) -> Result<Answer> {
        let mut answer = Answer { raw: ptr::null_mut() };
        progress::watch(progress, || unsafe { sys::lpdist_solve(self.raw, &mut answer.raw) });
        answer.checked(&self.panics)
    }

    setters! {
        /// The whole length, not half of it.
        length: f64 = lpdist_design_set_length;
        /// The probability of an interval at most that long.
        probability: f64 = lpdist_design_set_probability;
        /// Units in all groups together.
        n: i64 = lpdist_design_set_n;
        /// The level of the interval.
        level: f64 = lpdist_design_set_level;
        /// What the lengths have to achieve.
        criterion: Criterion = lpdist_design_set_criterion;
        /// What a length is.
        measure: Measure = lpdist_design_set_measure;
        /// The smallest size allowed.
        min_n: i64 = lpdist_design_set_min_n;
        /// The largest size allowed.
        max_n: i64 = lpdist_design_set_max_n;
        /// Sizes are multiples of this; with two groups, the first group's are.
        step: i64 = lpdist_design_set_step;
        /// Two groups, of n1 and ceil(ratio x n1) units.
        ratio: f64 = lpdist_design_set_ratio;
        /// The share of enrolled units expected to be lost.
        dropout: f64 = lpdist_design_set_dropout;
        /// How to answer.
        method: Method = lpdist_design_set_method;
        /// The effort, as a number of repetitions.
        repetitions: i64 = lpdist_design_set_repetitions;
        /// The effort, as the share of n within which its Monte Carlo interval must lie.
        tolerance: f64 = lpdist_design_set_tolerance;
        /// Stop after this many repetitions in all.
        max_repetitions: i64 = lpdist_design_set_max_repetitions;
        /// Stop simulating after this long.
        max_seconds: f64 = lpdist_design_set_max_seconds;
        /// The seed of the random streams.
        seed: u64 = lpdist_design_set_seed;
        /// 1 runs every closure on the calling thread; 0 is all the threads that the process may use.
        threads: i32 = lpdist_design_set_threads;
        /// Two-point method: the bins by Lambda_r.
        bins: i32 = lpdist_design_set_bins;
        /// Two-point method: the SD of normal noise added to each length.
        jitter: f64 = lpdist_design_set_jitter;
    }

    /// Names what the closures compute: a checkpoint loads only under the same label.
    pub fn label(&mut self, label: &str) -> Result<&mut Self> {
        let label = c_text(label)?;
        self.finish(unsafe { sys::lpdist_design_set_label(self.raw, label.as_ptr()) })
    }

    /// Lambda and tau of Theorem 1: one of each, or many drawn from a design prior.
    pub fn asymptotics(&mut self, lambda: &[f64], tau: &[f64]) -> Result<&mut Self> {
        if lambda.len() != tau.len() {
            return Err(Error::new(Status::Invalid, "lambda and tau must have as many values as each other"));
        }
        let count = lambda.len() as i64;
        self.finish(unsafe { sys::lpdist_design_set_asymptotics(self.raw, lambda.as_ptr(), tau.as_ptr(), count) })
    }

    /// The most threads that a run will use.
    pub fn thread_count(&self) -> usize {
        unsafe { sys::lpdist_design_threads(self.raw) as usize }
    }
}
