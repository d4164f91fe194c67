if python.found()
  test(
    'docs',
    python,
    args: ['-B', files('test_docs.py')],
    env: {'LPDIST': tool.full_path(), 'EXAMPLES': meson.project_build_root() / 'examples/c'},
    depends: [tool, c_examples],
    suite: 'docs',
    timeout: 300,
  )
endif
