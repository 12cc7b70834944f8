"""A table as bars: ours above, the paper's below. Importing this module takes half a second."""

from math import nan
from pathlib import Path

from matplotlib.figure import Figure

from playground.experiment.figures import Table
from playground.files import written_whole

_SIDES = (("rsplay", "", "#0072b2", -0.2), ("paper", "paper ", "#e69f00", 0.2))


def plot(table: Table, path: Path) -> None:
    """Write the main column of `table` as a PNG."""
    column, meaning = table.plotted
    figure = Figure(figsize=(7.5, 1.3 + 0.33 * len(table.rows)), layout="constrained")
    axes = figure.subplots()
    for side, prefix, colour, shift in _SIDES:
        values = [row[prefix + column] for row in table.rows]
        lengths = [nan if value is None else value for value in values]
        places = [place + shift for place in range(len(values))]
        bars = axes.barh(places, lengths, 0.4, color=colour, label=side)
        labels = ["" if value is None else f"{value:,}" for value in values]
        axes.bar_label(bars, labels, padding=2, fontsize=8)
    names = [f"{next(iter(row.values()))} {row.get('level', '')}".strip() for row in table.rows]
    axes.set_yticks(range(len(names)), names)
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.margins(x=0.12)
    axes.set_xlabel(meaning)
    axes.spines[["top", "right"]].set_visible(False)
    figure.suptitle(table.title, fontsize=11)
    figure.legend(loc="outside right center", frameon=False)
    with written_whole(path) as file:
        figure.savefig(file, format="png", dpi=110)
