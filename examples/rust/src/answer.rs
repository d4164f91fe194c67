//! The answer to a design's question.

use crate::callback::Panics;
use crate::design::setting_of;
use crate::error::{check, optional_text, text};
use crate::{sys, Condition, Field, Format, Method, Report, Result, Status, Warning};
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

/// One of the conditions that were asked.
#[derive(Clone, Debug, PartialEq)]
pub struct Requirement {
    /// The name of its interval, if it names one.
    pub interval: Option<String>,
    /// A half-width has become a length.
    pub kind: Option<Condition>,
    /// The length or the threshold.
    pub value: f64,
    /// Of this one by itself, at the answer's n.
    pub probability: f64,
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

    /// In the order given. A design that asks for one length alone has none.
    pub fn conditions(&self) -> Vec<Requirement> {
        let condition = |index: usize| {
            let (mut kind, mut value) = (0, 0.0);
            let name =
                unsafe { optional_text(sys::lpdist_result_condition(self.raw, index as i32, &mut kind, &mut value)) }?;
            let interval = Some(name).filter(|name| !name.is_empty());
            let probability = self.condition_curve(index, self.n());
            Some(Requirement { interval, kind: Condition::from_raw(kind), value, probability })
        };
        (0..).map_while(condition).collect()
    }

    /// As [`Answer::curve`], for one of those by itself.
    pub fn condition_curve(&self, index: usize, n: i64) -> f64 {
        unsafe { sys::lpdist_result_condition_curve(self.raw, index.try_into().unwrap_or(-1), n) }
    }

    /// A setting of the design that was solved, as [`crate::Design::get`] gives it.
    pub fn setting(&self, setting: &str) -> Option<String> {
        unsafe { setting_of(sys::lpdist_result_design(self.raw), setting) }
    }

    /// The answer as text, a protocol sentence, a record or a figure. [`Report`] has options, and takes several.
    pub fn report(&self, format: Format) -> Result<String> {
        Report::new()?.add(self)?.write(format)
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
