sources += files('catalogue.c', 'names.c', 'parameter.c', 'prior.c', 'setup.c')

subdir('bootstrap')
subdir('everyday')
subdir('paper')
