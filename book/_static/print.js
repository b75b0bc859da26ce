// Paper is white, so print in the light theme whichever the reader has chosen.
addEventListener("beforeprint", () => {
  const settings = document.documentElement.dataset;
  const theme = settings.theme;
  settings.theme = "light";
  addEventListener("afterprint", () => (settings.theme = theme), { once: true });
});

// A strict content policy would ignore the handler in the theme's markup.
addEventListener("DOMContentLoaded", () => {
  for (const button of document.querySelectorAll("button[onclick*=print]")) {
    button.removeAttribute("onclick");
    button.addEventListener("click", () => print());
  }
});
