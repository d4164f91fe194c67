"""The size of the paper's agreement study, from the catalogue."""

import lpdist

answer = lpdist.solve_model("agreement", {"replicates": 3}, length=0.05, probability=0.8, repetitions=2000, seed=2024)
print(f"{answer.n} {answer.probability:.12f}")
