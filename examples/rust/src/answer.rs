//! The answer to a design's question.

use crate::callback::Panics;
use crate::error::{check, text};
use crate::{sys, Field, Method, Result, Status, Warning};
use std::slice;

handle! {
    /// An `lpdist_result`: n, its uncertainty, the LP curve and the warnings.
    Answer(lpdist_result, lpdist_result_free)
}
thread_safe!(Answer);

/// The lengths that were simulated at one size.
#[derive(Clone, Copy, Debug)]
pub struct Batch<'a> {
    /// The size.
    pub n: i64,
    /// The number of the first repetition.
    pub first: i64,
    /// NaN stands for no interval.
    pub lengths: &'a [f64],
}

impl Answer {
    fn status(&self) -> (sys::lpdist_status, String) {
        unsafe { (sys::lpdist_result_status(self.raw), text(sys::lpdist_result_message(self.raw))) }
    }

    pub(crate) fn checked(self, panics: &Panics) -> Result<Self> {
        match self.status() {
            (status, _) if status == Status::Stopped as _ => Ok(self),
            (status, message) => panics.check(status, &message).map(|()| self),
        }
    }

    /// Whether the run went to its end. If not, this is the best answer so far.
    pub fn is_final(&self) -> bool {
        self.status().0 == Status::Ok as _
    }

    /// The answer if it is final, else an error that says why the run stopped.
    pub fn finished(self) -> Result<Self> {
        let (status, message) = self.status();
        check(status, &message).map(|()| self)
    }

    /// The number of units; 0 if the run was stopped before it had an answer.
    pub fn n(&self) -> i64 {
        unsafe { sys::lpdist_result_n(self.raw) }
    }

    /// `None` where the field does not apply.
    pub fn value(&self, field: Field) -> Option<f64> {
        Some(unsafe { sys::lpdist_result_value(self.raw, field as _) }).filter(|value| !value.is_nan())
    }

    /// The method that was used.
    pub fn method(&self) -> Option<Method> {
        Method::from_raw(unsafe { sys::lpdist_result_method(self.raw) })
    }

    /// The code and the text of each warning.
    pub fn warnings(&self) -> Vec<(Option<Warning>, String)> {
        let warning = |index| unsafe {
            let code = Warning::from_raw(sys::lpdist_result_warning_code(self.raw, index));
            (code, text(sys::lpdist_result_warning_text(self.raw, index)))
        };
        (0..unsafe { sys::lpdist_result_warning_count(self.raw) }).map(warning).collect()
    }

    /// The LP curve: the probability at size n of an interval no longer than the answer's length.
    pub fn curve(&self, n: i64) -> f64 {
        unsafe { sys::lpdist_result_curve(self.raw, n) }
    }

    /// The allowed size at which that curve rises through `probability`, unchecked.
    pub fn quantile(&self, probability: f64) -> Option<i64> {
        Some(unsafe { sys::lpdist_result_quantile(self.raw, probability) }).filter(|&n| n > 0)
    }

    /// What was simulated, in the order run.
    pub fn batches(&self) -> impl Iterator<Item = Batch<'_>> {
        (0..).map_while(|index| unsafe {
            let (mut n, mut first, mut count) = (0, 0, 0);
            let lengths = sys::lpdist_result_lengths(self.raw, index, &mut n, &mut first, &mut count);
            (!lengths.is_null()).then(|| Batch { n, first, lengths: slice::from_raw_parts(lengths, count as usize) })
        })
    }
}
