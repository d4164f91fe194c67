# The enumerations of the C headers, which document each value. In Julia the values are symbols.

const STATUS = (ok = 0, no_interval = 1, stopped = 2, callback = 3, nomem = 4, invalid = 5, state = 6, unsupported = 7,
                unreachable = 8, limit = 9, checkpoint = 10)

const METHOD = (auto = 0, exact = 1, verified = 2, two_point = 3, asymptotic = 4, grid = 5, screened = 6)

const CRITERION = (length = 0, given_coverage = 1, mean_length = 2, average_coverage = 3, worst_outcome = 4)

const MEASURE = (full = 0, lower = 1, upper = 2, relative = 3, ratio = 4, lower_relative = 5, upper_relative = 6)

const TEXT = (name = 0, meaning = 1, units = 2, details = 3, example = 4, range = 5, default = 6, value = 7,
              applies = 8, subject = 9, other_names = 10, columns = 11, intervals = 12)

const KIND = (none = 0, number = 1, uncertain = 2, choice = 3, table = 4)

const FIELD = (n = 0, n_first = 1, n_low = 2, n_high = 3, group_1 = 4, group_2 = 5, enrol = 6, length = 7,
               length_se = 8, probability = 9, probability_se = 10, coverage = 11, coverage_se = 12, repetitions = 13,
               failed = 14, curve_low = 15, curve_high = 16, mu = 17, sigma = 18, n0 = 19, n1 = 20,
               enrol_probability = 21, enrol_assured = 22, rows_used = 23, rows_dropped = 24, deciding = 25,
               analyses = 26, analyses_worth = 27, cost = 28, best = 29, tied = 30, budget = 31)

const WARNING = (none = 0, incomplete = 1, saw_tooth = 2, failures = 3, low_coverage = 4, zero_length = 5,
                 at_minimum = 6, unchecked = 7, imprecise = 8, defaulted = 9, truncated_prior = 10, odd_data = 11,
                 population = 12, likely_slip = 13, poor_proxy = 14)

const CONDITION = (length = 0, half_width = 1, lower_above = 2, upper_below = 3, excludes = 4)

const TRAIT = (required = 0, planning = 1, of_generator = 2, of_analysis = 3)

const FORMAT = (text = 0, json = 1, csv = 2, protocol = 3, svg = 4)

const TASK = (analysis = 0, proxy = 1)

"The C value of a symbol."
function code(enum::NamedTuple, name::Symbol)
    haskey(enum, name) || throw(LPDistError(:invalid, ":$name is not one of $(join(repr.(keys(enum)), ", "))"))
    Cint(enum[name])
end

"The symbol of a C value; `:unknown` for one that a later release of the library has added."
symbol(enum::NamedTuple, code) = something(findfirst(==(code), enum), :unknown)
