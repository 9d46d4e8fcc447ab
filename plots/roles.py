"""Tells the columns that were asked for from those that were measured.

chaindd writes parameters and options before `kind`, and results from `status` on. So a column's
place gives its role, and a parameter may have any name. The names below count only where the place
does not tell, as in a file that another program wrote.
"""

import itertools

from table import RUN_RESULTS, Row, Table, grouped

SERIES = ["package", "kind"]
# These options stand among the parameters, but change no result.
LIMITS = ["max_memory", "time_limit", "repeat"]


def is_noisy(column: str) -> bool:
    return "seconds" in column or column.endswith("_mb")


def failure(row: Row) -> str:
    return "" if row["status"] in ("", "ok") else row["status"]


def may_be_asked(column: str) -> bool:
    return column not in RUN_RESULTS and not is_noisy(column)


def parameters(table: Table) -> list[str]:
    """The columns before `kind`, unless the sizes or times have been moved there too."""
    before = table.columns[:table.columns.index("kind")] if "kind" in table.columns else []
    return [] if {"nodes", "seconds"} & set(before) else before


def asked_columns(table: Table) -> list[str]:
    """The parameters, and what follows them up to the first result."""
    first = parameters(table)
    asked = first + list(itertools.takewhile(may_be_asked, table.columns[len(first):]))
    return [column for column in asked if column not in SERIES + LIMITS]


def has_result(table: Table, column: str) -> bool:
    return column in table.columns and column not in parameters(table)


def further_labels(table: Table) -> list[str]:
    """What may yet tell rows apart: a profile's level, a limit, or a column that the user added."""
    columns = table.columns
    if "seconds" in columns and "message" in columns:  # Between these, no two runs agree.
        statistics = columns[columns.index("seconds"):columns.index("message")]
        columns = [column for column in columns if column not in statistics]
    return [column for column in columns if may_be_asked(column)]


def varying_settings(table: Table, rows: list[Row], y: str) -> list[str]:
    """The columns that tell these rows apart, beside kind and package."""
    own = parameters(table)

    def varies(column: str) -> bool:
        # A peer that has just one thread is still in the same race.
        parts = grouped(rows, [] if column in own else ["package"]).values()
        return any(len({row[column] for row in part}) > 1 for part in parts)

    settings = [column for column in asked_columns(table) if column != y and varies(column)]
    measured = [row for row in rows if not failure(row)]
    apart = len(grouped(measured, SERIES + settings))
    for column in further_labels(table):
        if apart < len(measured) and column != y:
            if (finer := len(grouped(measured, SERIES + settings + [column]))) > apart:
                apart = finer
                settings.append(column)
    return sorted(settings, key=table.columns.index)
