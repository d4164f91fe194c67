sources += files('cores.c', 'drive.c', 'memory.c', 'pool.c', 'repetition.c', 'repetition_access.c', 'runner.c')
