subdir('calibration')
subdir('choice')
subdir('speed')
executable('bench-exact', 'exact.c', dependencies: [lpdist_dep, m])
foreach folder : ['screening', 'models', 'packages']
  if import('fs').exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach
