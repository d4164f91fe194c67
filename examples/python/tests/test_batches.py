import unittest

import numpy as np

import lpdist


class Example(unittest.TestCase):
    def test_a_known_sd_needs_the_size_of_the_formula(self):
        answer = lpdist.solve(lambda n, count: np.full(count, 3.92 / np.sqrt(n)), length=0.1, probability=0.8)
        self.assertEqual(answer.n, 1537)

    def test_nan_is_no_interval(self):
        answer = lpdist.solve(lambda n, count: np.resize([1, 1, 1, np.nan], count), length=2, n=10)
        self.assertEqual(answer.probability, 0.75)
        self.assertTrue(answer.warnings)

    def test_errors_name_their_cause(self):
        for cause, call in {
            "shape": lambda: lpdist.solve(lambda n, count: [1.0], length=1, n=10),
            "length": lambda: lpdist.solve(lambda n, count: -np.ones(count), length=1, n=10),
            "probability": lambda: lpdist.solve_model("mean", {}, probability=80),
            "lenght": lambda: lpdist.solve_model("mean", {}, lenght=1),
            "whole": lambda: lpdist.solve_model("mean", {}, length=1, n=2**64 + 10),
            "maen": lambda: lpdist.solve_model("maen", {}),
            "sd": lambda: lpdist.solve_model("mean", {"sd": -1}),
        }.items():
            with self.subTest(cause), self.assertRaisesRegex(lpdist.Error, cause):
                call()


unittest.main()
