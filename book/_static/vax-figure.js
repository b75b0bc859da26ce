// Sliders over frames that were drawn at build time. This is a classic script that
// only sets img.src, because modules and fetch do not work from file://.
class VaxFigure extends HTMLElement {
  connectedCallback() {
    // The parser connects an element before it has read the element's children.
    if (document.readyState === "loading") {
      document.addEventListener("DOMContentLoaded", () => this.start());
    } else {
      this.start();
    }
  }

  start() {
    this.frames = this.dataset.frames.split(" ");
    this.sliders = [...this.querySelectorAll("input")];
    this.addEventListener("input", () => this.update());
    for (const approach of ["pointerenter", "focusin"]) {
      this.addEventListener(approach, () => this.preload());
    }
    this.update();
  }

  update() {
    let frame = 0;
    for (const slider of this.sliders) {
      const stops = JSON.parse(slider.dataset.stops);
      const text = stops[slider.valueAsNumber];
      slider.nextElementSibling.textContent = text;
      slider.setAttribute("aria-valuetext", text);
      frame = frame * stops.length + slider.valueAsNumber;
    }
    this.querySelector("img").src = this.frames[frame];
  }

  preload() {
    this.preloaded ??= this.frames.map((src) => Object.assign(new Image(), { src }));
  }
}

customElements.define("vax-figure", VaxFigure);
