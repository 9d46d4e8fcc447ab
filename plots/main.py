"""What `chaindd plot`, `sweep` and `reproduce` run. Everything comes from CSV files."""

import argparse
import importlib.util
import sys
from pathlib import Path

from files import write_whole
from table import PlotError, parse_table, read_table

BAD_INPUT = 2
LACKS_MATPLOTLIB = 4


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    modes = parser.add_subparsers(dest="mode", required=True)
    plot = modes.add_parser(
        "plot", help="from CSV on standard input to a picture on standard output"
    )
    plot.add_argument("--format", choices=["svg", "png", "pdf"], default="svg")
    plot.add_argument("--name", default="standard input")
    plot.add_argument("--x")
    plot.add_argument("--y")
    sweep = modes.add_parser("sweep", help="from FOLDER/results.csv to FOLDER/plots/")
    sweep.add_argument("folder", type=Path)
    report = modes.add_parser("report", help="plots, LaTeX tables and report.html in FOLDER")
    report.add_argument("folder", type=Path)
    report.add_argument("--no-plots", action="store_true")
    return parser.parse_args()


def run(arguments: argparse.Namespace) -> None:
    if arguments.mode == "report":
        from report import write_report

        write_report(arguments.folder, not arguments.no_plots)
        return

    from choose import plot_table, plots_of_sweep
    from style import picture_bytes

    if arguments.mode == "plot":
        table = parse_table(sys.stdin.read(), arguments.name)
        figure = plot_table(table, arguments.x, arguments.y)
        sys.stdout.buffer.write(picture_bytes(figure, arguments.format))
    else:
        for name, figure in plots_of_sweep(read_table(arguments.folder / "results.csv")):
            write_whole(arguments.folder / "plots" / f"{name}.svg", picture_bytes(figure, "svg"))


def main() -> int:
    arguments = parse_arguments()
    if not getattr(arguments, "no_plots", False) and not importlib.util.find_spec("matplotlib"):
        return LACKS_MATPLOTLIB
    try:
        run(arguments)
    except (PlotError, OSError) as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    return 0


if __name__ == "__main__":
    sys.exit(main())
