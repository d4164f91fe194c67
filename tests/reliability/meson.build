# They fork, send signals and set limits, as only POSIX systems can.
if host_machine.system() == 'windows'
  subdir_done()
endif

wraps = []
foreach name : ['malloc', 'calloc', 'realloc', 'aligned_alloc', 'strdup', 'free', 'qsort', 'pthread_create', 'pthread_join']
  wraps += '-Wl,--wrap=' + name
endforeach
if not cc.has_link_argument(wraps[0])
  warning('The reliability tests are left out, since the linker has no --wrap.')
  subdir_done()
endif

fault_injection = declare_dependency(sources: files('faults.c', 'studies.c'), link_args: wraps, dependencies: test_dep)
reliability = executable(
  'reliability',
  'main.c',
  'test_arguments.c',
  'test_faults.c',
  'test_guest.c',
  'test_limits.c',
  'test_scale.c',
  'test_sweep.c',
  'test_turns.c',
  dependencies: [fault_injection, cc.find_library('dl', required: false)],
  c_args: get_option('b_sanitize') == 'none' ? [] : '-DSANITIZED',
)

# localedef warns of the categories that the file leaves out, and so exits with 1.
comma_locale = custom_target(
  input: 'comma.locale',
  output: 'comma',
  command: ['sh', '-c', 'mkdir -p "$1"; localedef -c -i "$0" "./$1" 2>/dev/null || true', '@INPUT@', '@OUTPUT@'],
)

foreach group : ['arguments', 'faults', 'guest', 'limits', 'scale', 'sweep', 'turns']
  test(
    group,
    reliability,
    args: group,
    suite: 'reliability',
    depends: [shared, comma_locale],
    timeout: 240,
    env: {
      'LPDIST_LIBRARY': shared.full_path(),
      'LOCPATH': meson.current_build_dir(),
      # Meson's default would have malloc write to a gigabyte that is only asked for.
      'MALLOC_PERTURB_': group == 'limits' ? '0' : '165',
      # ThreadSanitizer would end a forked child that starts threads.
      'TSAN_OPTIONS': 'die_after_fork=0',
    },
  )
endforeach
