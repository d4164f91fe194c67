"""The Windows tool, which $WINDOWS_LPDIST names, under Wine and beside the native one, which $LPDIST names."""

import json
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

NATIVE = [os.environ["LPDIST"]]
WINDOWS = ["wine", os.environ["WINDOWS_LPDIST"]]
MEAN = "mean sd=1 --length 0.5 --probability 0.8"
SIMULATED = MEAN + " --method verified --repetitions 2000 --threads 2 --format json"
# No code page of Windows but UTF-8 holds all of these, and the last takes two units of UTF-16.
FOREIGN = "größe-試験-𝛼"


class Windows(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_tool(self, tool, line, status=0):
        done = subprocess.run([*tool, *shlex.split(line)], cwd=self.folder, capture_output=True, timeout=120)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def answer(self, tool, line, status=0):
        return json.loads(self.run_tool(tool, line, status).stdout)

    def test_the_output_has_the_same_bytes(self):
        for line in MEAN, "proportion p=0.1,0.2 --length 0.1 --probability 0.8", "--list":
            with self.subTest(line):
                self.assertEqual(self.run_tool(WINDOWS, line).stdout, self.run_tool(NATIVE, line).stdout)

    def test_a_stopped_run_resumes_to_the_very_same_answer(self):
        saved = f"{SIMULATED} --checkpoint {FOREIGN}.lpd"
        for limit in 500, 1500:  # the second replaces the file
            self.assertEqual(self.answer(WINDOWS, f"{saved} --max-repetitions {limit}", 1)["repetitions"], limit)
        self.assertEqual(self.answer(WINDOWS, f"{saved} --max-repetitions 1", 1)["repetitions"], 1500)
        self.assertEqual(self.answer(WINDOWS, saved), self.answer(WINDOWS, SIMULATED))
        self.assertEqual(os.listdir(self.folder), [FOREIGN + ".lpd"])

    def test_a_checkpoint_moves_between_systems(self):
        for name, first, second in ("out", NATIVE, WINDOWS), ("back", WINDOWS, NATIVE):
            saved = f"{SIMULATED} --checkpoint {name}.lpd"
            self.run_tool(first, saved + " --max-repetitions 1500", 1)
            self.assertEqual(self.answer(second, saved + " --max-repetitions 1", 1)["repetitions"], 1500)
            self.assertAlmostEqual(self.answer(second, saved)["n"], 73, delta=1)

    def test_files_of_any_name_are_read_and_written(self):
        (self.folder / f"{FOREIGN}.csv").write_bytes(b"x\r\n1\r\n2\r\n3\r\n6\r\n")
        self.assertEqual(self.answer(WINDOWS, f"mean --apply-to {FOREIGN}.csv --format json")["estimate"], 3)
        self.run_tool(WINDOWS, f"{MEAN} --plot {FOREIGN}.svg")
        self.assertTrue((self.folder / f"{FOREIGN}.svg").read_bytes().endswith(b"</svg>\n"))

    def test_messages_are_utf_8(self):
        self.assertIn(FOREIGN, self.run_tool(WINDOWS, f"mean --apply-to {FOREIGN}.csv", 2).stderr.decode())


if __name__ == "__main__":
    unittest.main()
