test(
  'core',
  executable(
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
  ),
  workdir: meson.current_source_dir(),
  suite: 'core',
  timeout: 300,
)
