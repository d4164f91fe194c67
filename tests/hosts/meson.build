if python.found()
  test('declarations', python, args: ['-B', files('test_declarations.py')], suite: 'hosts')
  test('layers', python, args: ['-B', files('test_layers.py')], suite: 'hosts')
endif

sanitized = get_option('b_sanitize') != 'none'
installed = [shared, static, tool]

if mpi.found()
  installed += [mpi_shared, mpi_static]
  if is_variable('fault_injection')
    test_mpi = executable(
      'test_mpi',
      'test_mpi.c',
      link_with: mpi_internal,
      dependencies: [fault_injection, mpi.as_system()],
    )
    # Open MPI keeps memory to the end, and takes its own locks in either order.
    test(
      'mpi-ranks',
      find_program('mpirun.sh'),
      args: ['3', test_mpi],
      env: {'ASAN_OPTIONS': 'detect_leaks=0', 'TSAN_OPTIONS': 'detect_deadlocks=0'},
      suite: 'hosts',
      timeout: 240,
    )
  endif
endif

# These use the installed libraries as they are, which a program without the sanitizer's runtime cannot.
if not sanitized and not meson.is_cross_build()
  test('symbols', find_program('symbols.sh'), args: meson.project_build_root(), depends: installed, suite: 'hosts')
  if python.found()
    test('released', python, args: ['-B', files('test_released.py'), shared, tool], suite: 'hosts')
  endif
  foreach language : ['julia', 'rust', 'cpp', 'python', 'mpi', 'c']
    test(
      language,
      find_program('language.sh'),
      args: [language, meson.project_build_root()],
      depends: installed,
      suite: 'hosts',
      timeout: 600,
    )
  endforeach
endif
