subdir('calibration')
subdir('speed')
