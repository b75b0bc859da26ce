// The buttons under a figure, and its two other places: beside a link, and full screen.
class FigureTools {
  constructor(figure) {
    this.figure = figure;
    this.enlarge = this.button("Full screen", () => this.toggleFullScreen());
    this.bar = Object.assign(document.createElement("div"), { className: "vax-tools" });
    this.bar.append(
      figure.status,
      this.button("Save picture", () => this.save()),
      this.button("Copy link", () => this.copy()),
      this.enlarge,
    );
    figure.append(this.bar);
    figure.tools = this;

    figure.addEventListener("input", () => figure.data && figure.say(""));
    figure.addEventListener("fullscreenchange", () => {
      // The browser fills the screen a moment late, and the reader may have closed it.
      if (document.fullscreenElement) return this.filled || document.exitFullscreen();
      this.putBack();
      scrollTo({ top: this.scrolled, behavior: "instant" });
    });
    addEventListener("keydown", ({ key }) => key === "Escape" && this.putBack());
    addEventListener("scroll", () => {
      if (this.link && Math.abs(scrollY - this.scrolled) > innerHeight / 4) this.putBack();
    });
    // The page behind cannot be seen, so the keyboard must not wander into it.
    addEventListener("focusin", ({ target }) => {
      if (figure.contains(target)) return;
      if (this.filled) figure.focusControl();
      else if (this.link && !target.matches(".vax-set")) this.putBack();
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

  // A PNG of the present frame. Away from the page, the picture is in its light colours.
  async save() {
    const svg = new XMLSerializer().serializeToString(this.figure.picture);
    const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
    await image.decode();
    const size = { width: 2 * image.width, height: 2 * image.height };
    const canvas = Object.assign(document.createElement("canvas"), size);
    canvas.getContext("2d").drawImage(image, 0, 0, size.width, size.height);
    const file = { href: canvas.toDataURL(), download: `${this.figure.name}.png` };
    Object.assign(document.createElement("a"), file).click();
  }

  offerWayBack() {
    this.bar.prepend(this.button("← Back to where you were", () => history.back()));
  }

  // Unless it is in view already, the figure floats above or below the link's sentence.
  showBeside(link) {
    for (const other of document.querySelectorAll(".vax-beside")) other.tools.putBack();
    const header = document.querySelector(".bd-header-article").offsetHeight;
    const sentence = innerWidth < 600 ? 90 : 65; // In pixels: two or three lines.
    const place = this.figure.getBoundingClientRect();
    if (!place.height || place.top < header || place.bottom - this.bar.offsetHeight > innerHeight) {
      const { top, bottom } = link.getBoundingClientRect();
      const room = Math.max(top, innerHeight - bottom) - sentence;
      const column = document.querySelector("article").getBoundingClientRect();
      this.figure.style.setProperty("--middle", `${column.left + column.width / 2}px`);
      this.figure.style.setProperty("--room", `${room}px`);
      this.figure.classList.toggle("vax-above", top > innerHeight - bottom);
      this.lift("vax-beside");
      this.link = link;
    }
    this.figure.focusControl();
  }

  // The class does the work by itself where a browser refuses, as an iPhone does.
  toggleFullScreen() {
    if (this.putBack()) return;
    this.lift("vax-filled");
    this.figure.requestFullscreen?.().catch(() => {});
    this.figure.focusControl();
  }

  lift(kind) {
    const place = this.figure.parentElement;
    for (let fold = place; (fold = fold.parentElement.closest("details")); ) fold.open = true;
    this.scrolled = scrollY;
    this.figure.before((this.gap = document.createElement("div")));
    this.gap.style.height = `${this.figure.offsetHeight}px`;
    this.figure.classList.add(kind);
    this.enlarge.textContent = "Close";
  }

  // Returns whether the figure had left its place.
  putBack() {
    if (!this.gap?.isConnected) return false;
    const hadFocus = this.filled || this.figure.contains(document.activeElement);
    const opener = this.link ?? this.enlarge;
    this.link = null;
    this.figure.classList.remove("vax-filled", "vax-beside");
    this.gap.remove();
    this.enlarge.textContent = "Full screen";
    if (document.fullscreenElement) document.exitFullscreen();
    if (hadFocus) opener.focus({ preventScroll: true });
    return true;
  }
}

for (const figure of document.querySelectorAll("vax-figure")) new FigureTools(figure);
