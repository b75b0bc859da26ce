// Mark the words that a search found, and land on the first.
const WORD = /[\p{L}\p{N}_]+/gu;
const wordsIn = (text) => text.toLowerCase().match(WORD) ?? [];

function markWords(element, words) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) texts.push(walker.currentNode);
  for (const text of texts) {
    if (text.parentElement.closest("svg, .math, label, .vax-fold > summary")) continue;
    for (const match of [...text.data.matchAll(WORD)].reverse()) {
      if (!words.includes(match[0].toLowerCase())) continue;
      const range = new Range();
      range.setStart(text, match.index);
      range.setEnd(text, match.index + match[0].length);
      const mark = Object.assign(document.createElement("span"), { className: "highlighted" });
      range.surroundContents(mark);
    }
  }
}

addEventListener("load", async () => {
  const found = new URLSearchParams(location.search).get("found");
  const target = found && document.querySelector(":target");
  if (!target) return;
  await window.MathJax?.startup?.promise; // Formulas change the page's height.
  markWords(target, wordsIn(found));
  reveal(target.querySelector(".highlighted") ?? target);
});
