// A deck: its figures and votes, the clicker, and text that fits its slide.
(() => {
  const STEP = 60; // Milliseconds for each stop of a move.
  const SMALLEST = 0.5;
  const all = (selector) => [...document.querySelectorAll(selector)];

  // Where the sliders belong: at the start, or after the moves that have been made.
  function wantedStops(slide, figure) {
    const moves = [...slide.querySelectorAll("[data-move].visible")];
    const values = Object.assign(
      JSON.parse(slide.dataset.start),
      ...moves.map((move) => JSON.parse(move.dataset.move)),
    );
    return figure.sliders.map((slider) =>
      slider.name in values
        ? figureLinks.stopFor(slider, values[slider.name])
        : Number(slider.defaultValue),
    );
  }

  async function place(slide, gliding = false) {
    const figure = slide.querySelector("vax-figure");
    const stops = wantedStops(slide, figure);
    clearTimeout(slide.timer);
    figure.sliders.forEach((slider, i) => {
      const now = slider.valueAsNumber;
      slider.value = gliding ? now + Math.sign(stops[i] - now) : stops[i];
    });
    if (figure.sliders.some((slider, i) => slider.valueAsNumber !== stops[i])) {
      slide.timer = setTimeout(() => place(slide, true), STEP);
    }
    await figure.update();
    // The picture in the page is the chapter's opening one, which may be the answer.
    slide.classList.toggle("placed", Boolean(figure.data));
  }

  function placeVote(gliding) {
    const slide = Reveal.getCurrentSlide();
    if (slide.matches(".vote")) place(slide, gliding);
  }

  // Fonts differ between machines, so a full slide shrinks until it fits.
  function fit(body) {
    for (let scale = 1; scale >= SMALLEST; scale -= 0.025) {
      body.style.fontSize = `${scale}em`;
      if (body.scrollHeight <= body.clientHeight && body.scrollWidth <= body.clientWidth) return;
    }
  }

  // reveal.js ignores the keys while an input has the focus, which stalls a clicker.
  const release = () => document.activeElement.blur();
  const isSlider = (element) => element.matches("input[type=range]");
  addEventListener("pointerup", ({ target }) => target.closest(".vax-control") && setTimeout(release));
  addEventListener(
    "keydown",
    (event) => {
      if (!isSlider(event.target) || !["PageDown", "PageUp", " "].includes(event.key)) return;
      event.preventDefault();
      release();
    },
    true,
  );
  for (const label of all(".vax-control")) {
    label.addEventListener("input", () => clearTimeout(label.closest("section").timer));
    // Or dragging a slider on a touch screen would turn the page.
    label.toggleAttribute("data-prevent-swipe");
  }

  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  Reveal.on("fragmentshown", ({ fragment }) => fragment.dataset.move && placeVote(!calm.matches));
  Reveal.on("fragmenthidden", ({ fragment }) => fragment.dataset.move && placeVote(false));
  Reveal.on("slidechanged", () => placeVote(false));

  // slides.css prints a slide to a sheet, so reveal.js need not rearrange the page for it.
  if (/print/.test(location.search)) history.replaceState(null, "", location.pathname);

  Reveal.initialize({
    plugins: [RevealNotes],
    width: 1920,
    height: 1080,
    margin: 0,
    minScale: 0.1,
    maxScale: 4,
    center: false,
    display: "flex",
    transition: "none",
    hash: true,
    hashOneBasedIndex: true,
    fragmentInURL: false, // Or a reloaded vote would open on its answer.
    slideNumber: "c/t",
    controlsTutorial: false,
    postMessage: /receiver/.test(location.search), // The speaker's view steers its copies so.
    scrollActivationWidth: null,
    // Every slide is laid out, so that all can be fitted before they are printed.
    viewDistance: Infinity,
    mobileViewDistance: Infinity,
  }).then(async () => {
    await Promise.all(all("section.live").map((slide) => place(slide)));
    await MathJax.startup.promise;
    await document.fonts.ready;
    all(".body").forEach(fit);
    document.documentElement.classList.add("ready");
  });
})();
