# The linker's --wrap lets the benchmark count the library's allocations.
wrap = '-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc'
if cc.has_link_argument(wrap)
  speed = executable(
    'speed',
    files('engine.c', 'kernels.c', 'main.c', 'measure.c', 'report.c', 'studies.c'),
    c_args: '-DSPEED_DIRECTORY="@0@"'.format(meson.current_source_dir()),
    link_args: wrap,
    dependencies: internal_dep,
  )
  if meson.can_run_host_binaries()
    run_target('speed', command: speed)
  endif
endif
