test_dep = declare_dependency(include_directories: '.', dependencies: [internal_dep, cmocka])

subdir('numeric')
subdir('core')
subdir('bootstrap')
subdir('paper')
subdir('everyday')
subdir('tool')
subdir('fuzz')
subdir('reliability')
subdir('hosts')
subdir('docs')
foreach folder : ['question', 'search', 'screened', 'exact', 'catalogue', 'models', 'data', 'report', 'choice', 'base']
  if import('fs').exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach
