sources += files('agreement.c', 'agreement_fit.c', 'table.c')
