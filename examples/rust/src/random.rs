//! Draws from a repetition's random stream.

use crate::sys;

/// A repetition's random stream. For an argument outside its range a draw is NaN, or -1 if it is a count.
#[repr(transparent)]
pub struct Rng(sys::lpdist_rng);

macro_rules! draws {
    ($($(#[$doc:meta])* $name:ident($($argument:ident: $kind:ty),*) -> $draw:ty = $function:ident;)*) => {$(
        $(#[$doc])*
        pub fn $name(&mut self $(, $argument: $kind)*) -> $draw {
            unsafe { sys::$function(&mut self.0 $(, $argument)*) }
        }
    )*};
}

macro_rules! fills {
    ($($name:ident($($argument:ident),*) = $function:ident;)*) => {$(
        /// Fills `out`. This is faster than a loop, and draws other values than it.
        pub fn $name(&mut self, out: &mut [f64] $(, $argument: f64)*) {
            unsafe { sys::$function(&mut self.0, out.as_mut_ptr(), out.len() as i64 $(, $argument)*) }
        }
    )*};
}

impl Rng {
    draws! {
        /// 64 random bits.
        bits() -> u64 = lpdist_rng_bits;
        /// Uniform on (0, 1), never either end.
        uniform() -> f64 = lpdist_rng_uniform;
        /// Uniform on `0..count`.
        index(count: i64) -> i64 = lpdist_rng_index;
        /// Normal.
        normal(mean: f64, sd: f64) -> f64 = lpdist_rng_normal;
        /// Exponential, with mean 1 / rate.
        exponential(rate: f64) -> f64 = lpdist_rng_exponential;
        /// Gamma, with mean shape / rate.
        gamma(shape: f64, rate: f64) -> f64 = lpdist_rng_gamma;
        /// Beta.
        beta(a: f64, b: f64) -> f64 = lpdist_rng_beta;
        /// Binomial.
        binomial(trials: i64, p: f64) -> i64 = lpdist_rng_binomial;
        /// Poisson.
        poisson(mean: f64) -> i64 = lpdist_rng_poisson;
    }

    fills! {
        fill_uniform() = lpdist_rng_fill_uniform;
        fill_normal(mean, sd) = lpdist_rng_fill_normal;
        fill_exponential(rate) = lpdist_rng_fill_exponential;
        fill_gamma(shape, rate) = lpdist_rng_fill_gamma;
    }
}
