# The size of the paper's agreement study, from the catalogue.
using LPDist, Printf

model = Model("agreement"; replicates = 3)
answer = solve(Design(model; length = 0.05, probability = 0.8, repetitions = 2000, seed = 2024))
@printf("%d %.12f\n", answer.n, answer.probability)
