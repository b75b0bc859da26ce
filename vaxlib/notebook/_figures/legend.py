"""List whatever has a label under the axes, where it can cover no data."""

from collections.abc import Mapping

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.legend import Legend

from vaxlib.notebook._figures.typeface import keep_small_letters

_CHARACTERS_IN_A_ROW = 60


def legend_entries(figure: Figure) -> dict[str, Artist]:
    """What is labelled, or nothing if the figure has a legend of its own."""
    if figure.legends or any(ax.get_legend() for ax in figure.axes):
        return {}
    return {
        label: handle
        for ax in figure.axes
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)
    }


def legend_columns(entries: Mapping[str, Artist]) -> int:
    widths = [len(label) + 7 for label in entries]
    if sum(widths) <= _CHARACTERS_IN_A_ROW:
        return max(len(widths), 1)
    return max(_CHARACTERS_IN_A_ROW // max(widths), 1)


def add_legend(figure: Figure, entries: Mapping[str, Artist]) -> Legend:
    legend = figure.legend(
        list(entries.values()),
        list(entries),
        loc="outside lower center",
        ncols=legend_columns(entries),
    )
    keep_small_letters(legend)
    return legend
