"""Checks the numbers on standard input against a JSON tableau. Usage: compare.py FILE MODE SIZE.

With the mode `parts` it prints the tableau's parts instead, in the order in which they are checked.
"""
import csv
import decimal
import json
import re
import sys
from fractions import Fraction

PARTS = "drift kick c a ap b bp bhat bphat c_dense a_dense b_dense bp_dense".split()

path, mode, size = sys.argv[1], sys.argv[2], int(sys.argv[3])
with open(path, encoding="utf-8") as file:
    tableau = json.load(file)
parts = [part for part in PARTS if part in tableau]


def rows_of(part):
    entries = tableau.get(part, [])
    return entries if entries and isinstance(entries[0], list) else [entries]


def padded(part):
    rows = rows_of(part)
    width = len(rows[-1]) + (part in ("a", "ap", "a_dense"))
    return [x for row in rows for x in row + ["0"] * (width - len(row))]


def as_printed():
    def block(nodes, matrix):
        return [x for c, row in zip(tableau[nodes], tableau[matrix]) for x in [c, *row]]

    table = []
    if "kick" in tableau:
        first = tableau["first"]
        pair = tableau[first], tableau["kick" if first == "drift" else "drift"]
        table = [pair[i % 2][i // 2] for i in range(len(pair[0]) + len(pair[1]))]
    for part in parts:
        if part in ("a", "ap", "a_dense"):
            table += block("c_dense" if part == "a_dense" else "c", part)
        elif part.startswith("b"):
            table += [x for column in zip(*rows_of(part)) for x in column]
    return table


def to_bits(text):
    x, scale = Fraction(text), Fraction(1)
    while x and abs(x) * scale < 2 ** (size - 1):
        scale *= 2
    return round(x * scale) / scale


def to_digits(text):
    return Fraction(decimal.Context(prec=size).create_decimal(text))


if mode == "parts":
    print(*parts)
    sys.exit()
if mode == "csv":
    rows = list(csv.DictReader(sys.stdin))
    actual = [row["value"] for row in rows]
    places = [(tableau[row["part"]][int(row["i"])], row["j"]) for row in rows]
    expected = [to_digits(entry[int(j)] if j else entry) for entry, j in places]
    assert len(rows) == sum(len(row) for part in parts for row in rows_of(part))
    assert rows[0]["part"] == tableau.get("first", "c")
elif mode == "printed":
    page = sys.stdin.read().replace("\N{MINUS SIGN}", "-")
    actual = re.findall(r"-?\d+\.\d+(?:e-\d+)?", re.sub(r" *[\u00b7\u00d7] *10 *-", "e-", page))
    expected = [to_digits(x) for x in as_printed() if x != "0"]
else:
    actual = sys.stdin.read().split()
    listed = [x for part in parts for x in padded(part)]
    expected = [(to_bits if mode == "nearest" else to_digits)(x) for x in listed]

assert len(actual) == len(expected), f"{len(actual)} numbers, not {len(expected)}"
for text, value in zip(actual, expected):
    assert Fraction(text) == value, f"{text} is not {float(value)}"
