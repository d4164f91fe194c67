library(testthat)
library(lpdist)

test_check("lpdist")
