# Parallel runs of Julia callbacks: ask and tell, with one single-threaded runner a task.

const ROUND_SECONDS = 0.05 # rounds grow to about this long; progress and the time limit are seen between them
const CHUNKS_A_TASK = 8

"Runs and tells one round. Tasks take its chunks as they come free; the error of the first chunk to fail is thrown."
function run_round!(search, runners, n, first, count)
    size = cld(count, CHUNKS_A_TASK * length(runners))
    starts = first:size:first+count-1
    outcomes = Vector{Any}(undef, length(starts))
    next = Threads.Atomic{Int}(1)
    work(runner) = while (chunk = Threads.atomic_add!(next, 1)) <= length(starts)
        outcomes[chunk] = try
            run!(runner, n, starts[chunk], min(size, first + count - starts[chunk]))
        catch exception
            next[] = length(starts) + 1
            Some(exception)
        end
    end
    foreach(wait, [Threads.@spawn work(runner) for runner in runners])
    for (chunk, start) in enumerate(starts)
        outcomes[chunk] isa Some && throw(something(outcomes[chunk]))
        tell!(search, start, outcomes[chunk]...)
    end
end

function run_on_tasks!(search::Search)
    design = search.design
    runners = [Runner(design) for _ in 1:design.tasks]
    deadline = time() + design.max_seconds
    most = CHUNKS_A_TASK * design.tasks
    while (request = ask(search)) !== nothing && time() < deadline
        count = min(request.count, most)
        seconds = @elapsed run_round!(search, runners, request.n, request.first, count)
        most = max(CHUNKS_A_TASK * design.tasks, seconds < ROUND_SECONDS ? 2count : count ÷ 2)
        design.progress === nothing && continue
        design.progress(request.first + count, request.first + request.count) === false && break
    end
end
