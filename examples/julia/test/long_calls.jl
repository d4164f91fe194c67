# A solve of the catalogue runs no Julia code of the user's, and must still leave room for Julia.

const LIMIT_SECONDS = 60

endless() = Search(Design(Model("net-benefit"); n = 1000, length = 1, repetitions = 10^7, max_seconds = LIMIT_SECONDS))

@testset "Ctrl-C ends a solve of the catalogue" begin
    Base.exit_on_sigint(false)
    run!(Search(Design(Model("mean"); n = 9, length = 1, method = :verified))) # so that nothing is left to compile
    search = endless()
    run(`sh -c "sleep 1; kill -INT $(getpid())"`; wait = false)
    seconds = @elapsed @test thrown(() -> run!(search)) isa InterruptException
    @test seconds < LIMIT_SECONDS
    Base.exit_on_sigint(true)
end

Threads.nthreads() > 1 && @testset "another thread collects garbage meanwhile" begin
    # With no progress callback of Julia's, a collection would wait until the time was up.
    search = Search(Design(Model("net-benefit"); n = 1000, length = 1, repetitions = 10^7, max_seconds = 3))
    running, collected = Threads.Atomic{Bool}(true), Threads.Atomic{Int}(0)
    collector = Threads.@spawn while running[]
        Libc.systemsleep(0.2)
        GC.gc(false)
        collected[] += running[]
    end
    run!(search)
    running[] = false
    wait(collector)
    @test collected[] >= 2
end
