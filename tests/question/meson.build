test_question = executable('test-question', files('conditions.c', 'enrolment.c', 'main.c', 'settings.c'), dependencies: test_dep)
test('question', test_question, suite: 'core', timeout: 300)
