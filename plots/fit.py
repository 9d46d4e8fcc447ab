"""What `chaindd fit` prints."""

import csv
import io
import sys
from decimal import Decimal

from fitting import PREDICTED_POINTS, doubted_law
from series import Series, default_y, fitted_series, numbered_by_name, without_remarks
from table import PlotError, Table, distinct


def parse_place(text: str) -> int:
    try:
        place = Decimal(text.replace("_", ""))
        if place == place.to_integral_value() and abs(place) < Decimal("1e1000"):
            return int(place)
    except ArithmeticError:
        pass
    raise PlotError(f"--at: '{text}' is not a whole number of under 1,000 digits")


def prediction(series: Series, place: int, remarks: list[str]) -> str:
    law = series.law
    try:
        if law is not None and place < law.start:
            raise PlotError(f"a law that holds from {law.start:g} says nothing at {place}")
        value = law.predict(place) if law else ""
        if value.startswith("-") and all(y >= 0 for _, y in series.points):
            raise PlotError(f"a law is negative at {place}, so it must end before that")
        return value
    except (PlotError, OverflowError) as error:
        remarks.append(str(error))
        return ""


def laws_as_csv(table: Table, x: str | None, y: str | None, at: str | None) -> str:
    table = without_remarks(table)
    table = table if x and x != "k" else numbered_by_name(table)
    place = None if at is None else parse_place(at)
    found = fitted_series(table, x and table.column(x), table.column(y) if y else default_y(table))
    labels = distinct(column for series in found for column in series.labels)
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    results = ["law", "exact", "from"] + ["predicted"] * (place is not None)
    # No parameter has a space in its name, so these are free.
    writer.writerow([f"parameter {c}" if c in results else c for c in labels] + results)
    remarks: list[str] = []
    for series in found:
        law = series.law
        cells = [series.labels.get(column, "") for column in labels]
        cells += [law.text(series.x) if law else "too few points"]
        cells += ["yes" if law and law.is_exact else "no", f"{law.start:.15g}" if law else ""]
        writer.writerow(cells + ([] if place is None else [prediction(series, place, remarks)]))
        if series.may_be_exact and (late := doubted_law(series.points)):
            remarks.append(
                f"{late.text(series.x)} fits from {series.x} = {late.start:g}, but an earlier law "
                "held about as long; if it is the last, further points will show that"
            )
    for remark in distinct(remarks):
        print(remark, file=sys.stderr)
    if any(series.law and series.law.is_exact for series in found):
        print(
            f"an exact law also predicts at least {PREDICTED_POINTS} measured points that were not "
            "used to find it; that is evidence, and no proof",
            file=sys.stderr,
        )
    return text.getvalue()
