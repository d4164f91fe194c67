//! One repetition: as a closure sees it, and run by hand.

use crate::callback::Panics;
use crate::error::{c_text, check, optional_c_text, optional_text, or_null, rows_of, text};
use crate::{sys, Design, Interval, NamedInterval, Result, Status, Stop, Table};
use std::{ptr, slice};

/// What a closure is asked for, its sample, and its memory. It cannot leave the closure:
///
/// ```compile_fail,E0521
/// let kept = std::sync::Mutex::new(None::<&[f64]>);
/// lpdist::Analysis::new(move |rep, _| {
///     *kept.lock().unwrap() = Some(rep.column(0));
///     Ok(1.0)
/// });
/// ```
#[repr(transparent)]
pub struct Rep(sys::lpdist_rep);

/// The library's memory is uninitialised, which a Rust slice may not be.
unsafe fn zeroed<'a, T>(block: *mut T, count: usize) -> Result<&'a mut [T], Stop> {
    if block.is_null() {
        return Err(Stop::NoMemory);
    }
    block.write_bytes(0, count);
    Ok(slice::from_raw_parts_mut(block, count))
}

impl Rep {
    fn raw(&self) -> *mut sys::lpdist_rep {
        (&self.0 as *const sys::lpdist_rep).cast_mut()
    }

    /// The number of independent units, all groups together.
    pub fn n(&self) -> usize {
        unsafe { sys::lpdist_rep_n(self.raw()) as usize }
    }

    /// The units in each group. Without a ratio in the design, all are in the first.
    pub fn groups(&self) -> [usize; 2] {
        [0, 1].map(|group| unsafe { sys::lpdist_rep_group_n(self.raw(), group) as usize })
    }

    /// The level of the two-sided interval to compute.
    pub fn level(&self) -> f64 {
        unsafe { sys::lpdist_rep_level(self.raw()) }
    }

    /// The repetition's number, from 0.
    pub fn number(&self) -> i64 {
        unsafe { sys::lpdist_rep_number(self.raw()) }
    }

    /// Which of the run's threads is calling, from 0.
    pub fn worker(&self) -> usize {
        unsafe { sys::lpdist_rep_worker(self.raw()) as usize }
    }

    /// Makes the sample, a table of zeros stored by column.
    pub fn alloc_sample(&mut self, rows: usize, columns: usize) -> Result<&mut [f64], Stop> {
        let count = rows.checked_mul(columns).ok_or(Stop::NoMemory)?;
        unsafe { zeroed(sys::lpdist_rep_alloc_sample(self.raw(), rows as i64, columns as i64), count) }
    }

    /// Makes bytes for the analysis, for data that are no table.
    pub fn alloc_bytes(&mut self, size: usize) -> Result<&mut [u8], Stop> {
        unsafe { zeroed(sys::lpdist_rep_alloc_bytes(self.raw(), size).cast(), size) }
    }

    /// Working memory, which later repetitions reuse.
    #[allow(clippy::mut_from_ref)] // each call gives a block of its own
    pub fn scratch(&self, count: usize) -> Result<&mut [f64], Stop> {
        let size = count.checked_mul(std::mem::size_of::<f64>()).ok_or(Stop::NoMemory)?;
        unsafe { zeroed(sys::lpdist_rep_scratch(self.raw(), size).cast(), count) }
    }

    /// The number of columns in the sample.
    pub fn columns(&self) -> usize {
        unsafe { sys::lpdist_rep_columns(self.raw()) as usize }
    }

    /// A column of the sample. Panics if there is no such column.
    pub fn column(&self, index: usize) -> &[f64] {
        assert!(index < self.columns(), "column {index} of a sample with {} columns", self.columns());
        match unsafe { (sys::lpdist_rep_column(self.raw(), index as i64), sys::lpdist_rep_rows(self.raw())) } {
            (_, 0) => &[],
            (values, rows) => unsafe { slice::from_raw_parts(values, rows as usize) },
        }
    }

    /// The column's name, if the generator is from the catalogue.
    pub fn column_name(&self, index: usize) -> Option<String> {
        unsafe { optional_text(sys::lpdist_rep_column_name(self.raw(), index as i64)) }
    }

    /// The generator's bytes.
    pub fn bytes(&self) -> Option<&[u8]> {
        let mut size = 0;
        let bytes = unsafe { sys::lpdist_rep_bytes(self.raw(), &mut size) };
        (!bytes.is_null()).then(|| unsafe { slice::from_raw_parts(bytes.cast(), size) })
    }

    /// Reports the true value, on the scale of the limits.
    pub fn set_truth(&self, truth: f64) {
        unsafe { sys::lpdist_rep_set_truth(self.raw(), truth) }
    }

    /// Reports the limit of sqrt(n) x the standard error under this repetition's process.
    pub fn set_lambda(&self, lambda: f64) {
        unsafe { sys::lpdist_rep_set_lambda(self.raw(), lambda) }
    }

    /// Reports the estimate and the limits, which one-sided and relative lengths need, and so does coverage.
    pub fn set_interval(&self, interval: Interval) {
        unsafe { sys::lpdist_rep_set_interval(self.raw(), interval.estimate, interval.lower, interval.upper) }
    }

    /// Reports the true value for one of several intervals.
    pub fn set_named_truth(&self, name: &str, truth: f64) -> Result<()> {
        c_text(name).map(|name| unsafe { sys::lpdist_rep_set_named_truth(self.raw(), name.as_ptr(), truth) })
    }

    /// Reports one of several intervals; with NaN limits if this sample does not give it.
    pub fn set_named_interval(&self, name: &str, Interval { estimate, lower, upper }: Interval) -> Result<()> {
        let name = c_text(name)?;
        unsafe { sys::lpdist_rep_set_named_interval(self.raw(), name.as_ptr(), estimate, lower, upper) };
        Ok(())
    }

    /// The named intervals that were reported.
    pub fn named_intervals(&self) -> Vec<NamedInterval> {
        let named = |index| unsafe {
            let [mut estimate, mut lower, mut upper, mut truth] = [f64::NAN; 4];
            let name =
                sys::lpdist_rep_named_interval(self.raw(), index, &mut estimate, &mut lower, &mut upper, &mut truth);
            Some(NamedInterval { name: optional_text(name)?, interval: Interval { estimate, lower, upper }, truth })
        };
        (0..).map_while(named).collect()
    }

    /// The true value that was reported, or NaN.
    pub fn truth(&self) -> f64 {
        unsafe { sys::lpdist_rep_truth(self.raw()) }
    }

    /// The estimate and the limits that were reported, or NaN.
    pub fn interval(&self) -> Interval {
        let [estimate, lower, upper] =
            [sys::lpdist_rep_estimate, sys::lpdist_rep_lower, sys::lpdist_rep_upper].map(|f| unsafe { f(self.raw()) });
        Interval { estimate, lower, upper }
    }

    /// The length by the design's measure, once the analysis has run; NaN if there is no interval.
    pub fn length(&self) -> f64 {
        unsafe { sys::lpdist_rep_length(self.raw()) }
    }
}

handle! {
    /// Runs single repetitions on the calling thread, to look at their samples and intervals.
    Replay(lpdist_rep, lpdist_rep_free), panics: Panics
}

impl Replay {
    /// For the design as it is now, which needs no target.
    pub fn new(design: &Design) -> Result<Self> {
        let mut replay = Self { raw: ptr::null_mut(), panics: design.panics.clone() };
        check(unsafe { sys::lpdist_rep_new(design.raw, &mut replay.raw) }, &design.message())?;
        Ok(replay)
    }

    /// Runs repetition `number` at size n, just as a search does.
    pub fn run(&mut self, n: i64, number: i64) -> Result<&Rep> {
        self.finish(unsafe { sys::lpdist_rep_replay(self.raw, n, number) })
    }

    /// Runs the analysis alone on a table stored by column.
    pub fn analyse(&mut self, sample: &[f64], columns: usize) -> Result<&Rep> {
        let rows = rows_of(sample, columns)?;
        self.finish(unsafe { sys::lpdist_rep_analyse(self.raw, sample.as_ptr(), rows, columns as i64) })
    }

    /// The same on a table of the user's data. `columns` lists those to use, in the analysis' order; afterwards
    /// [`Table::reading`] says what was read.
    pub fn analyse_table(&mut self, table: &mut Table, columns: Option<&str>) -> Result<&Rep> {
        let columns = optional_c_text(columns)?;
        self.finish(unsafe { sys::lpdist_rep_analyse_table(self.raw, table.raw, or_null(&columns)) })
    }

    fn finish(&self, status: sys::lpdist_status) -> Result<&Rep> {
        if status != Status::NoInterval as _ {
            self.panics.check(status, &unsafe { text(sys::lpdist_rep_message(self.raw)) })?;
        }
        Ok(unsafe { &*self.raw.cast() })
    }
}
