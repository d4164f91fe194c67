#!/bin/sh
#SBATCH --job-name=lpdist
#SBATCH --nodes=8
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=04:00:00
#SBATCH --requeue

# One rank a node, with a thread for each of its cores. A job that is run again resumes from the checkpoint.
srun --mpi=pmix --cpus-per-task=32 ./cluster study.checkpoint
