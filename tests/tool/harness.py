"""Runs the tool, which $LPDIST names, as a user does: in an empty folder, from a line of words."""
import csv
import io
import json
import os
import resource
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

TOOL = os.path.abspath(os.environ["LPDIST"])
HERE = Path(__file__).resolve().parent

# The t interval of the manual, for which the exact answer is 73, and the same by simulation.
MEAN = "mean sd=1 --length 0.5 --probability 0.8"
SIMULATED = MEAN + " --method verified --repetitions 2000"


def no_constant(name):
    raise AssertionError(f"{name} is not JSON")


def parse(text):
    return [json.loads(line, parse_constant=no_constant) for line in text.splitlines()]


def limit_file_size():
    """For preexec_fn: files behave as on a disk that is nearly full."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))


class ToolTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def start(self, line, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", **options}
        process = subprocess.Popen([TOOL, *shlex.split(line)], cwd=self.folder, **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status=0):
        out, errors = process.communicate(timeout=120)
        self.assertEqual(process.returncode, status, f"{process.args}\n{out}\n{errors}")
        for report in "Sanitizer", "runtime error":  # they exit with 1, as the tool may
            self.assertNotIn(report, errors or "")
        return out, errors

    def run_tool(self, line, status=0, **options):
        return self.finish(self.start(line, **options), status)

    def text(self, line, status=0):
        return self.run_tool(line, status)[0]

    def rows(self, line, status=0):
        return parse(self.text(line + " --format json", status))

    def answer(self, line, status=0):
        (row,) = self.rows(line, status)
        return row

    def csv_rows(self, line, status=0):
        header, *rows = csv.reader(io.StringIO(self.text(line + " --format csv", status)))
        self.assertEqual(len(set(header)), len(header))
        self.assertEqual({len(row) for row in rows}, {len(header)})
        return [dict(zip(header, row)) for row in rows]

    def assert_refused(self, line, *causes):
        out, errors = self.run_tool(line, 2)
        self.assertEqual(out, "")
        self.assert_has(errors, *causes)

    def assert_has(self, text, *parts):
        for part in parts:
            self.assertIn(part, text)

    def models(self):
        return [line.split()[0] for line in self.text("--list").splitlines() if line[:2] == "  " and line[2] != " "]
