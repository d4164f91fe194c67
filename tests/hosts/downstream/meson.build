project('plan', 'c')

lpdist = dependency('lpdist', version: '>= 1.0', fallback: 'liblpdist')
m = meson.get_compiler('c').find_library('m', required: false)
executable('plan', 'plan.c', dependencies: [lpdist, m])

executable('plan-static', 'plan.c', dependencies: [dependency('lpdist', static: true, fallback: 'liblpdist'), m])
