subdir('calibration')
subdir('speed')
executable('bench-exact', 'exact.c', dependencies: [lpdist_dep, m])
