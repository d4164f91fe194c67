chart_sources = files('chart.c')
chart_includes = include_directories('.')
