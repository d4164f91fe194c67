pc_dir = get_option('libdir') / 'pkgconfig'

# The prefix is found from where the file lies, so that the install can be moved.
pc_prefix = '${pcfiledir}'
foreach part : pc_dir.split('/')
  pc_prefix = pc_prefix / '..'
endforeach

# Meson leaves a folder absolute only if it is outside the prefix, and `/` then keeps it as it is.
pc_values = {
  'prefix': pc_dir.startswith('/') ? get_option('prefix') : pc_prefix,
  'libdir': '${prefix}' / get_option('libdir'),
  'includedir': '${prefix}' / get_option('includedir'),
  'version': meson.project_version(),
}

configure_file(input: 'lpdist.pc.in', output: 'lpdist.pc', configuration: pc_values, install_dir: pc_dir)
if mpi.found()
  configure_file(input: 'lpdist-mpi.pc.in', output: 'lpdist-mpi.pc', configuration: pc_values, install_dir: pc_dir)
endif
