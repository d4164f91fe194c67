sources += files('arm.c', 'bootstrap.c', 'net_benefit.c', 'resample.c', 'table.c')
