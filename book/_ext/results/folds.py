"""Give each folded cell one quiet line, which counts the checks inside it.

MyST-NB's own folds all have the same words, and the same name in a screen reader.
"""

from collections.abc import Sequence

from docutils import nodes
from sphinx.application import Sphinx

from book._ext.notebooks.cell_folds import is_imports
from book._ext.run.outputs import shown_in
from vaxlib.notebook._outputs import Prerendered, Record, records


def _take_over(app: Sphinx, doctree: nodes.document) -> None:
    for cell in doctree.findall(nodes.container):
        if "hide_mode" in cell:
            cell["folds"] = cell.attributes.pop("hide_mode")


def _fold_cells(app: Sphinx, doctree: nodes.document, page: str) -> None:
    if app.builder.format == "html":
        for cell in list(doctree.findall(nodes.container)):
            if "folds" in cell:
                cell[:] = _folded(cell, cell["folds"])


def _folded(cell: nodes.Element, mode: str) -> list[nodes.Node]:
    """`mode` is what the tags hide: all, input, output or input+output."""
    checks = _take_checks(cell, mode)
    code, output = (_part(cell, name) for name in ("cell_input", "cell_output"))
    contents = "the imports" if is_imports(cell.astext()) else "the code"
    if checks:
        # They go at the top of the fold, for a reader who skips code.
        code.insert(0, nodes.container("", *checks, classes=["vax-checks"]))
        contents += f" and {_count(checks)}"
    prompts = f"Show {contents}", f"Hide {contents}"
    if mode == "all":
        return _details(code + output, *([_count(checks)] * 2 if checks else prompts))
    if "input" in mode:
        code = _details(code, *prompts)
    if "output" in mode:
        output = _details(output, "Show the output", "Hide the output")
    # A figure follows its sentence, and the line for its code comes after.
    draws = mode == "input" and any(shown_in(cell, Prerendered))
    return output + code if draws else code + output


def _part(cell: nodes.Element, name: str) -> list[nodes.Node]:
    parts = cell.findall(nodes.container)
    return [part for part in parts if name in part["classes"] and part.children]


def _take_checks(cell: nodes.Element, mode: str) -> list[nodes.raw]:
    checks = [node for node, _ in shown_in(cell, Record)]
    only_checks = checks and len(checks) == len(checks[0].parent)
    # An author who hides only the input wants some output to be seen.
    if "output" in mode or (mode == "input" and only_checks):
        return []
    for check in checks:
        check.parent.remove(check)
    return checks


def _count(checks: Sequence[nodes.raw]) -> str:
    unchecked = sum(check["shows"].verdict == records.UNCHECKED for check in checks)
    counts = {"check": len(checks) - unchecked, "unchecked claim": unchecked}
    return ", ".join(
        f"{count} {noun}{'s' * (count > 1)}" for noun, count in counts.items() if count
    )


def _details(contents: list[nodes.Node], shut: str, opened: str) -> list[nodes.Node]:
    opening = (
        '<details class="vax-fold"><summary>'
        f'<span class="collapsed">{shut}</span>'
        f'<span class="expanded">{opened}</span></summary>'
    )
    ends = [nodes.raw("", tag, format="html") for tag in (opening, "</details>")]
    return [ends[0], *contents, ends[1]] if contents else []


def setup(app: Sphinx) -> None:
    app.add_css_file("results.css", priority=901)
    app.connect("doctree-read", _take_over)
    app.connect("doctree-resolved", _fold_cells)
