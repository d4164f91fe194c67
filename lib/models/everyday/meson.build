sources += files('mean.c', 'sample.c', 'shape.c', 'table.c')
