test_core = executable(
  'test-core',
  files(
    'calibration.c',
    'callbacks.c',
    'checkpoints.c',
    'core.c',
    'given_n.c',
    'main.c',
    'paper_methods.c',
    'parameters.c',
    'refusals.c',
    'running.c',
    'verified.c',
    'wild.c',
  ),
  dependencies: [test_dep, calibration_dep],
)
test('core', test_core, workdir: meson.current_source_dir(), suite: 'core', timeout: 300)
test('seeds', test_core, args: 'seeds', suite: 'core', timeout: 300)
