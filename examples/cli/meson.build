chart_sources = files('chart.c')
chart_includes = include_directories('.')

# It links the shared library, which exports the public API and nothing else.
tool = executable(
  'lpdist',
  chart_sources,
  files(
    'arguments.c',
    'cells.c',
    'checkpoint.c',
    'command.c',
    'csv.c',
    'curve.c',
    'files.c',
    'help.c',
    'interval.c',
    'list.c',
    'main.c',
    'options.c',
    'overview.c',
    'plan.c',
    'plot.c',
    'progress.c',
    'record.c',
    'scenario.c',
    'solver.c',
    'summary.c',
    'text.c',
    'words.c',
  ),
  dependencies: [lpdist_dep, m],
  install: true,
  install_rpath: program_rpath,
)
install_man('lpdist.1')
