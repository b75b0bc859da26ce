// Addresses that hold a figure's values: primer.html?dilemma.cost=1#dilemma
const figureLinks = {
  addressOf(figure) {
    const address = new URL(location.href);
    address.search = new URLSearchParams(
      figure.sliders.map((s) => [`${figure.name}.${s.name}`, s.stops[s.valueAsNumber]]),
    );
    address.hash = figure.name;
    return address.href;
  },

  // The stop with this text, or else the nearest number. It is -1 if there is neither.
  stopFor(slider, text) {
    const exact = slider.stops.indexOf(text);
    if (exact >= 0 || !text?.trim()) return exact;
    const distances = slider.stops.map((stop) => Math.abs(stop - text));
    const least = Math.min(...distances);
    return Number.isFinite(least) ? distances.indexOf(least) : -1;
  },

  // A control that the address leaves out goes to its default, so that a link means
  // the same whatever the reader did before. Null if it sets none of this figure's.
  stopsIn(search, figure) {
    const query = new URLSearchParams(search);
    const stops = figure.sliders.map((s) => this.stopFor(s, query.get(`${figure.name}.${s.name}`)));
    if (stops.every((stop) => stop < 0)) return null;
    return stops.map((stop, i) => (stop < 0 ? Number(figure.sliders[i].defaultValue) : stop));
  },

  set(figure, stops) {
    figure.sliders.forEach((slider, i) => (slider.value = stops[i]));
    figure.say("");
    figure.update();
  },
};
