// A short pass through the site, from a page that frames it. It posts what failed.
const frame = document.body.appendChild(document.createElement("iframe"));
Object.assign(frame, { width: 1100, height: 700 });
const find = (selector) => frame.contentDocument.querySelector(selector);
const [passed, failed] = [[], []];

async function expect(name, holds) {
  for (let tries = 0; tries < 200; tries++) {
    if (holds()) return passed.push(name);
    await new Promise((done) => setTimeout(done, 100));
  }
  failed.push(name);
}

const open = (address) => new Promise((onload) => Object.assign(frame, { onload, src: address }));

async function pass() {
  await open("/book/primer.html");
  await expect("formulas", () => !find(".math:not(:has(mjx-container)), mjx-merror"));
  const faces = () => [...frame.contentDocument.fonts].filter((f) => f.status === "loaded");
  await expect("typefaces", () => faces().some((face) => face.family.includes("Literata")));

  const [link, picture] = [find("a[href='?dilemma.cost=1#dilemma']"), find("#dilemma svg")];
  const opening = picture.innerHTML;
  link.scrollIntoView({ block: "center", behavior: "instant" });
  const top = link.getBoundingClientRect().top;
  link.click();
  await expect("a link moves the slider", () => picture.innerHTML !== opening);
  await expect("the place is kept", () => Math.abs(link.getBoundingClientRect().top - top) < 2);
  frame.contentWindow.history.back();
  await expect("Back undoes it", () => find("#dilemma b").textContent === "4");

  find(".solution .admonition-title").click();
  await expect("a solution opens", () => find(".solution > details").open);
  frame.contentDocument.documentElement.dataset.theme = "dark";
  const paper = () => getComputedStyle(picture.querySelector("rect")).fill;
  await expect("a figure turns dark", () => paper() === "rgb(18, 18, 18)");

  await open("/search.html?q=sigma");
  await expect("search", () => find("ul.search > li")?.textContent.includes("leak"));
  await open("/slides/week-1-the-dilemma.html#vote-the-two-costs");
  await expect("a deck opens", () => find("html.ready .vote.present.placed"));
  frame.contentWindow.Reveal.next();
  await expect("a vote moves", () => find(".vote b").textContent === "1");
}

pass()
  .catch((error) => failed.push(String(error)))
  .then(() => fetch("/report", { method: "POST", body: JSON.stringify({ passed, failed }) }));
