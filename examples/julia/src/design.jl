# The study, the question, and how to answer it.

"""
    Design(model; settings...)
    Design(generator, analysis; settings...)
    Design(; settings...)

The generator and the analysis are each a function, a `Model` to take it from, a `Generator` or an `Analysis`, or
`nothing`. The keywords are the settings of `lpdist_design_set`: `length`, `half_width`, `excludes`, `probability`, `n`,
`seed` and so on. A length or a threshold may name its intervals: `length = (sensitivity = 0.15, specificity = 0.08)`.
`method`, `criterion` and `measure` are symbols, such as `:two_point`; `asymptotics` is `(lambda, tau)`; `proxy` is a
cheap analysis for `method = :screened`; and `progress(done, expected)` stops the run by returning `false`.

With Julia functions, `threads` counts tasks on Julia's threads, and 0 is `Threads.nthreads()`.
"""
struct Design
    handle::Handle{C.lpdist_design}
    parts::NamedTuple{(:generator, :analysis, :proxy)} # handles, or C_NULL
    tasks::Int # above 1 only with Julia callbacks, which the library's own threads may not call
    max_seconds::Float64
    progress::Any
end

const ENUMS = (method = METHOD, criterion = CRITERION, measure = MEASURE)

as_text(value) = string(value)
as_text(value::Real) = string(value isa Integer ? value : Float64(value))
as_text(values::Named) = join(("$name=$(as_text(value))" for (name, value) in pairs(values)), ", ")

function set(design::Handle{C.lpdist_design}, name::Symbol, value)
    if name === :asymptotics
        lambda, tau = (Float64[values...] for values in value)
        length(lambda) == length(tau) || throw(LPDistError(:invalid, "lambda and tau must be as many as each other"))
        return C.lpdist_design_set_asymptotics(design, lambda, tau, length(tau))
    end
    haskey(ENUMS, name) && code(ENUMS[name], Symbol(replace(string(value), '-' => '_'))) # its error lists symbols
    C.lpdist_design_set(design, string(name), as_text(value))
end

"A setting of a design or of a result's design, or else its default, as text; `nothing` if it has neither."
function setting(design, name)
    bytes = zeros(UInt8, C.lpdist_design_get(design, string(name), C_NULL, 0) + 1)
    size = C.lpdist_design_get(design, string(name), bytes, length(bytes))
    size == 0 ? nothing : String(bytes[1:size])
end

setting(design::Design, name) = setting(design.handle, name)

"The probabilities to answer for, if one is all that the design's question lacks."
usual_probabilities(design::Design) = until_nothing() do index
    probability = C.lpdist_design_usual_probability(design.handle, index)
    isnan(probability) ? nothing : probability
end

part(Part, source) = source === nothing || source === C_NULL ? C_NULL : source isa Part ? source : Part(source)
callbacks_of(parts) = [callback for part in parts if part isa Handle for callback in part.callbacks]

function configure(handle, parts; threads = 1, max_seconds = Inf, progress = nothing, settings...)
    for (name, value) in pairs((; threads = threads, max_seconds = max_seconds, settings...))
        check(set(handle, name, value), handle)
    end
    parts.proxy isa Handle && check(C.lpdist_design_set_proxy(handle, parts.proxy), handle)
    append!(handle.callbacks, callbacks_of(parts))
    tasks = isempty(handle.callbacks) ? 1 : threads == 0 ? Threads.nthreads() : threads
    isempty(handle.callbacks) || check(set(handle, :threads, 1), handle)

    design = Design(handle, parts, tasks, max_seconds, progress)
    # On tasks, every one's runner would call it.
    user = Ref{Any}(progress === nothing || runs_on_tasks(design) ? (done, expected) -> true : progress)
    push!(handle.callbacks, user)
    check(C.lpdist_design_set_progress(handle, progress_callback(), pointer_from_objref(user)), handle)
    design
end

new_design(arguments...; source = nothing) =
    create(Handle{C.lpdist_design}, C.lpdist_design_free, (), arguments...; source = source)

function Design(model::Model; proxy = nothing, settings...)
    handle = new_design(C.lpdist_model_design, model; source = model)
    configure(handle, (generator = C_NULL, analysis = C_NULL, proxy = part(Analysis, proxy)); settings...)
end

Design(; settings...) = Design(nothing, nothing; settings...)

function Design(generator, analysis; proxy = nothing, settings...)
    parts = (generator = part(Generator, generator), analysis = part(Analysis, analysis), proxy = part(Analysis, proxy))
    configure(new_design(C.lpdist_design_new, parts.generator, parts.analysis), parts; settings...)
end

"A handle that is made from a design, and so may call its callbacks."
derive(kind, free, new, design::Design; source = nothing) =
    create(kind, free, design.handle.callbacks, new, design.handle; source = source)
