// The search page. book/_ext/site/search.py supplies each page's passages.
(() => {
  const CODE = /_[a-z]{2}|\w\.[a-z]{2}|[a-z][A-Z]/;
  const FORMULA = "\0";
  const MOST_A_PAGE = 3;
  const MOST_IN_PART = 8;
  const WORDS_BEFORE = 12;
  const WORDS_IN_ALL = 36;
  const UNQUOTED = { solution: "In a solution.", hint: "In a hint.", fold: "In a folded cell." };
  // Among equal matches, the best is last.
  const KINDS = "solution hint fold code name prose result title heading symbol".split(" ");
  const GREEK = `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi
    omicron pi rho sigma sigma tau upsilon phi chi psi omega`.split(/\s+/);

  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const isFormula = (_, position) => position % 2 === 1;
  const stemmer = new Stemmer();

  // What σ, sigma and \sigma have in common, or R₀, R0 and R_0.
  const spelled = (word) =>
    word
      .normalize("NFKC")
      .replace(/[α-ω]/g, (letter) => GREEK[letter.charCodeAt(0) - "α".charCodeAt(0)])
      .replace(/^var(?=epsilon|phi)|_(?=\w$)/g, "");
  const stem = (word) => stemmer.stemWord(spelled(word));

  function termsIn(query) {
    const words = wordsIn(query.replace(/['’]s\b/g, ""));
    const telling = words.filter((word) => !stopwords.includes(word));
    return [...new Set((telling.length ? telling : words).map(stem))];
  }

  // A table of symbols is searched by its symbols, and all else by its words alone.
  function wordsOf({ text, kind }) {
    const parts = text.split(FORMULA);
    const prose = wordsIn(parts.filter((...at) => !isFormula(...at)).join(" "));
    if (kind !== "symbol") return prose;
    const symbols = wordsIn(/^(?:\0[^\0]*\0[,; ]*)*/.exec(text)[0].replaceAll("_\\", "_"));
    return [...symbols, ...symbols.map((symbol) => symbol.split("_")[0]), ...prose];
  }

  // The results page heads each chapter's results with the names of its paper's authors.
  const everyPassage = Object.entries(window.passages).flatMap(([page, passages]) =>
    passages.map((passage, position) => ({ ...passage, page, position })),
  );
  const authors = new Map(everyPassage.map((p) => [`book/${p.chapter}`, p.section]));

  function match(passage, terms, isCode) {
    const all = wordsOf(passage);
    const stems = all.map(stem);
    // Plain words should not find the pieces of a name such as nash_line.
    const fits = (term, at) =>
      stems[at] === term ||
      (term.length > 3 && (isCode || !all[at].includes("_")) && stems[at].startsWith(term));
    const own = terms.filter((term) => all.some((_, at) => fits(term, at)));
    const paper = passage.kind === "result" ? passage.section : authors.get(passage.page);
    const byAuthor = wordsIn(paper ?? "").map(stem);
    const rest = terms.filter((term) => own.includes(term) && !byAuthor.includes(term));
    const count = terms.filter((term) => own.includes(term) || byAuthor.includes(term)).length;
    return {
      ...passage,
      words: [...new Set(all.filter((_, at) => terms.some((term) => fits(term, at))))],
      count: own.length && count,
      inOrder: ` ${stems.join(" ")} `.includes(` ${(rest.length ? rest : terms).join(" ")} `),
      shown: !UNQUOTED[passage.kind],
      rank: KINDS.indexOf(passage.kind === "name" && isCode ? "symbol" : passage.kind),
    };
  }

  // Whole matches, and part matches if a reader could see no whole one. What is folded
  // comes last, and each section comes once.
  function search(query) {
    const terms = termsIn(query);
    const matches = everyPassage
      .map((passage) => match(passage, terms, CODE.test(query)))
      .filter((found) => found.count && found.count >= terms.length / 2)
      .sort((a, b) => b.shown - a.shown || b.count - a.count || b.inOrder - a.inOrder || b.rank - a.rank);
    const isWhole = (found) => found.count === terms.length;
    let room = matches.some((found) => found.shown && isWhole(found)) ? 0 : MOST_IN_PART;
    const sections = new Map();
    return matches.filter((found) => {
      const taken = sections.get(found.page) ?? [];
      const isEntry = ["symbol", "name"].includes(found.kind);
      if (!isEntry && (taken.length >= MOST_A_PAGE || taken.includes(found.section))) return false;
      if (!isWhole(found) && !(found.shown && room-- > 0)) return false;
      return sections.set(found.page, isEntry ? taken : [...taken, found.section]);
    });
  }

  // Words and whole formulas, each with the space that follows it.
  const tokens = (text) => text.match(/(?:\0[^\0]*\0|[^ \0])+ ?/g) ?? [];

  function written(text) {
    return text
      .split(FORMULA)
      .map((part, at) =>
        isFormula(part, at) ? make("span", { className: "math", textContent: part }) : part,
      );
  }

  function excerpt(match) {
    const quote = make("p", { className: "context" });
    let { text, kind } = match;
    const holdsWord = (part) => wordsIn(part).some((word) => match.words.includes(word));
    if (kind === "code") {
      quote.append(make("code", { textContent: text.split("\n").find(holdsWord).trim() }));
      return quote;
    }
    // A heading or a title says little alone, so quote what it introduces.
    const following = window.passages[match.page].slice(match.position + 1);
    const opening = following.find((passage) => passage.kind === "prose")?.text ?? "";
    if (kind === "heading" || kind === "name") text = opening;
    if (kind === "title") text = `${text}: ${opening}`;
    const all = tokens(UNQUOTED[kind] ?? text);
    const first = all.findIndex(holdsWord);
    const start = Math.max(0, Math.min(first - WORDS_BEFORE, all.length - WORDS_IN_ALL));
    const end = start + WORDS_IN_ALL;
    const part = all.slice(start, end).join("");
    // A sentence may also run on into a displayed formula.
    const ended = end >= all.length && /[.?!)”]$/.test(part);
    quote.append(start ? "… " : "", ...written(part.trimEnd()), ended ? "" : " …");
    return quote;
  }

  function address(page) {
    const { BUILDER, LINK_SUFFIX } = DOCUMENTATION_OPTIONS;
    const path = BUILDER === "dirhtml" ? `${page}/`.replace(/\bindex\/$/, "") : page + LINK_SUFFIX;
    return document.documentElement.dataset.content_root + path;
  }

  function result(found) {
    const { page, section, anchor, words, kind } = found;
    const pageTitle = window.passages[page].find((p) => p.kind === "heading").text;
    const title = kind === "name" ? anchor : [pageTitle, section].filter(Boolean).join(" › ");
    const query = new URLSearchParams({ found: words.join(" ") });
    const link = make("a", { href: `${address(page)}?${query}#${anchor}` });
    link.append(...written(title));
    const item = make("li");
    item.append(link, excerpt(found));
    markWords(item, words);
    return item;
  }

  const query = new URLSearchParams(location.search).get("q")?.trim();
  if (!query) return;
  for (const field of document.querySelectorAll("input[name=q]")) field.value = query;
  const list = make("ul", { className: "search" });
  list.append(...search(query).map(result));
  const count = list.children.length;
  const textContent = `Found ${count || "no"} place${count === 1 ? "" : "s"}.`;
  const summary = make("p", { className: "search-summary", textContent });
  document.getElementById("search-results").append(summary, list);
})();
