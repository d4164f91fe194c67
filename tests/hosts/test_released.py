"""Holds the product to the names that were released: later releases may add to them, and change none.

usage: test_released.py LIBRARY TOOL [--refresh]     --refresh adds today's names to the baseline, at a release
"""

import ctypes
import itertools
import json
import re
import subprocess
import sys
from pathlib import Path

BASELINE = Path(__file__).with_name("released.txt")
NAME, RANGE, DEFAULT = 0, 5, 6  # of lpdist_text
CHOICE = 3  # of lpdist_kind

PLAN = "mean-difference sd=2 --length 1 --probability 0.8 --dropout 0.1 --curve 200,300 --quantiles 0.5"
RECORDS = {
    "plan": PLAN,
    "pair": "mean sd=1 --analysis resample analysis.resamples=100 --n 20 --length 1 --repetitions 20",
    "sample": "correlation --n 5 --sample 0",
    "apply-to": "mean --apply-to 1;2;4",
}
OPTIONS_WITH_CHOICES = ["criterion", "measure", "method", "format"]


def catalogue_names(library):
    text = ctypes.c_char_p
    library.lpdist_catalogue.restype = library.lpdist_model_parameter_text.restype = text
    for name in itertools.takewhile(bool, map(library.lpdist_catalogue, itertools.count())):
        model = ctypes.c_void_p()
        library.lpdist_model_new(name, ctypes.byref(model))
        yield f"model {name.decode()}"
        for index in itertools.count():
            kind = library.lpdist_model_parameter_kind(model, index)
            if not kind:
                break
            parameter, values, default = (
                (library.lpdist_model_parameter_text(model, index, which) or b"").decode()
                for which in (NAME, RANGE, DEFAULT)
            )
            where = f"{name.decode()} {parameter}"
            yield f"parameter {where}"
            # A default in words, as "the same as sd", is a description and may be reworded.
            if default and library.lpdist_model_set(model, parameter.encode(), default.encode()) == 0:
                yield f"default {where}={default}"
            if kind == CHOICE:
                yield from (f"choice {where}={choice}" for choice in re.split(", | or ", values))
        library.lpdist_model_free(model)


def tool_names(tool):
    def run(arguments):
        done = subprocess.run([tool, *arguments.split()], capture_output=True, text=True)
        return done.stdout or done.stderr

    yield from (f"flag {flag}" for flag in re.findall(r"^ +(--[a-z-]+)", run("--help"), re.M))
    for option in OPTIONS_WITH_CHOICES:
        refusal = " ".join(run(f"mean --{option} ?").split())
        choices = re.search(r"(?:one of|choose from) ((?:[a-z-]+(?:, | or ))+[a-z-]+)", refusal)[1]
        yield from (f"choice --{option} {choice}" for choice in re.split(", | or ", choices) if choice != "not")
    for kind, arguments in RECORDS.items():
        yield from (f"key {kind} {key}" for key in json.loads(run(f"{arguments} --format json")))
    yield from (f"column {column}" for column in run(f"{PLAN} --format csv").splitlines()[0].split(","))
    record = json.loads(run(f"{PLAN} --format json"))
    yield from (f"default --{key} {record[key]}" for key in ("level", "criterion", "measure", "seed"))


def main():
    today = {*catalogue_names(ctypes.CDLL(sys.argv[1])), *tool_names(sys.argv[2])}
    refresh = "--refresh" in sys.argv
    released = set(BASELINE.read_text().splitlines()) if BASELINE.exists() or not refresh else set()
    lost = sorted(released - today)
    if lost:
        sys.exit("These were released, and must stay:\n" + "\n".join(lost))
    if refresh:
        BASELINE.write_text("".join(f"{line}\n" for line in sorted(today)))
    print(f"all {len(released)} released names stand")


if __name__ == "__main__":
    main()
