#!/bin/sh
# Open MPI on this machine alone: ranks talk through shared memory, and their launcher over loopback.
# usage: mpirun.sh RANKS PROGRAM ARGUMENT...
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
exec mpirun --host localhost --oversubscribe --bind-to none --mca plm isolated --mca pml ob1 --mca btl self,vader \
  --mca btl_vader_single_copy_mechanism none --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1 -n "$@"
