test('base', executable('test-base', files('cores.c', 'main.c', 'threads.c'), dependencies: test_dep), suite: 'base')
