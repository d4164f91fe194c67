# Calls that may take long. Julia cannot collect garbage, on any thread, while one thread is in a plain ccall.

const OPENED = Ref(C_NULL) # the library

# From Julia 1.10 on, a callback comes out of that state by itself. Before, collections wait for the progress callback.
const CAN_STAND_ASIDE = VERSION >= v"1.10"

"Calls `f` with one pointer or two, in a state that lets other threads collect. Nothing here may allocate."
@noinline function call_aside(f::Ptr{Cvoid}, first::Ptr{Cvoid}, second::Ptr{Cvoid})
    state = CAN_STAND_ASIDE ? ccall(:jl_gc_safe_enter, Int8, ()) : Int8(0)
    status = second == C_NULL ? ccall(f, Cint, (Ptr{Cvoid},), first) :
             ccall(f, Cint, (Ptr{Cvoid}, Ptr{Cvoid}), first, second)
    CAN_STAND_ASIDE && ccall(:jl_gc_safe_leave, Cvoid, (Int8,), state)
    status
end

"Calls the C function `name(handle)`, or `name(handle, made)` for one that makes another handle."
function long_call(name::Symbol, handle::Handle, made = nothing)
    f = Libdl.dlsym(OPENED[], name)
    second = made === nothing ? C_NULL : pointer_from_objref(made)
    GC.@preserve handle made call_aside(f, Ptr{Cvoid}(getfield(handle, :pointer)), second)
end
