//! The study, the question, and how to answer it.

use crate::callback::Panics;
use crate::error::{c_text, check, check_version, optional_c_text, optional_text, or_null, text};
use crate::{progress, sys, Analysis, Answer, Condition, Criterion, Error, Generator, Measure, Method, Result, Status};
use std::{fmt, ptr};

/// The names that [`Design::set`] takes.
pub fn settings() -> impl Iterator<Item = String> {
    (0..).map_while(|index| unsafe { optional_text(sys::lpdist_setting(index)) })
}

/// The design may be null.
pub(crate) unsafe fn setting_of(design: *const sys::lpdist_design, setting: &str) -> Option<String> {
    let setting = c_text(setting).ok()?;
    let mut bytes = vec![0u8; sys::lpdist_design_get(design, setting.as_ptr(), ptr::null_mut(), 0) + 1];
    let size = sys::lpdist_design_get(design, setting.as_ptr(), bytes.as_mut_ptr().cast(), bytes.len());
    (size > 0).then(|| String::from_utf8_lossy(&bytes[..size]).into_owned())
}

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
        /// Screened method: the time of the generator and the proxy, as a share of a whole repetition's.
        proxy_cost: f64 = lpdist_design_set_proxy_cost;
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

    /// Sets any setting by the name of the tool's option: `set("half-width", 0.25)`, `set("level", "90%")`.
    pub fn set(&mut self, setting: &str, value: impl fmt::Display) -> Result<&mut Self> {
        let (setting, value) = (c_text(setting)?, c_text(&value.to_string())?);
        self.finish(unsafe { sys::lpdist_design_set(self.raw, setting.as_ptr(), value.as_ptr()) })
    }

    /// A setting's value, or else its default, as [`Design::set`] takes it; `None` if it has neither.
    pub fn get(&self, setting: &str) -> Option<String> {
        unsafe { setting_of(self.raw, setting) }
    }

    /// Adds a condition on the interval of that name, or with `None` on the only one, or on every one.
    pub fn condition(&mut self, interval: Option<&str>, kind: Condition, value: f64) -> Result<&mut Self> {
        let interval = optional_c_text(interval)?;
        self.finish(unsafe { sys::lpdist_design_set_condition(self.raw, or_null(&interval), kind as _, value) })
    }

    /// The probabilities to answer for, if one is all that the question lacks.
    pub fn usual_probabilities(&self) -> Vec<f64> {
        let usual = |index| unsafe { sys::lpdist_design_usual_probability(self.raw, index) };
        (0..).map(usual).take_while(|probability| !probability.is_nan()).collect()
    }

    /// Screened method: a cheap analysis whose length goes up and down with the real one.
    pub fn proxy(&mut self, proxy: &Analysis) -> Result<&mut Self> {
        self.panics.add(&proxy.panics);
        self.finish(unsafe { sys::lpdist_design_set_proxy(self.raw, proxy.raw) })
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
