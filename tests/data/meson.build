test('data', executable('test-data', files('tables.c'), dependencies: test_dep), suite: 'data')
