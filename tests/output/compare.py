"""Checks the numbers on standard input against a JSON tableau. Usage: compare.py FILE MODE SIZE."""
import csv
import decimal
import json
import re
import sys
from fractions import Fraction

path, mode, size = sys.argv[1], sys.argv[2], int(sys.argv[3])
with open(path, encoding="utf-8") as file:
    tableau = json.load(file)
stages = len(tableau["c"])
square = [x for row in tableau["a"] for x in row + ["0"] * (stages - len(row))]
listed = tableau["c"] + square + tableau["b"] + tableau["bp"] + tableau["bhat"]


def to_bits(text):
    x, scale = Fraction(text), Fraction(1)
    while x and abs(x) * scale < 2 ** (size - 1):
        scale *= 2
    return round(x * scale) / scale


def to_digits(text):
    return Fraction(decimal.Context(prec=size).create_decimal(text))


if mode == "csv":
    rows = list(csv.DictReader(sys.stdin))
    actual = [row["value"] for row in rows]
    places = [(tableau[row["part"]][int(row["i"])], row["j"]) for row in rows]
    expected = [to_digits(entry[int(j)] if j else entry) for entry, j in places]
    assert len(rows) >= stages * (stages + 7) // 2
elif mode == "printed":
    page = sys.stdin.read().replace("\N{MINUS SIGN}", "-")
    actual = re.findall(r"-?\d+\.\d+(?:e-\d+)?", re.sub(r" *[\u00b7\u00d7] *10 *-", "e-", page))
    table = [x for c, row in zip(tableau["c"], tableau["a"]) for x in [c, *row]]
    table += [x for key in ("b", "bp", "bhat", "bphat") for x in tableau.get(key, [])]
    expected = [to_digits(x) for x in table if x != "0"]
else:
    actual = sys.stdin.read().split()
    expected = [(to_bits if mode == "nearest" else to_digits)(x) for x in listed]

assert len(actual) == len(expected), f"{len(actual)} numbers, not {len(expected)}"
for text, value in zip(actual, expected):
    assert Fraction(text) == value, f"{text} is not {float(value)}"
