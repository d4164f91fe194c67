project(
  'liblpdist',
  'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'],
)

cc = meson.get_compiler('c')

# Without contraction a result has the same bits whether or not the processor can fuse a multiply and an add.
add_project_arguments('-D_GNU_SOURCE', '-ffp-contract=off', '-fno-math-errno', language: 'c')
add_project_arguments(
  cc.get_supported_arguments(
    '-Wcast-qual',
    '-Wfloat-conversion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    '-Wno-missing-field-initializers',
    '-Wno-unused-parameter',
  ),
  language: 'c',
)

gsl = dependency('gsl', version: '>= 2.5')
threads = dependency('threads')
m = cc.find_library('m', required: false)

public_includes = include_directories('include')

subdir('lib')
subdir('pkgconfig')
if meson.is_subproject()
  subdir_done()
endif
subdir('examples')
subdir('bench')
cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
  subdir('tests')
endif
