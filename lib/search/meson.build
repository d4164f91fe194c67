sources += files('sizes.c')
