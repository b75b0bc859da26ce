"""One JupyterLab page that opens notebook after notebook, since its start is slow."""

from contextlib import contextmanager

from tests.browser.visiting import visits

CLOSE = """() => {
  for (const tab of [...jupyterapp.shell.widgets("main")]) tab.dispose();
}"""
OPEN = """async ([path, shouldStart]) => {
  const wanted = { path, kernelPreference: { shouldStart } };
  const { context } = await jupyterapp.commands.execute("docmanager:open", wanted);
  await context.ready;
  if (shouldStart) await context.sessionContext.ready;
}"""


class Window:
    def __init__(self, page):
        self.page = page
        self.notebook = page.locator(".jp-NotebookPanel:visible")

    def open(self, path, kernel=False):
        """The notebook at a path in the server's folder, alone in the window."""
        self.page.evaluate(CLOSE)
        self.page.evaluate(OPEN, [path, kernel])
        return self.notebook


@contextmanager
def window_on(browser, server):
    with visits(browser) as visit:
        page = visit(server.address("lab"), strict=False)
        page.wait_for_function("window.jupyterapp?.restored.then(() => true)")
        yield Window(page)
