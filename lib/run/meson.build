sources += files('cores.c', 'memory.c', 'pool.c', 'repetition.c', 'repetition_access.c', 'runner.c')
