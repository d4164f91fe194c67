# The choice among candidate designs.

"""
    Choice([design => cost, ...]; budget)

The cheapest design that meets its target, or the best within the budget. A cost is a function of `(n1, n2)`, the units
in the two groups, where `n2` is 0 for one group; or a formula such as `"n * (20 + cluster_size)"`.
"""
struct Choice
    handle::Handle{C.lpdist_choice}
    designs::Vector{Design}
    costs::Vector{Any}
end

add_candidate(choice, design, formula::AbstractString) = C.lpdist_choice_add_formula(choice, design, formula)

function add_candidate(choice, design, cost)
    user = Ref{Any}(cost)
    push!(choice.callbacks, user)
    guarded(() -> C.lpdist_choice_add(choice, design, cost_callback(), pointer_from_objref(user)))
end

function Choice(candidates; budget = nothing)
    candidates = vec(collect(candidates))
    handle = create(Handle{C.lpdist_choice}, C.lpdist_choice_free, (), C.lpdist_choice_new)
    for (design, cost) in candidates
        append!(handle.callbacks, design.handle.callbacks)
        check(add_candidate(handle, design.handle, cost), handle)
    end
    budget === nothing || check(C.lpdist_choice_set_budget(handle, budget), handle)
    Choice(handle, first.(candidates), last.(candidates))
end

"""
For ask and tell: calls `run(search, candidate, seed)` for each search that the choice needs, until `run` returns
`false` or the choice is made. It has to bring the search to its end, with samples that depend on the seed.
"""
function each_search(run, choice::Choice)
    pointer, index, seed = Ref(Ptr{C.lpdist_search}(C_NULL)), Ref(Int32(0)), Ref(UInt64(0))
    while true
        check(guarded(() -> C.lpdist_choice_next(choice.handle, pointer, index, seed)), choice.handle)
        pointer[] == C_NULL && return
        lent = Handle(pointer[], Any[choice])
        try
            run(Search(lent, choice.designs[index[] + 1]), index[] + 1, seed[]) === false && return
        finally
            lent.pointer = C_NULL
        end
    end
end

"Each candidate's latest result. One has `best` once the choice is made; one that cannot meet its target has a message."
result(choice::Choice) = map(eachindex(choice.designs)) do candidate
    last(guarded(() -> acquire(Result, C.lpdist_result_free, (), C.lpdist_choice_result, choice.handle, candidate - 1)))
end

"Runs the choice until it is made or stopped, and gives the results. After a stop or an error it may be run again."
function run!(choice::Choice)
    if !isempty(choice.designs) && all(runs_on_tasks, choice.designs)
        start = time()
        each_search(choice) do search, _, seed
            run_on_tasks!(search, start + search.design.max_seconds; seed = string(seed))
        end
    else
        status = guarded(() -> long_call(:lpdist_choice_run, choice.handle))
        status == STATUS.stopped || check(status, choice.handle)
    end
    result(choice)
end

solve(choice::Choice) = run!(choice)

checkpoint(choice::Choice) = saved(C.lpdist_choice_save, choice.handle)

function restore!(choice::Choice, bytes::Vector{UInt8})
    check(guarded(() -> C.lpdist_choice_load(choice.handle, bytes, length(bytes))), choice.handle)
    choice
end
