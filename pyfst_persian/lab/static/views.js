// For each view: what its form asks the server, and how the answer is shown.

import { code, el, joined, persian, quiet, say, spaced, table } from "./elements.js";

const link = (view, value, ...children) => el("a", { href: `#${view}=${encodeURIComponent(value)}` }, children);
const gloss = (tag, grammar) => say(grammar.tags[tag]?.english, grammar.tags[tag]?.persian) ?? tag;
const badge = (text) => el("span", { class: "badge" }, text);
const fact = (name, ...value) => el("span", {}, el("span", { class: "quiet" }, name), " ", value);

function tagGloss(tag, grammar) {
  const { english = "", persian: inPersian = "" } = grammar.tags[tag] ?? {};
  return el("span", { class: "gloss" }, code(tag), el("span", { lang: "en", dir: "ltr" }, english), persian(inPersian));
}

/** A column for each morpheme, with what it says beneath it. */
function interlinear(morphemes, grammar) {
  return el("ol", { class: "morphs", dir: "rtl" }, morphemes.map(({ typed, lemma, tags }) =>
    el("li", {},
      el("span", { class: "morph", lang: "fa" }, spaced(typed || "∅")),
      lemma && link("paradigm", lemma, persian(lemma)),
      tags.map((tag) => tagGloss(tag, grammar)),
      !tags.length && el("span", { class: "gloss quiet" }, say("part of the lemma", "بخشی از مدخل")))));
}

function firedRule({ variant, name, cost, source }, grammar) {
  const drawable = grammar.variants.some((entry) => entry.name === variant && entry.rules.includes(name));
  const title = drawable ? link("rule", `${variant}.${name}`, name) : name;
  return el("li", { dir: "ltr" }, title, ` +${cost.toFixed(1)} `, code(source));
}

function readingCard(reading, grammar) {
  const register = reading.register === "formal" ? say("formal", "رسمی") : say("colloquial", "محاوره‌ای");
  return el("li", { class: "card reading" },
    el("div", { class: "row" },
      fact(say("standard", "معیار"), persian(reading.standard)),
      fact(say("weight", "وزن"), reading.weight.toFixed(1)),
      el("span", {}, joined([reading.upos, register, ...reading.via].map(badge), " "))),
    interlinear(reading.morphemes, grammar),
    reading.rules.length > 0 && el("ul", { class: "rules" }, reading.rules.map((rule) => firedRule(rule, grammar))));
}

function showWord({ word, readings, total }, grammar) {
  if (!word) return [];
  if (!total) {
    return quiet(persian(word), say(": no reading. Tick more transducers, or guess the stem.",
      ": خوانشی ندارد. مبدل‌های بیشتر یا حدس ستاک را برگزینید."));
  }
  const count = say(`: ${readings.length} of ${total} readings, likeliest first`,
    `: ${readings.length} خوانش از ${total}، به ترتیب احتمال`);
  const cards = (far) => readings.filter((reading) => reading.far_fetched === far).map((r) => readingCard(r, grammar));
  const folded = cards(true);
  const summary = say(`Far-fetched readings (${folded.length})`, `خوانش‌های بعید (${folded.length})`);
  return [
    quiet(persian(word), count),
    el("ol", {}, cards(false)),
    folded.length > 0 && el("details", {}, el("summary", {}, summary), el("ol", {}, folded)),
  ];
}

/** Every token has the same six rows, so that they line up across the sentence. */
function tokenCard(token, grammar) {
  const { homograph } = token;
  return el("li", { class: token.misspelt ? "token misspelt" : "token" },
    link("word", token.word, persian(token.word)),
    el("span", { class: "sounds", dir: "ltr" }, token.sounds),
    el("span", {}, token.lemma !== token.word && persian(token.lemma)),
    el("span", {}, badge(token.upos)),
    el("code", { dir: "ltr", title: token.tags.map((tag) => gloss(tag, grammar)).join(" · ") },
      joined(token.tags, "\u200b")),
    el("span", { class: "notes" },
      token.phrase && phraseMark(token.phrase),
      token.ezafe && el("span", { class: "ezafe" }, say("ezafe", "اضافه")),
      homograph && el("span", { class: "homograph" },
        persian(homograph.vowelled), el("span", { dir: "ltr" }, `/${homograph.pron}/ ${homograph.gloss}`))));
}

const phraseMark = (number) => el("span", { class: "phrase" }, say(`verb ${number}`, `فعل ${number}`));

const verbLine = ({ text, lemma, feats }, place) =>
  el("li", { class: "row" },
    phraseMark(place + 1),
    persian(text),
    link("paradigm", lemma, persian(lemma)),
    code(Object.entries(feats).map((pair) => pair.join("=")).join(" ")));

const sentenceCard = ({ tokens, verbs }, grammar) =>
  el("div", { class: "card", dir: "rtl" },
    el("ol", { class: "sentence" }, tokens.map((token) => tokenCard(token, grammar))),
    verbs.length > 0 && el("ol", { class: "verbs" }, verbs.map(verbLine)));

function spelling(findings) {
  if (!findings.length) return el("div", { class: "card" }, quiet(say("No misspelling was found.", "غلطی یافت نشد.")));
  const cells = ({ word, kind, suggestions, confidence }) => [
    link("word", word, persian(word)),
    el("span", { dir: "rtl" }, joined(suggestions.map(persian), "، ")),
    [kind === "non-word" ? say("no word", "ناواژه") : say("wrong word here", "واژهٔ نابجا"), " ",
      badge(`${Math.round(100 * confidence)}%`)],
  ];
  return el("div", { class: "findings" },
    table([say("Typed", "نوشته"), say("Suggestions", "پیشنهادها"), say("Finding", "تشخیص")], findings.map(cells)));
}

function rewritten(name, heading, pieces) {
  const marked = pieces.map(({ text, was, reason }) =>
    reason === undefined
      ? spaced(text)
      : [was && el("del", { title: reason }, spaced(was)), text && el("ins", { title: reason }, spaced(text))]);
  const prose = (kind, content) => el("p", { class: `prose ${kind}`, lang: "fa", dir: "rtl" }, content);
  return [
    el("h2", {}, heading),
    el("div", { class: `card ${name}` },
      prose("clean", spaced(pieces.map((piece) => piece.text).join(""))),
      pieces.length > 1 ? prose("changes", marked) : quiet(say("Nothing to change.", "بدون تغییر."))),
  ];
}

function showText({ sentences, findings, normalized, formal }, grammar) {
  if (!sentences.length) return [];
  return [
    el("h2", {}, say("Sounds, lemmas, tags and verb phrases", "تلفظ، مدخل، برچسب‌ها و گروه‌های فعلی")),
    sentences.map((sentence) => sentenceCard(sentence, grammar)),
    el("h2", {}, say("Spelling", "املا")),
    spelling(findings),
    rewritten("normalized", say("Normalised", "ویراسته"), normalized),
    rewritten("formal", say("Formal", "رسمی"), formal),
  ];
}

const rowName = (glosses) => [
  glosses.map((entry) => say(entry.english, entry.persian)).join(" · ") || say("base form", "صورت پایه"),
  " ",
  code(glosses.map((entry) => entry.tag).join("")),
];

const formsOf = (cell) =>
  cell.map(({ word, differs }) => el("div", { class: "form" }, differs ? el("mark", {}, persian(word)) : persian(word)));

function personGrid(rows, grammar) {
  const names = grammar.persons.map((tag) => say(tag.slice(1), gloss(tag, grammar)));
  const head = grammar.persons.map((tag, at) => el("th", { scope: "col", title: gloss(tag, grammar) }, names[at]));
  const body = rows.map(({ glosses, cells }) =>
    el("tr", {},
      el("th", { scope: "row" }, rowName(glosses)),
      cells.map((cell, at) => el("td", { "data-person": names[at] }, formsOf(cell)))));
  return el("table", { class: "grid" }, el("thead", {}, el("tr", {}, el("td", {}), head)), el("tbody", {}, body));
}

function showParadigm({ tables, lemmas }, grammar) {
  if (!tables.length) {
    const links = lemmas.map((lemma) => link("paradigm", lemma, persian(lemma)));
    return quiet(say("This is not a lemma of the lexicon. ", "این مدخل در واژگان نیست. "),
      links.length > 0 && [say("It is a form of: ", "صورتی است از: "), joined(links, " · ")]);
  }
  return tables.map(({ class: wordClass, rows, others }) => [
    el("h2", {}, gloss(wordClass, grammar)),
    rows.length > 0 && personGrid(rows, grammar),
    others.length > 0 && el("ul", { class: "others" }, others.map(({ glosses, cells }) =>
      el("li", {}, formsOf(cells[0]), el("div", {}, rowName(glosses))))),
  ]);
}

function ruleText({ text, uses, examples }) {
  // Each Persian letter is isolated, or the operators between two of them would be drawn from right to left.
  const lines = (source) => source.split(/([\u0600-\u06ff\u200c]+)/).map((part, at) => (at % 2 ? persian(part) : part));
  const example = ({ accepted, word, expected }) => [
    link("word", word, persian(word)),
    accepted ? say("is read", "خوانده می‌شود") : say("is not read", "خوانده نمی‌شود"),
    expected && persian(expected),
  ];
  if (!text) return quiet(say("This grammar does not hold its rules' text. Build it again.", "این دستور متن قاعده‌ها را ندارد. دوباره آن را بسازید."));
  return [
    el("pre", { class: "card", dir: "ltr" }, uses.map((used) => el("span", { class: "quiet" }, lines(`${used}\n`))), lines(text)),
    examples.length > 0 && el("div", { class: "examples" },
      table([say("Example", "نمونه"), say("Test", "آزمون"), say("As", "به صورت")], examples.map(example))),
  ];
}

function showRule({ source, total, finals, arcs, svg, problem, ...written }) {
  // As an image, a drawing can run no script.
  const picture = svg && el("img", {
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
    alt: say("The rule's automaton; its arcs are listed below", "ماشین قاعده؛ یال‌های آن در جدول زیر آمده است"),
  });
  const state = (number) => (finals[number] === null ? `${number}` : `(${number})`);
  return [
    el("p", {}, code(source), " ", badge(say(`${finals.length} of ${total} states`, `${finals.length} حالت از ${total}`))),
    ruleText(written),
    problem && el("p", { class: "problem", dir: "ltr" }, problem),
    picture && el("div", { class: "card drawing", tabindex: 0, dir: "ltr" }, picture),
    quiet(say(
      "Labels read intended:typed/cost. ? is any symbol and ε is none. 0 is the start; a word may end in a ringed state.",
      "برچسب‌ها از چپ به راست: حرف درست، حرف تایپ‌شده، هزینه. ? یعنی هر نماد و ε یعنی هیچ. 0 آغاز است و حالت‌های حلقه‌دار پایانی‌اند.")),
    table([say("From", "از"), say("To", "به"), say("Label", "برچسب"), say("Cost", "هزینه")],
      arcs.map((arc) =>
        [state(arc.source), state(arc.target), el("bdi", { dir: "ltr" }, arc.label.join(" : ")), `${arc.cost}`])),
  ];
}

export const VIEWS = {
  word: {
    ask: (form) => ({
      word: form.get("word"),
      variants: form.getAll("variant").join(",") || "none",
      guess: form.has("guess"),
    }),
    show: showWord,
  },
  text: { ask: (form) => ({ text: form.get("text") }), show: showText },
  paradigm: {
    ask: (form) => ({
      lemma: form.get("lemma"),
      register: form.get("register"),
      negative: form.has("negative"),
      clitics: form.has("clitics"),
    }),
    show: showParadigm,
  },
  rule: { ask: (form) => ({ rule: form.get("rule") }), show: showRule },
};
