// Follow a link that sets sliders without moving the page, and let Back undo it.
(() => {
  const figureNamed = (name) => document.getElementById(name).querySelector("vax-figure");
  const links = () => [...document.querySelectorAll("a.vax-set")];
  // Each entry in the history knows how many such links came before it. Any other step,
  // such as a click in the contents, keeps that count and so leaves the sliders alone.
  let step = history.state?.step ?? 0;
  const changes = { [step]: history.state?.change };
  const stamp = (address) => history.replaceState({ ...history.state, step }, "", address);

  function follow(link) {
    const name = link.hash.slice(1);
    const figure = figureNamed(name);
    const before = figure.sliders.map((slider) => slider.valueAsNumber);
    const after = figureLinks.stopsIn(link.search, figure) ?? before;
    changes[++step] = { name, before, after };
    history.pushState({ step, change: changes[step] }, "", link.href);
    figureLinks.set(figure, after);
    figure.tools.showBeside(link);
  }

  function replay(change, state) {
    if (!change) return; // The page has been loaded again since that link.
    const figure = figureNamed(change.name);
    figureLinks.set(figure, change[state]);
    figure.tools.putBack();
  }

  addEventListener("popstate", ({ state }) => {
    if (!state) return stamp();
    while (step > state.step) replay(changes[step--], "before");
    while (step < state.step) replay(changes[++step], "after");
  });

  addEventListener("click", (event) => {
    const link = event.target.closest("a.vax-set");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if (link.pathname === location.pathname) return follow(link);
    history.replaceState({ ...history.state, left: links().indexOf(link) }, "");
    location.assign(`${link.pathname}${link.search}&back${link.hash}`);
  });

  // On the way back the browser restores the old distance from the top, but the folds have
  // shut since. So wait for it, and then find the link.
  addEventListener("pageshow", async ({ persisted }) => {
    const { left, ...state } = history.state ?? {};
    if (left === undefined) return;
    history.replaceState(state, "");
    await window.MathJax?.startup?.promise;
    await document.fonts.ready;
    if (!persisted) requestAnimationFrame(() => setTimeout(() => reveal(links()[left])));
  });

  // On arrival, take the values from the address. "&back" marks a link from another page.
  for (const figure of document.querySelectorAll("vax-figure")) {
    const stops = figureLinks.stopsIn(location.search, figure);
    if (stops) figureLinks.set(figure, stops);
    if (stops && location.search.endsWith("&back")) figure.tools.offerWayBack();
  }
  stamp(location.href.replace("&back#", "#"));
})();
