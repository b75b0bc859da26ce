"""Ask axe for a page's serious faults."""

from axe_playwright_python.sync_playwright import Axe

# Code is thousands of words in a dozen styles, and axe would spend nine tenths of
# its time on their contrast. In each block it judges one word of each style.
MARK_REPEATS = """() => {
  for (const block of document.querySelectorAll("pre")) {
    const judged = new Set();
    for (const word of block.querySelectorAll(":scope > span")) {
      // Axe may give no verdict on one letter or a sign, so it stands for no other.
      const text = word.textContent.replace(/.*[a-z\\d]{2}.*/is, "a word");
      const style = `${word.className} ${text}`;
      word.toggleAttribute("data-repeat", judged.has(style));
      judged.add(style);
    }
  }
}"""
RUN = """async () => {
  axe.configure({ rules: [{ id: "color-contrast", selector: ":not([data-repeat])" }] });
  const found = await axe.run({ resultTypes: ["violations"], preload: false });
  return found.violations;
}"""


def serious_faults(page):
    page.evaluate(Axe().axe_script)
    page.evaluate(MARK_REPEATS)
    return [
        (fault["id"], node["html"][:150], node["failureSummary"][:300])
        for fault in page.evaluate(RUN)
        if fault["impact"] in ("serious", "critical")
        for node in fault["nodes"][:3]
    ]
