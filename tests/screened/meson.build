test_screened = executable(
  'test-screened',
  files('../core/core.c', 'ask_all.c', 'main.c'),
  include_directories: '../core',
  dependencies: [test_dep, calibration_dep],
)
test('screened', test_screened, workdir: meson.current_source_dir(), suite: 'screened', timeout: 300)
