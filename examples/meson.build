subdir('cli')
subdir('c')
subdir('c/figures')
