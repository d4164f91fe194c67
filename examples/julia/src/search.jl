# Ask and tell, and checkpoints.

"Asks for repetitions and is told their outcomes, in any parts and any order."
struct Search
    handle::Handle{C.lpdist_search}
    design::Design
end

function Search(design::Design)
    new = (handle, search) -> long_call(:lpdist_search_new, handle, search) # an exact answer is found here
    Search(guarded(() -> derive(Handle{C.lpdist_search}, C.lpdist_search_free, new, design)), design)
end

"""
The next repetitions that are needed, as `(n, first, count)`; `nothing` once the search has ended. With conditions or
screening, use `ask_all`.
"""
function ask(search::Search)
    n, first, count = Ref(Int64(0)), Ref(Int64(0)), Ref(Int64(0))
    check(C.lpdist_search_ask(search.handle, n, first, count))
    count[] == 0 ? nothing : (n = n[], first = first[], count = count[])
end

"Tells the outcomes of the repetitions from `first` on. A length of NaN stands for no interval."
function tell!(search::Search, first, lengths, covered = nothing, lambdas = nothing)
    arrays = map((lengths, covered, lambdas)) do values
        values === nothing && return C_NULL
        length(values) == length(lengths) || throw(LPDistError(:invalid, "the outcomes differ in number"))
        convert(Vector{Float64}, values)
    end
    check(C.lpdist_search_tell(search.handle, first, length(lengths), arrays...), search.handle)
end

"The answer, or the best one so far."
function result(search::Search)
    status, answer = acquire(Result, C.lpdist_result_free, (), C.lpdist_search_result, search.handle)
    status == STATUS.stopped || check(status, answer)
    answer
end

"The bytes of a checkpoint of all that was told."
checkpoint(search::Search) = saved(C.lpdist_search_save, search.handle)

"Continues from a checkpoint, in a search that has been told nothing."
function restore!(search::Search, bytes::Vector{UInt8})
    check(C.lpdist_search_load(search.handle, bytes, length(bytes)), search.handle)
    search
end

"Runs repetitions of a design, for one task at a time."
const Runner = Handle{C.lpdist_runner}

Runner(design::Design) = derive(Runner, C.lpdist_runner_free, C.lpdist_runner_new, design; source = design.handle)

"The `(lengths, covered, lambdas)` of repetitions `first` to `first + count - 1` at size `n`."
function run!(runner::Runner, n, first, count)
    outcomes = (lengths = zeros(count), covered = zeros(count), lambdas = zeros(count))
    check(guarded(() -> C.lpdist_runner_run(runner, n, first, count, outcomes...)), runner)
    outcomes
end

"Runs the search until it ends or is stopped, and gives its result. After a stop or an error it may be run again."
function run!(search::Search)
    if runs_on_tasks(search.design)
        run_on_tasks!(search, time() + search.design.max_seconds)
    else
        status = guarded(() -> long_call(:lpdist_search_run, search.handle))
        status == STATUS.stopped || check(status, search.handle)
    end
    result(search)
end

"Answers the design's question. If a limit or `progress` stops the run, the result's status is `:stopped`."
solve(design::Design) = run!(Search(design))
