"""The report's charts, each as an SVG image in a data URL."""

import io
import math
import re
import warnings
from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from itertools import groupby

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.typing import RcKeyType

from forewarn.adequacy.outputs.results import Assessment, CurvePoint, LoadPoint
from forewarn.rendering.renderer import printable

_BLUE, _AMBER, _RED = "#0b57a4", "#c77700", "#b3261e"
_INK, _LINE = "#16212c", "#d9dfe6"
_COLOURS = [_BLUE, _AMBER, "#1d8a5a", "#9d5bb8", "#3aa6c9", "#8a7a61", "#d1568a"]
_IN_THE_DARK = {_INK: "#e4eaf0", _LINE: "#2b3846", _BLUE: "#86bdf7", _RED: "#ff9a90"}
_STYLE: dict[RcKeyType, object] = {
    "axes.edgecolor": _INK,
    "axes.labelcolor": _INK,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "axes.prop_cycle": cycler(color=_COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "font.family": "sans-serif",
    "font.size": 9,
    "grid.color": _LINE,
    "legend.frameon": False,
    "savefig.transparent": True,
    "svg.fonttype": "none",
    "svg.hashsalt": "forewarn",  # Or else the ids in each run's report would differ.
    "text.parse_math": False,  # A load shape's name may have a $ in it.
    "text.color": _INK,
    "xtick.color": _INK,
    "ytick.color": _INK,
}


def chart(draw: Callable[..., None], *data: object, width: float) -> str:
    """`width` is in inches."""
    image = io.StringIO()
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        # The browser draws the text, with its own fonts.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure(figsize=(width, 3.1), layout="constrained")
        axes = figure.subplots()
        draw(axes, *data)
        handles, labels = axes.get_legend_handles_labels()
        if handles:
            columns = max(1, int(width / (0.65 + 0.06 * max(map(len, labels)))))
            figure.legend(loc="outside upper right", ncols=min(len(handles), columns))
        figure.savefig(image, format="svg", metadata=dict.fromkeys(("Creator", "Date")))
    return f"data:image/svg+xml;base64,{b64encode(_themed(image.getvalue()).encode()).decode()}"


def _themed(svg: str) -> str:
    """Follows the page from light to dark."""
    for light, dark in _IN_THE_DARK.items():
        svg = re.sub(rf"(fill|stroke): {light}", rf"\g<0>; \1: light-dark({light}, {dark})", svg)
    return svg.replace("<svg ", '<svg style="color-scheme: light dark" ', 1)


def unserved_energy(axes: Axes, found: Assessment) -> None:
    years = [row.capacity_year for row in found.years]
    eue, limits = [row.eue_mwh for row in found.years], [row.limit_mwh for row in found.years]
    axes.plot(years, limits, "_--", color=_RED, markersize=18, label="Limit")
    axes.plot(years, eue, "o", color=_BLUE, markersize=8, label="Expected unserved energy")
    if seen := [row for row in found.simulation if row.eue_mwh]:
        beside = [years.index(row.capacity_year) + 0.15 for row in seen]
        low, high = [row.eue_low_mwh or 0 for row in seen], [row.eue_high_mwh or 0 for row in seen]
        axes.vlines(beside, low, high, color=_AMBER, linewidth=3, label="Monte Carlo, 95% interval")
    # The limit is often hundreds of times the risk.
    if min(eue) > 0 and max(limits) > 20 * min(eue):
        axes.set_yscale("log")
        axes.set_ylim(top=2 * axes.get_ylim()[1])
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter("")
        axes.set_ylabel("MWh a year (logarithmic)")
    else:
        axes.set(ylim=(0, 1.1 * axes.get_ylim()[1]), ylabel="MWh a year")
    _space_out(axes, years)


def by_shape(axes: Axes, labels: Sequence[str], shapes: Mapping[str, Sequence[float]]) -> None:
    for name, mwh in shapes.items():
        # The space keeps a name that starts with an underscore in the legend.
        axes.plot(labels, mwh, marker=".", label=f" {name:.24}")
    axes.set(ylabel="MWh", ylim=(0, None))
    _space_out(axes, labels)


def availability_curves(axes: Axes, points: Sequence[CurvePoint], most_hours: float) -> None:
    for year, own in groupby(points, lambda point: point.capacity_year):
        shown = [point for point in own if point.hours <= most_hours]
        axes.plot([p.hours for p in shown], [p.required_mw for p in shown], label=year)
    axes.set(xlabel="Hours", ylabel="MW", xlim=(0, most_hours))


def base_curves(axes: Axes, points: Sequence[LoadPoint]) -> None:
    for name, own in groupby(points, lambda point: point.load_shape):
        hours, mw = zip(*((point.hours, point.load_mw) for point in own), strict=True)
        axes.plot(hours, mw, label=f" {printable(name):.24}")
    axes.set(xlabel="Hours", ylabel="MW", xlim=(0, None))


def dsm_figure(axes: Axes, found: Assessment, figure: str, unit: str) -> None:
    """Beside the previous assessment's, where there is one."""
    years = [row.capacity_year for row in found.dsm]
    before = [
        (years.index(row.capacity_year), row.previous)
        for row in found.comparison
        if row.figure == figure and row.previous is not None
    ]
    values = [getattr(row, figure) for row in found.dsm]
    axes.plot(years, values, marker="o", label="This assessment" if before else None)
    if before:
        axes.plot(*zip(*before, strict=True), marker="s", linestyle="--", label="Previous")
    axes.set_ylabel(unit)
    axes.ticklabel_format(axis="y", useOffset=False)
    _space_out(axes, years)


def _space_out(axes: Axes, labels: Sequence[str]) -> None:
    """Labels only as many places as there is room for."""
    room_inches = axes.figure.bbox.width / axes.figure.dpi - 0.8
    each_inches = 0.1 + 0.075 * max(map(len, labels))
    axes.set_xlim(-0.5, len(labels) - 0.5)
    axes.set_xticks(range(0, len(labels), math.ceil(len(labels) * each_inches / room_inches)))
