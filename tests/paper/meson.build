test(
  'paper',
  executable(
    'test-paper',
    files('edges.c', 'generators.c', 'intervals.c', 'main.c', 'planning.c'),
    dependencies: test_dep,
  ),
  args: meson.current_source_dir() / 'fixtures',
  suite: 'paper',
  timeout: 300,
)

python = find_program('python3', required: get_option('tests'))
if python.found()
  test('figures', python, args: ['-B', files('test_figures.py'), figures], suite: 'paper', timeout: 300)
endif
