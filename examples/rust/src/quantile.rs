//! The quantiles that intervals are made of; NaN for an argument outside its range.

macro_rules! quantiles {
    ($($(#[$doc:meta])* $name:ident($($argument:ident),*) = $function:ident;)*) => {$(
        $(#[$doc])*
        pub fn $name($($argument: f64),*) -> f64 {
            unsafe { crate::sys::$function($($argument),*) }
        }
    )*};
}

quantiles! {
    /// Of the standard normal distribution.
    normal(p) = lpdist_normal_quantile;
    /// Of Student's t distribution.
    t(p, df) = lpdist_t_quantile;
    /// Of the chi-square distribution.
    chisq(p, df) = lpdist_chisq_quantile;
    /// Of the F distribution.
    f(p, df1, df2) = lpdist_f_quantile;
    /// Of the beta distribution.
    beta(p, a, b) = lpdist_beta_quantile;
    /// Of the gamma distribution.
    gamma(p, shape, rate) = lpdist_gamma_quantile;
}
