//! The enumerations of the C headers, which document each value.

use std::ffi::c_int;

macro_rules! enumeration {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $value:literal,)* }) => {
        $(#[$doc])*
        #[allow(missing_docs)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($variant = $value,)*
        }

        impl $name {
            /// `None` for a value that a later release of the library has added.
            pub fn from_raw(raw: c_int) -> Option<Self> {
                [$(Self::$variant),*].into_iter().find(|&known| known as c_int == raw)
            }
        }
    };
}

enumeration! {
    /// How a call ended.
    Status {
        Ok = 0,
        NoInterval = 1,
        Stopped = 2,
        Callback = 3,
        NoMem = 4,
        Invalid = 5,
        State = 6,
        Unsupported = 7,
        Unreachable = 8,
        Limit = 9,
        Checkpoint = 10,
    }
}

enumeration! {
    /// How to answer.
    Method {
        Auto = 0,
        Exact = 1,
        Verified = 2,
        TwoPoint = 3,
        Asymptotic = 4,
        Grid = 5,
    }
}

enumeration! {
    /// What the lengths have to achieve.
    Criterion {
        Length = 0,
        GivenCoverage = 1,
        MeanLength = 2,
    }
}

enumeration! {
    /// What a length is.
    Measure {
        Full = 0,
        Lower = 1,
        Upper = 2,
        Relative = 3,
    }
}

enumeration! {
    /// The texts that describe a model or a parameter.
    Text {
        Name = 0,
        Meaning = 1,
        Units = 2,
        Details = 3,
        Example = 4,
        Range = 5,
        Default = 6,
        Value = 7,
        Applies = 8,
    }
}

enumeration! {
    /// What a parameter takes.
    Kind {
        None = 0,
        Number = 1,
        Uncertain = 2,
        Choice = 3,
        Table = 4,
    }
}

enumeration! {
    /// The numbers in an answer.
    Field {
        N = 0,
        NFirst = 1,
        NLow = 2,
        NHigh = 3,
        Group1 = 4,
        Group2 = 5,
        Enrol = 6,
        Length = 7,
        LengthSe = 8,
        Probability = 9,
        ProbabilitySe = 10,
        Coverage = 11,
        CoverageSe = 12,
        Repetitions = 13,
        Failed = 14,
        CurveLow = 15,
        CurveHigh = 16,
        Mu = 17,
        Sigma = 18,
        N0 = 19,
        N1 = 20,
    }
}

enumeration! {
    /// What to beware of in an answer.
    Warning {
        None = 0,
        Incomplete = 1,
        SawTooth = 2,
        Failures = 3,
        LowCoverage = 4,
        ZeroLength = 5,
        AtMinimum = 6,
        Unchecked = 7,
        Imprecise = 8,
    }
}
