subdir('bootstrap')
subdir('everyday')
subdir('paper')
