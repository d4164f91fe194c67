if is_variable('speed')
  executable(
    'bench-models',
    files('../speed/measure.c', '../speed/report.c', '../speed/studies.c', 'main.c'),
    c_args: '-DSPEED_DIRECTORY="@0@"'.format(meson.current_source_dir() / '../speed'),
    dependencies: internal_dep,
  )
endif
