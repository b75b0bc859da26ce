// Sliders over frames that were drawn at build time. These are classic scripts,
// because modules and fetch do not work from file://.
class VaxFigure extends HTMLElement {
  static nearby = new IntersectionObserver(
    (entries) => entries.forEach((entry) => entry.isIntersecting && entry.target.load()),
    { rootMargin: "400px" },
  );

  connectedCallback() {
    this.name = this.closest("figure").id;
    this.status = document.createElement("span");
    this.status.setAttribute("role", "status");
    this.append(this.status);
    this.picture = this.querySelector("svg");
    this.sliders = [...this.querySelectorAll("input")];
    for (const slider of this.sliders) slider.stops = JSON.parse(slider.dataset.stops);
    if (!this.sliders.length) return;
    this.stateValues();
    this.addEventListener("input", () => this.update());
    for (const slider of this.sliders) {
      this.buttonsOf(slider).forEach((button, stop) =>
        button.addEventListener("click", () => {
          slider.value = stop;
          slider.dispatchEvent(new Event("input", { bubbles: true }));
        }),
      );
    }
    if (this.dataset.frames) VaxFigure.nearby.observe(this); // A saved page sets `data` itself.
  }

  // Resolves to whether the frames arrived. After a failure the next move tries again.
  load() {
    VaxFigure.nearby.unobserve(this);
    return (this.loading ??= new Promise((resolve) => {
      const script = document.createElement("script");
      script.deliver = (data) => (this.data = data);
      script.onload = script.onerror = () => {
        script.remove();
        if (!this.data) this.loading = null;
        resolve(Boolean(this.data));
      };
      script.src = this.dataset.frames;
      document.head.append(script);
    }));
  }

  buttonsOf(slider) {
    return [...slider.parentElement.querySelectorAll("button")];
  }

  focusControl() {
    this.querySelector("input:not([hidden]), [aria-pressed=true], button")?.focus({
      preventScroll: true,
    });
  }

  async update() {
    this.stateValues();
    if (!this.data) {
      this.setAttribute("aria-busy", "true");
      this.say("Loading…");
      await this.load();
      this.removeAttribute("aria-busy");
      this.say("");
    }
    if (this.data) {
      const place = (index, { stops, valueAsNumber }) => index * stops.length + valueAsNumber;
      this.show(this.data.frames[this.sliders.reduce(place, 0)]);
    } else {
      for (const slider of this.sliders) slider.value = slider.defaultValue;
      this.say("This figure's other pictures could not be loaded.");
      this.stateValues();
    }
  }

  // Keep the elements that this frame shares with the last, and parse only the rest.
  show(frame) {
    const spare = new Map();
    for (const element of [...this.picture.children]) {
      if (frame.includes(element.index) && !spare.has(element.index)) {
        spare.set(element.index, element);
      } else {
        element.remove();
      }
    }
    let next = this.picture.firstElementChild;
    for (const index of frame) {
      const element = spare.get(index) ?? this.parse(index);
      spare.delete(index);
      if (element === next) next = next.nextElementSibling;
      else this.picture.insertBefore(element, next);
    }
  }

  parse(index) {
    const holder = this.picture.cloneNode();
    holder.innerHTML = this.data.parts[index];
    return Object.assign(holder.firstElementChild, { index });
  }

  stateValues() {
    for (const slider of this.sliders) {
      const text = slider.stops[slider.valueAsNumber];
      slider.closest(".vax-control").querySelector("b").textContent = text;
      slider.setAttribute("aria-valuetext", text);
      this.buttonsOf(slider).forEach((button, stop) =>
        button.setAttribute("aria-pressed", stop === slider.valueAsNumber),
      );
    }
  }

  say(message) {
    this.status.textContent = message;
  }
}

customElements.define("vax-figure", VaxFigure);
