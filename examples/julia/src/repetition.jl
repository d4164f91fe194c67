# One repetition by hand.

new_repetition(design::Design) =
    derive(Handle{C.lpdist_rep}, C.lpdist_rep_free, C.lpdist_rep_new, design; source = design.handle)

"Runs a repetition by `c_call`, and says whether it gave an interval."
function run_repetition(c_call, rep)
    status = guarded(() -> c_call(rep))
    status == STATUS.no_interval || check(status, rep)
    status == STATUS.ok
end

function named_interval(rep, index)
    estimate, lower, upper, truth = (Ref(NaN) for _ in 1:4)
    name = text(C.lpdist_rep_named_interval, rep, index, estimate, lower, upper, truth)
    name === nothing && return nothing
    Symbol(name) => (estimate = estimate[], lower = lower[], upper = upper[], truth = truth[])
end

named_intervals(rep) = (; until_nothing(index -> named_interval(rep, index))...)

function repetition(c_call, design::Design)
    rep = new_repetition(design)
    run_repetition(c_call, rep)
    (sample = sample(rep), columns = [text(C.lpdist_rep_column_name, rep, j - 1) for j in 1:C.lpdist_rep_columns(rep)],
     estimate = C.lpdist_rep_estimate(rep), lower = C.lpdist_rep_lower(rep), upper = C.lpdist_rep_upper(rep),
     length = C.lpdist_rep_length(rep), truth = C.lpdist_rep_truth(rep), intervals = named_intervals(rep))
end

"The sample and the interval of repetition `number`, from 0, at size `n`, just as a search makes them."
replay(design::Design, n, number) = repetition(rep -> C.lpdist_rep_replay(rep, n, number), design)

"""
The interval that the design's analysis gives for a vector or a matrix of data, or for a table with named columns.
Of a table, `columns` lists those to use, as `"arm,sbp"`, and `data_read` in the result says what was read.
"""
analyse(design::Design, data::AbstractVecOrMat) = repetition(rep -> C.lpdist_rep_analyse(rep, table(data)...), design)

function analyse(design::Design, data; columns = C_NULL)
    copied = Table(data)
    interval = repetition(rep -> C.lpdist_rep_analyse_table(rep, copied, columns), design)
    (; interval..., reading(copied)...)
end
