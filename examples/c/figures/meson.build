figures = executable(
  'figures',
  'figures.c',
  'chart.c',
  dependencies: [lpdist_dep, m],
)
