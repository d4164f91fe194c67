figures = executable(
  'figures',
  'figures.c',
  chart_sources,
  include_directories: chart_includes,
  dependencies: [lpdist_dep, m],
)
