proxies_dep = declare_dependency(
  link_with: static_library('proxies', 'proxies.c', dependencies: internal_dep),
  include_directories: '.',
  dependencies: internal_dep,
)
executable('calibrate-screening', 'calibrate.c', dependencies: proxies_dep)
