"""What `chaindd plot`, `fit`, `table`, `sweep` and `reproduce` run. It reads only CSV files."""

import argparse
import importlib.util
import re
import sys
from pathlib import Path

from files import write_whole
from fit import laws_as_csv
from grid import grid_of
from latex import latex_table
from markdown_table import markdown_table
from table import PlotError, Table, parse_table, read_table

BAD_INPUT = 2
LACKS_MATPLOTLIB = 4


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    modes = parser.add_subparsers(dest="mode", required=True)
    for name, options in {
        "plot": "format x y relative-to fit scale title x-label y-label size",
        "fit": "x y at",
        "table": "format y",
    }.items():
        mode = modes.add_parser(name, help="from CSV on standard input to standard output")
        mode.add_argument("--name", default="standard input")
        for option in options.split():
            mode.add_argument("--" + option)
    findings = modes.add_parser("findings", help="what the tables in FOLDER show, as text")
    findings.add_argument("folder", type=Path)
    sweep = modes.add_parser("sweep", help="from FOLDER/results.csv to FOLDER/plots/")
    sweep.add_argument("folder", type=Path)
    report = modes.add_parser("report", help="plots, LaTeX tables and report.html in FOLDER")
    report.add_argument("folder", type=Path)
    report.add_argument("--no-plots", action="store_true")
    return parser.parse_args()


def parse_size(text: str, dots_per_inch: int) -> tuple[float, float]:
    """In inches. Large numbers without a unit can only be pixels."""
    units = {"in": 1, "cm": 2.54, "mm": 25.4, "pt": 72.27, "px": dots_per_inch}
    side = rf"(\d+\.?\d*) *({'|'.join(units)})?"
    if match := re.fullmatch(f"{side} *[x×] *{side}", text.strip().lower()):
        last_unit = match[4] or ("px" if float(match[1]) > 100 else "in")
        size = float(match[1]) / units[match[2] or last_unit], float(match[3]) / units[last_unit]
        if 1 <= min(size) <= max(size) <= 100:
            return size
    raise PlotError(f"--size: '{text}' is not a size such as 6x4 or 12x8cm, of 1 to 100 inches")


def picture_of(table: Table, arguments: argparse.Namespace) -> bytes:
    import style
    from choose import plot_table

    if arguments.scale not in (None, "linear", "log"):
        raise PlotError(f"--scale: unknown value '{arguments.scale}'; choose from linear, log")
    wishes = style.Wishes(
        (arguments.relative_to or "").lower(),
        arguments.fit == "true",
        arguments.scale,
        arguments.title,
        arguments.x_label,
        arguments.y_label,
        parse_size(arguments.size, style.DOTS_PER_INCH) if arguments.size else None,
    )
    figure = plot_table(table, arguments.x, arguments.y, wishes)
    style.dress(figure, wishes)
    return style.picture_bytes(figure, arguments.format or "svg", wishes.size is not None)


def run(arguments: argparse.Namespace) -> None:
    """Each job imports what it needs, so that only plots need matplotlib."""
    if arguments.mode == "report":
        from report import write_report

        write_report(arguments.folder, not arguments.no_plots)
    elif arguments.mode == "findings":
        from findings import findings_text

        print(findings_text(arguments.folder), end="")
    elif arguments.mode == "sweep":
        from choose import plots_of_sweep
        from style import picture_bytes

        for name, figure in plots_of_sweep(read_table(arguments.folder / "results.csv")):
            write_whole(arguments.folder / "plots" / f"{name}.svg", picture_bytes(figure, "svg"))
    else:
        table = parse_table(sys.stdin.read(), arguments.name)
        if arguments.mode == "plot":
            sys.stdout.buffer.write(picture_of(table, arguments))
        elif arguments.mode == "fit":
            print(laws_as_csv(table, arguments.x, arguments.y, arguments.at), end="")
        else:
            write = latex_table if arguments.format == "tex" else markdown_table
            print(write(grid_of(table, arguments.y)), end="")


def main() -> int:
    arguments = parse_arguments()
    plots = arguments.mode in ("plot", "sweep", "report") and not getattr(arguments, "no_plots", 0)
    if plots and not importlib.util.find_spec("matplotlib"):
        return LACKS_MATPLOTLIB
    try:
        run(arguments)
    except (PlotError, OSError) as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    return 0


if __name__ == "__main__":
    sys.exit(main())
