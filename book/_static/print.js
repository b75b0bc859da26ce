// Paper is white, so print in the light theme whichever the reader has chosen.
addEventListener("beforeprint", () => {
  const settings = document.documentElement.dataset;
  const theme = settings.theme;
  settings.theme = "light";
  addEventListener("afterprint", () => (settings.theme = theme), { once: true });
});

addEventListener("click", ({ target }) => target.closest("[data-print]") && print());
