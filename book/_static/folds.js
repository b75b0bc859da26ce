// Open whatever folds an element lies in, and bring it to the middle of the screen.
function reveal(element) {
  for (let fold = element; (fold = fold.parentElement.closest("details")); ) fold.open = true;
  element.scrollIntoView({ block: "center", behavior: "instant" });
}

(() => {
  function revealTarget() {
    const target = document.querySelector("details :target, .vax-results > :target");
    if (!target) return;
    if (target.matches(".vax-results > *")) target.querySelector("details").open = true;
    reveal(target);
  }

  addEventListener("hashchange", revealTarget);
  addEventListener("load", async () => {
    revealTarget();
    // Setting the formulas above the target moves it.
    await window.MathJax?.startup?.promise;
    revealTarget();
  });
  // The theme lets the keyboard reach code that scrolls, but looks only on a resize.
  addEventListener("toggle", () => dispatchEvent(new Event("resize")), true);
})();
