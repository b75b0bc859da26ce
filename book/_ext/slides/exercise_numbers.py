"""``{exercise}`label```: a link to an exercise, which reads as its number today."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.docutils import SphinxRole
from sphinx.util.nodes import make_refnode

from book._ext.run.preview import ELSEWHERE

_logger = logging.getLogger(__name__)
_KEY = "cited_exercises"


class _Exercise(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        cited = self.env.metadata[self.env.docname].setdefault(_KEY, [])
        cited.append((self.text, self.lineno))
        return [nodes.inline("", self.text, exercise_label=self.text)], []


def _exercises(env: BuildEnvironment) -> dict[str, tuple[str, str]]:
    """The page and the number of each exercise, by its label."""
    return {
        label: (page, ".".join(map(str, number)))
        for page, kinds in env.toc_fignumbers.items()
        for label, number in kinds.get("exercise", {}).items()
    }


def _check(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Name the pages to write again: a number can change when its page has not."""
    known = _exercises(env)
    citing = {page: data[_KEY] for page, data in env.metadata.items() if _KEY in data}
    for page, cited in citing.items():
        for label, line in cited:
            if label not in known:
                message = f"no numbered exercise has the label {label}"
                _logger.warning(message, location=(page, line), type=ELSEWHERE)
    return list(citing)


def _link(app: Sphinx, doctree: nodes.document, here: str) -> None:
    known = _exercises(app.env)
    for node in list(doctree.findall(nodes.inline)):
        if (label := node.get("exercise_label")) in known:
            page, number = known[label]
            text = nodes.Text(number)
            node.replace_self(make_refnode(app.builder, here, page, label, text))


def setup(app: Sphinx) -> None:
    app.add_role("exercise", _Exercise())
    # After Sphinx has given out the numbers.
    app.connect("env-get-updated", _check, priority=900)
    app.connect("doctree-resolved", _link)
