// The buttons under a figure: copy its address, and fill the screen with it.
class FigureTools {
  constructor(figure) {
    this.figure = figure;
    this.enlarge = this.button("Full screen", () => this.fill(!this.filled));
    const bar = Object.assign(document.createElement("div"), { className: "vax-tools" });
    bar.append(this.figure.status, this.button("Copy link", () => this.copy()), this.enlarge);
    figure.append(bar);

    figure.addEventListener("input", () => figure.say(""));
    figure.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement) this.fill(false);
      // The browser fills the screen a moment late, and the reader may have closed it.
      else if (!this.filled) document.exitFullscreen();
    });
    addEventListener("keydown", ({ key }) => key === "Escape" && this.fill(false));
    // The page behind cannot be seen, so the keyboard must not wander into it.
    addEventListener("focusin", ({ target }) => {
      if (this.filled && !figure.contains(target)) figure.querySelector("input, button").focus();
    });
  }

  button(textContent, onclick) {
    return Object.assign(document.createElement("button"), { type: "button", textContent, onclick });
  }

  get filled() {
    return this.figure.classList.contains("vax-filled");
  }

  async copy() {
    const address = figureLinks.addressOf(this.figure);
    try {
      await navigator.clipboard.writeText(address);
      this.figure.say("Copied.");
    } catch {
      // Plain HTTP has no clipboard, so select the address for the reader to copy.
      this.figure.say(address);
      getSelection().selectAllChildren(this.figure.status);
    }
  }

  // The class does the work by itself where a browser refuses, as an iPhone does.
  fill(wanted) {
    if (wanted === this.filled) return;
    const place = this.figure.parentElement;
    place.style.minHeight = wanted ? `${place.offsetHeight}px` : "";
    this.figure.classList.toggle("vax-filled", wanted);
    this.enlarge.textContent = wanted ? "Close" : "Full screen";
    if (wanted) this.figure.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    (this.figure.sliders[0] && wanted ? this.figure.sliders[0] : this.enlarge).focus({
      preventScroll: true,
    });
  }
}

for (const figure of document.querySelectorAll("vax-figure")) new FigureTools(figure);
