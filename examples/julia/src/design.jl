# The study, the question, and how to answer it.

"""
    Design(model; settings...)
    Design(generator, analysis; settings...)
    Design(; settings...)

The generator and the analysis are each a function, a `Model` to take it from, a `Generator` or an `Analysis`, or
`nothing`. Each `lpdist_design_set_` function of C is a keyword: `length`, `probability`, `n`, `seed` and so on.
`method`, `criterion` and `measure` are symbols, such as `:two_point`; `asymptotics` is `(lambda, tau)`; and
`progress(done, expected)` stops the run by returning `false`.

With Julia functions, `threads` counts tasks on Julia's threads, and 0 is `Threads.nthreads()`.
"""
struct Design
    handle::Handle{C.lpdist_design}
    tasks::Int # above 1 only with Julia callbacks, which the library's own threads may not call
    max_seconds::Float64
    progress::Any
end

const ENUMS = (method = METHOD, criterion = CRITERION, measure = MEASURE)

function set(design::Handle{C.lpdist_design}, name::Symbol, value)
    setter = Symbol(:lpdist_design_set_, name)
    isdefined(C, setter) || throw(LPDistError(:invalid, "a design has no setting called $name"))
    if name === :asymptotics
        lambda, tau = (Float64[values...] for values in value)
        length(lambda) == length(tau) || throw(LPDistError(:invalid, "lambda and tau must be as many as each other"))
        return C.lpdist_design_set_asymptotics(design, lambda, tau, length(tau))
    end
    getfield(C, setter)(design, haskey(ENUMS, name) ? code(ENUMS[name], Symbol(value)) : value)
end

function configure(handle; threads = 1, max_seconds = Inf, progress = nothing, settings...)
    for (name, value) in pairs((; threads = threads, max_seconds = max_seconds, settings...))
        check(set(handle, name, value), handle)
    end
    tasks = isempty(handle.callbacks) ? 1 : threads == 0 ? Threads.nthreads() : threads
    isempty(handle.callbacks) || check(set(handle, :threads, 1), handle)
    if progress !== nothing && tasks == 1 # else every task's runner would call it
        user = Ref{Any}(progress)
        push!(handle.callbacks, user)
        check(C.lpdist_design_set_progress(handle, progress_callback(), pointer_from_objref(user)), handle)
    end
    Design(handle, tasks, max_seconds, progress)
end

new_design(arguments...; source = nothing) =
    create(Handle{C.lpdist_design}, C.lpdist_design_free, arguments...; source = source)

Design(model::Model; settings...) = configure(new_design((), C.lpdist_model_design, model; source = model); settings...)
Design(; settings...) = Design(nothing, nothing; settings...)

function Design(generator, analysis; settings...)
    part(Part, source) = source === nothing ? C_NULL : source isa Part ? source : Part(source)
    parts = part(Generator, generator), part(Analysis, analysis)
    callbacks = [callback for part in parts if part isa Handle for callback in part.callbacks]
    configure(new_design(callbacks, C.lpdist_design_new, parts...); settings...)
end

"A handle that is made from a design, and so may call its callbacks."
derive(kind, free, new, design::Design; source = nothing) =
    create(kind, free, design.handle.callbacks, new, design.handle; source = source)

function repetition(c_call, design::Design)
    rep = derive(Handle{C.lpdist_rep}, C.lpdist_rep_free, C.lpdist_rep_new, design; source = design.handle)
    status = guarded(() -> c_call(rep))
    status == STATUS.no_interval || check(status, rep)
    (sample = sample(rep), columns = [text(C.lpdist_rep_column_name, rep, j - 1) for j in 1:C.lpdist_rep_columns(rep)],
     estimate = C.lpdist_rep_estimate(rep), lower = C.lpdist_rep_lower(rep), upper = C.lpdist_rep_upper(rep),
     length = C.lpdist_rep_length(rep), truth = C.lpdist_rep_truth(rep))
end

"The sample and the interval of repetition `number`, from 0, at size `n`, just as a search makes them."
replay(design::Design, n, number) = repetition(rep -> C.lpdist_rep_replay(rep, n, number), design)

"The interval that the design's analysis gives for a vector or a matrix of data."
analyse(design::Design, data) = repetition(rep -> C.lpdist_rep_analyse(rep, table(data)...), design)
