"""Ask axe for a page's serious faults."""

from axe_playwright_python.sync_playwright import Axe

# Code is thousands of words in a dozen styles, and most of axe's time would go on it.
# So in each block it judges the contrast of one word of each style. The others keep
# their place, but are gathered in runs.
GATHER_REPEATS = """() => {
  const gathered = words => {
    const judged = new Set(), copies = [];
    let run = null;
    for (const word of words) {
      // Axe may give no verdict on one letter or a sign, so it stands for no other.
      const text = word.textContent.replace(/.*[a-z\\d]{2}.*/is, "a word");
      const style = `${word.className} ${text}`;
      if (judged.has(style) && !word.firstElementChild) {
        if (!run) copies.push(run = []);
        run.push(word.textContent);
      } else {
        judged.add(style);
        copies.push(word.cloneNode(true));
        run = null;
      }
    }
    return copies.map(copy => Array.isArray(copy) ? repeat(copy.join("")) : copy);
  };
  const repeat = text => {
    const span = document.createElement("span");
    span.toggleAttribute("data-repeat");
    span.append(text);
    return span;
  };
  // A block at a time: each change updates the thousands of ranges that axe leaves.
  const blocks = [...document.querySelectorAll("pre")];
  const originals = blocks.map(block => [...block.childNodes]);
  const fill = lists => blocks.forEach((b, i) => b.replaceChildren(...lists[i]));
  fill(originals.map(gathered));
  return { undo: () => fill(originals) };
}"""
# Axe parses the same few colours again for every word, which is a quarter of its time.
PARSE_EACH_COLOUR_ONCE = """() => {
  const colour = axe.commons.color.Color.prototype;
  const parse = colour.parseString, known = new Map();
  colour.parseString = function (text) {
    if (!known.has(text)) {
      const { r, g, b, alpha } = parse.call(this, text);
      known.set(text, { r, g, b, alpha });
    }
    return Object.assign(this, known.get(text));
  };
}"""
RUN = """async () => {
  axe.configure({ rules: [{ id: "color-contrast", selector: ":not([data-repeat])" }] });
  const found = await axe.run({ resultTypes: ["violations"], preload: false });
  return found.violations;
}"""


def serious_faults(page):
    page.evaluate(Axe().axe_script)
    page.evaluate(PARSE_EACH_COLOUR_ONCE)
    gathering = page.evaluate_handle(GATHER_REPEATS)
    faults = page.evaluate(RUN)
    gathering.evaluate("gathering => gathering.undo()")
    return [
        (fault["id"], node["html"][:150], node["failureSummary"][:300])
        for fault in faults
        if fault["impact"] in ("serious", "critical")
        for node in fault["nodes"][:3]
    ]
