c_examples = []
foreach name : ['ask_tell', 'callbacks', 'catalogue', 'plan']
  c_examples += executable(name, name + '.c', dependencies: [lpdist_dep, gsl, m])
endforeach
