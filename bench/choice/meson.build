field_dep = declare_dependency(
  link_with: static_library('field', 'field.c', dependencies: internal_dep),
  include_directories: '.',
  dependencies: internal_dep,
)
executable('calibrate-choice', 'main.c', dependencies: field_dep)
