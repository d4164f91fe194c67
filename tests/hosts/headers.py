"""Reads the declarations in the public headers."""

import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]


class Signature(NamedTuple):
    result: str
    parameters: tuple[str, ...]


def source(names: list[str]) -> str:
    text = "".join((ROOT / "include/lpdist" / name).read_text() for name in names)
    return re.sub(r"/\*.*?\*/|^#[^\n]*", "", text, flags=re.S | re.M)


def signature(result: str, parameters: str) -> Signature:
    """Types lose their names, and the blanks before a star: "const double*"."""
    named = [] if parameters == "void" else parameters.split(",")
    types = [result] + [re.sub(r"\w+$", "", parameter.strip()) for parameter in named]
    types = [" ".join(kind.split()).replace(" *", "*") for kind in types]
    return Signature(types[0], tuple(types[1:]))


def functions(text: str) -> dict[str, Signature]:
    found = re.findall(r"LPDIST_API ([^(;]*?)(lpdist_\w+)\(([^)]*)\);", text)
    if len(found) != len(re.findall(r"\blpdist_\w+\((?!\*)", text)):
        raise ValueError("a function in the headers is not marked LPDIST_API, or cannot be read")
    return {name: signature(result, parameters) for result, name, parameters in found}


def callbacks(text: str) -> dict[str, Signature]:
    found = re.findall(r"typedef (\w+) \(\*(\w+)\)\(([^)]*)\);", text)
    return {name: signature(result, parameters) for result, name, parameters in found}


def enums(text: str) -> dict[str, dict[str, int]]:
    found = re.findall(r"typedef enum (\w+) \{(.*?)\}", text, re.S)
    return {name: {key: int(value) for key, value in (item.replace("=", "").split() for item in body.split(","))}
            for name, body in found}


API_HEADERS = re.findall(r"#include <lpdist/(.*)>", (ROOT / "include/lpdist/lpdist.h").read_text())
API = source(API_HEADERS)
