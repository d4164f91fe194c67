sources += files('base.c', 'callbacks.c', 'design.c', 'owner.c', 'plan.c', 'result.c', 'search.c')
