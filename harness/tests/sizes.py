"""The node counts in commands/nodes.csv, which a separate prototype gave."""
from pathlib import Path

import pytest
from program import DATA, KINDS, column, needs_data, read_csv, run_rows

EXPECTED = {}
for line in read_csv(Path(__file__).parent / "commands" / "nodes.csv"):
    EXPECTED.setdefault(line["arguments"], []).append(line)


def cases(slow):
    slow_marks = ("-n 12", "c3540", "c5315", "words")
    return [
        pytest.param(text, marks=[needs_data] if ".isc" in text or "words" in text else [])
        for text in EXPECTED
        if any(mark in text for mark in slow_marks) == slow
    ]


def check_sizes(arguments, *more):
    rows = run_rows(*arguments.split(), "--kind", "all", *more, cwd=DATA or None)
    for expected in EXPECTED[arguments]:
        assert column(rows, expected["measure"]) == [expected[kind] for kind in KINDS]
        assert set(column(rows, "variables")) == {expected["variables"]}
        if expected["solutions"]:
            assert set(column(rows, "solutions")) == {expected["solutions"]}
