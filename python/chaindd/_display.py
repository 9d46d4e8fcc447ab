"""Pictures, summaries and comparisons, above all for notebooks."""

import contextlib
import dataclasses
import html
import math
import os
import pathlib
import threading
from collections.abc import Iterable, Iterator

from . import _core
from ._core import KINDS, SUCCESSORS, Function
from ._files import Functions, Path, listed, with_names
from .errors import TooLargeError

_MOST_SHOWN_UNASKED = 300
_BUNDLED_PLUGINS = pathlib.Path(__file__).with_name("graphviz")
_drawing = threading.RLock()


@dataclasses.dataclass(frozen=True)
class Picture:
    """A drawing, which a notebook shows. `data` has the bytes of its file."""

    format: str
    data: bytes = dataclasses.field(repr=False)

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self.format == "svg" else None

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None

    def _repr_html_(self) -> str | None:
        if self.format != "html":
            return None
        return (
            '<iframe title="Decision diagram explorer" sandbox="allow-scripts allow-downloads" '
            f'style="width:100%;height:720px;border:0" srcdoc="{html.escape(self.data.decode())}">'
            "</iframe>"
        )


@contextlib.contextmanager
def _own_plugins() -> Iterator[None]:
    """A self-contained wheel has its own Graphviz, which finds its plugins through GVBINDIR."""
    if not _BUNDLED_PLUGINS.is_dir():
        yield
        return
    with _drawing:
        before = os.environ.get("GVBINDIR")
        os.environ["GVBINDIR"] = str(_BUNDLED_PLUGINS)
        try:
            yield
        finally:
            del os.environ["GVBINDIR"]
            if before is not None:
                os.environ["GVBINDIR"] = before


def draw(
    functions: Functions,
    path: Path | None = None,
    *,
    kinds: Iterable[str] = (),
    format: str | None = None,
    show_zero: bool = False,
    highlight_chains: bool = False,
    max_size: int | None = None,
) -> Picture:
    """Draws functions, and writes the picture to `path` if one is given.

    kinds: a panel for each, from `KINDS`, "levelized", "tbdd" and "esrbdd"; by default their own.
    format: svg, png, pdf, dot, tex or html; by default the path's extension, or else svg.
        "plain-dot" has no layout, and so no limit of size.
    max_size: more nodes and crossed rows than this raise TooLargeError.
    """
    roots, names = with_names(functions)
    _core.node_count(roots)  # Checks them.
    format = (format or ("svg" if path is None else pathlib.Path(path).suffix[1:])).lower()
    panels = listed(kinds) or [roots[0].manager.kind]
    with _own_plugins():
        data = _core._picture(roots, names, panels, format, show_zero, highlight_chains, max_size)
    if path is not None:
        _core._write_file(pathlib.Path(path), data)
    return Picture(format, data)


def explore(
    functions: Functions, path: Path | None = None, *, kinds: Iterable[str] = KINDS[:4]
) -> Picture:
    """The explorer: a page in which to follow paths and chains through several kinds at once.

    Of diagrams that are too large, it shows the profiles and the first levels.
    """
    return draw(functions, path, kinds=kinds, format="html")


def compare(
    functions: Functions, kinds: Iterable[str] = KINDS + SUCCESSORS
) -> list[dict[str, str | int | float]]:
    """A row per kind, for `pandas.DataFrame`: its `nodes`, and their `ratio` to the fewest."""
    roots, _ = with_names(functions)
    sizes = {kind: _core.node_count(roots, kind) for kind in listed(kinds)}
    fewest = min(sizes.values(), default=1)
    return [{"kind": kind, "nodes": size, "ratio": size / fewest} for kind, size in sizes.items()]


def summary(function: Function) -> str:
    """It counts nothing but nodes, as a debugger may ask at any time."""
    manager = function.manager
    nodes = function.node_count()
    return f"<Function: {manager.kind}, {nodes:,} nodes, {manager.variable_count():,} variables>"


def _small_picture(function: Function) -> str | None:
    if function.node_count() <= _MOST_SHOWN_UNASKED:
        with contextlib.suppress(TooLargeError):
            return draw(function).data.decode()
    return None


def for_notebook(function: Function) -> dict[str, str]:
    """A picture, or where that would be too large, the profile and a summary with the count."""
    if picture := _small_picture(function):
        return {"text/plain": summary(function), "image/svg+xml": picture}
    count = Function.count(function)
    solutions = f"{count:,}" if count < 10**18 else f"about 10^{math.log10(count):.2f}"
    with _own_plugins():
        profile = _core._profile_picture(function).decode()
    text = f"{summary(function)[:-1]}, {solutions} solutions; too large to show>"
    return {"text/plain": text, "image/svg+xml": profile}
