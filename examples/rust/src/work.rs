//! Ask and tell for any design, one repetition at a time: with conditions, named intervals and screening too.

use crate::error::{c_text, check, rows_of};
use crate::{sys, Error, Interval, NamedInterval, Result, Search, Status, Task};
use std::ptr;

const MOST_SUMMARIES: usize = 64;

/// A repetition that is asked for. Its sample must depend on its number and its size alone, since a screened search
/// asks for the same one twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Job {
    /// What is wanted of it.
    pub task: Task,
    /// Seed the generator from this.
    pub number: i64,
    /// The units in all.
    pub n: i64,
    /// The units in each group. Without a ratio in the design, all are in the first.
    pub groups: [i64; 2],
}

/// What a job gave. The library applies the design's measure and conditions.
#[derive(Clone, Debug, PartialEq)]
pub enum Told {
    /// The distance between the limits; NaN for no interval.
    Length(f64),
    /// The interval, and the truth or NaN.
    Interval(Interval, f64),
    /// Several intervals.
    Named(Vec<NamedInterval>),
    /// For [`Task::Proxy`] where there is no proxy: numbers that describe the sample, such as those of [`summarise`].
    Summaries(Vec<f64>),
}

/// Describes a table, stored by column, so that a screened search can learn a proxy.
pub fn summarise(sample: &[f64], columns: usize) -> Result<Told> {
    let (rows, mut summaries) = (rows_of(sample, columns)?, [0.0; MOST_SUMMARIES]);
    let count = unsafe { sys::lpdist_summarise(sample.as_ptr(), rows, columns as i64, summaries.as_mut_ptr()) };
    Ok(Told::Summaries(summaries[..count as usize].into()))
}

fn count_of<T>(items: &[T]) -> i32 {
    items.len().try_into().unwrap_or(i32::MAX)
}

impl Search {
    /// All that can be run now, in parallel if you like; nothing once the search has ended.
    pub fn ask_all(&self) -> Result<Vec<Job>> {
        let (mut task, mut count, none) = (0, 0, ptr::null_mut());
        check(unsafe { sys::lpdist_search_ask_all(self.raw, &mut task, none, none, none, 0, &mut count) }, "")?;
        let [mut numbers, mut sizes, mut firsts] = [(); 3].map(|()| vec![0; count as usize]);
        let out = [&mut numbers, &mut sizes, &mut firsts].map(|array| array.as_mut_ptr());
        check(
            unsafe { sys::lpdist_search_ask_all(self.raw, &mut task, out[0], out[1], out[2], count, &mut count) },
            "",
        )?;

        let task = Task::from_raw(task).ok_or_else(|| Error::new(Status::Unsupported, "the task is a new one"))?;
        let job = |((number, n), first)| Job { task, number, n, groups: [first, n - first] };
        Ok(numbers.into_iter().zip(sizes).zip(firsts).map(job).collect())
    }

    /// The level of the two-sided interval to compute.
    pub fn level(&self) -> f64 {
        unsafe { sys::lpdist_search_level(self.raw) }
    }

    /// The repetitions done, and an estimate of those needed in all.
    pub fn progress(&self) -> (i64, i64) {
        let (mut done, mut expected) = (0, 0);
        unsafe { sys::lpdist_search_progress(self.raw, &mut done, &mut expected) };
        (done, expected)
    }

    /// Tells what one job gave.
    pub fn tell_job(&mut self, job: Job, told: &Told) -> Result<()> {
        let (raw, task, number) = (self.raw, job.task as _, job.number);
        self.finish(match told {
            Told::Length(length) => unsafe { sys::lpdist_search_tell_length(raw, task, number, *length) },
            Told::Interval(Interval { estimate, lower, upper }, truth) => unsafe {
                sys::lpdist_search_tell_limits(raw, task, number, 1, ptr::null(), estimate, lower, upper, truth)
            },
            Told::Named(all) => return self.tell_named(job, all),
            Told::Summaries(all) => unsafe {
                sys::lpdist_search_tell_summaries(raw, number, count_of(all), all.as_ptr())
            },
        })
    }

    fn tell_named(&mut self, job: Job, all: &[NamedInterval]) -> Result<()> {
        let names = all.iter().map(|named| c_text(&named.name)).collect::<Result<Vec<_>>>()?;
        let names: Vec<_> = names.iter().map(|name| name.as_ptr()).collect();
        let each = |part: fn(&NamedInterval) -> f64| all.iter().map(part).collect::<Vec<_>>();
        self.finish(unsafe {
            sys::lpdist_search_tell_limits(
                self.raw,
                job.task as _,
                job.number,
                count_of(all),
                names.as_ptr(),
                each(|named| named.interval.estimate).as_ptr(),
                each(|named| named.interval.lower).as_ptr(),
                each(|named| named.interval.upper).as_ptr(),
                each(|named| named.truth).as_ptr(),
            )
        })
    }
}
