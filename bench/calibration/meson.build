calibration_dep = declare_dependency(
  link_with: static_library(
    'calibration',
    files('calibration.c', 'callback_designs.c', 'catalogue_designs.c'),
    dependencies: internal_dep,
  ),
  include_directories: '.',
  dependencies: internal_dep,
)
executable('calibrate', 'main.c', dependencies: calibration_dep)
