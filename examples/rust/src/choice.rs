//! The choice among candidate designs.

use crate::callback::Panics;
use crate::error::{c_text, check, check_version, text};
use crate::search::saved;
use crate::{progress, sys, Answer, Design, Error, Field, Job, Report, Result, Search, Status, Told};
use std::any::Any;
use std::cell::Cell;
use std::ffi::c_void;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};
use std::ptr;
use std::rc::Rc;

/// The user data of a C callback. It is called on the caller's thread, so its panic can wait here.
struct Cost {
    function: Box<dyn Fn(i64, i64) -> f64>,
    panic: Cell<Option<Box<dyn Any + Send>>>,
}

unsafe extern "C" fn call_cost(n1: i64, n2: i64, user: *mut c_void) -> f64 {
    let cost = &*user.cast::<Cost>();
    catch_unwind(AssertUnwindSafe(|| (cost.function)(n1, n2))).unwrap_or_else(|payload| {
        cost.panic.set(Some(payload));
        f64::NAN // which ends the choice
    })
}

enum Price {
    Closure(Rc<Cost>),
    Formula(String),
}

/// Finds the cheapest design that meets its target, or the best within a budget. Candidates count from 0.
///
/// ```
/// let mut choice = lpdist::Choice::new()?;
/// for (sd, price) in [("2", 1.0), ("1", 2.0)] {
///     let mut design = lpdist::Model::new("mean")?.set("sd", sd)?.design()?;
///     choice.add(design.length(0.5)?.probability(0.8)?, move |n, _| price * n as f64)?;
/// }
/// let best = choice.solve()?;
/// assert_eq!((best, choice.answer(best)?.n()), (1, 73));
/// # Ok::<(), lpdist::Error>(())
/// ```
pub struct Choice {
    raw: *mut sys::lpdist_choice,
    prices: Vec<Price>,
    panics: Panics,
}

impl Drop for Choice {
    fn drop(&mut self) {
        unsafe { sys::lpdist_choice_free(self.raw) }
    }
}

/// The search that a choice needs next, for ask and tell.
pub struct Turn<'a> {
    /// Whose it is.
    pub candidate: usize,
    /// Its samples must depend on this too.
    pub seed: u64,
    search: ManuallyDrop<Search>, // it is the choice's, so no `&mut` to it may get out
    choice: PhantomData<&'a mut Choice>,
}

impl Deref for Turn<'_> {
    type Target = Search;

    fn deref(&self) -> &Search {
        &self.search
    }
}

impl Turn<'_> {
    /// As [`Search::tell_job`].
    pub fn tell_job(&mut self, job: Job, told: &Told) -> Result<()> {
        self.search.tell_job(job, told)
    }
}

impl Choice {
    /// One without candidates.
    pub fn new() -> Result<Self> {
        check_version()?;
        let mut choice = Self { raw: ptr::null_mut(), prices: Vec::new(), panics: Panics::default() };
        check(unsafe { sys::lpdist_choice_new(&mut choice.raw) }, "").map(|()| choice)
    }

    fn resume_panic(&self) {
        for price in &self.prices {
            if let Price::Closure(cost) = price {
                if let Some(panic) = cost.panic.take() {
                    resume_unwind(panic);
                }
            }
        }
    }

    fn finish(&self, status: sys::lpdist_status) -> Result<()> {
        self.resume_panic();
        self.panics.check(status, &unsafe { text(sys::lpdist_choice_message(self.raw)) })
    }

    fn adopt(&mut self, design: &Design, price: Price, status: sys::lpdist_status) -> Result<&mut Self> {
        self.panics.add(&design.panics);
        self.prices.push(price);
        let outcome = self.finish(status);
        if outcome.is_err() {
            self.prices.pop();
        }
        outcome.map(|()| self)
    }

    /// Adds the design as it is now. `cost(n1, n2)` is that of so many units in its groups; n2 is 0 for one group.
    pub fn add(&mut self, design: &Design, cost: impl Fn(i64, i64) -> f64 + 'static) -> Result<&mut Self> {
        let cost = Rc::new(Cost { function: Box::new(cost), panic: Cell::new(None) });
        let status =
            unsafe { sys::lpdist_choice_add(self.raw, design.raw, call_cost, Rc::as_ptr(&cost).cast_mut().cast()) };
        self.adopt(design, Price::Closure(cost), status)
    }

    /// The same with a formula, such as "n * (20 + cluster_size)".
    pub fn add_formula(&mut self, design: &Design, cost: &str) -> Result<&mut Self> {
        let formula = c_text(cost)?;
        let status = unsafe { sys::lpdist_choice_add_formula(self.raw, design.raw, formula.as_ptr()) };
        self.adopt(design, Price::Formula(cost.into()), status)
    }

    /// The most that the study may cost.
    pub fn budget(&mut self, budget: f64) -> Result<&mut Self> {
        self.finish(unsafe { sys::lpdist_choice_set_budget(self.raw, budget) }).map(|()| self)
    }

    /// Makes the choice, and gives the candidate that was chosen.
    pub fn solve(&mut self) -> Result<usize> {
        self.run(|_, _, _| true)
    }

    /// The same, with `progress(choice, done, expected)`, which may save the choice, and stops it by returning false.
    /// A stop is an error, after which this may be called again.
    pub fn run(&mut self, mut progress: impl FnMut(&Self, i64, i64) -> bool) -> Result<usize> {
        let progress = |done, expected| progress(self, done, expected);
        self.finish(progress::watch(progress, || unsafe { sys::lpdist_choice_run(self.raw) }))?;
        let is_best = |&candidate: &usize| self.result(candidate).value(Field::Best) == Some(1.0);
        (0..self.prices.len()).find(is_best).ok_or_else(|| Error::new(Status::NoMem, "memory ran out"))
    }

    /// For ask and tell: the search to bring to its end next; `None` once the choice is made.
    pub fn next_turn(&mut self) -> Result<Option<Turn<'_>>> {
        let (mut raw, mut candidate, mut seed) = (ptr::null_mut(), 0, 0);
        let next = || unsafe { sys::lpdist_choice_next(self.raw, &mut raw, &mut candidate, &mut seed) };
        self.finish(progress::watch(|_, _| true, next))?;
        let search = ManuallyDrop::new(Search { raw, panics: Panics::default() });
        Ok((!raw.is_null()).then_some(Turn { candidate: candidate as usize, seed, search, choice: PhantomData }))
    }

    fn result(&self, candidate: usize) -> Answer {
        let mut answer = Answer { raw: ptr::null_mut() };
        unsafe { sys::lpdist_choice_result(self.raw, candidate.try_into().unwrap_or(-1), &mut answer.raw) };
        self.resume_panic();
        answer
    }

    /// A candidate's latest answer, or why it cannot meet its target.
    pub fn answer(&self, candidate: usize) -> Result<Answer> {
        self.result(candidate).checked(&self.panics)
    }

    /// Adds every candidate to the report, which then tells of the choice.
    pub fn add_to<'a>(&self, report: &'a mut Report) -> Result<&'a mut Report> {
        for (candidate, price) in self.prices.iter().enumerate() {
            report.add(&self.result(candidate))?;
            if let Price::Formula(formula) = price {
                report.note("--cost", formula)?;
            }
        }
        Ok(report)
    }

    /// A checkpoint of all that was told.
    pub fn save(&self) -> Result<Vec<u8>> {
        saved(|buffer, capacity, size| unsafe { sys::lpdist_choice_save(self.raw, buffer, capacity, size) })
    }

    /// Continues from a checkpoint, in a choice with the same candidates that has not begun.
    pub fn load(&mut self, bytes: &[u8]) -> Result<()> {
        let load = || unsafe { sys::lpdist_choice_load(self.raw, bytes.as_ptr().cast(), bytes.len()) };
        self.finish(progress::watch(|_, _| true, load))
    }
}
