"""Runs the packages in turns, and compares their times and answers."""

import importlib
import statistics
import sys
from collections.abc import Callable, Iterator

Row = dict[str, object]


def rows(
    label: str, packages: list[str], repeat: int, run: Callable[[str], tuple[float, object]]
) -> Iterator[Row]:
    """The packages take turns. `ratio` is a package's median time over ours."""
    rounds = [[run(package) for package in packages] for _ in range(repeat)]
    if len({answer for results in rounds for _, answer in results}) != 1:
        sys.exit(f"{label}: the answers of {packages} differ: {rounds}")
    medians = [statistics.median(seconds for seconds, _ in runs) for runs in zip(*rounds)]
    for package, seconds in zip(packages, medians):
        ratio = f"{seconds / medians[0]:.2f}"
        print(f"{label:26} {package:14} {seconds:10.3g} s {ratio:>7}", flush=True)
        yield {"workload": label, "package": package, "seconds": f"{seconds:.4g}", "ratio": ratio}


def installed(package: str) -> bool:
    """Whether it can be imported. dd has CUDD only for some releases of Python."""
    try:
        importlib.import_module(package)
    except ImportError as error:
        print(f"{package} is left out: {error}", file=sys.stderr)
        return False
    return True
