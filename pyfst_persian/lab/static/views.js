// For each view: what its form asks the server, and how the answer is shown.

import { code, el, joined, persian, quiet, say, spaced, table } from "./elements.js";

const link = (view, value, ...children) => el("a", { href: `#${view}=${encodeURIComponent(value)}` }, children);
const gloss = (tag, grammar) => say(grammar.tags[tag]?.english, grammar.tags[tag]?.persian) ?? tag;
const badge = (text) => el("span", { class: "badge" }, text);
const fact = (name, ...value) => el("span", {}, el("span", { class: "quiet" }, name), " ", value);

const morphs = (pieces) =>
  el("span", { class: "morphs", lang: "fa", dir: "rtl" }, pieces.map((piece) => el("span", {}, spaced(piece))));

function tagCard(tag, grammar) {
  const { english = "", persian: inPersian = "" } = grammar.tags[tag] ?? {};
  return el("li", {}, code(tag), el("span", { lang: "en", dir: "ltr" }, english), persian(inPersian));
}

function firedRule({ variant, name, cost, source }, grammar) {
  const drawable = grammar.variants.some((entry) => entry.name === variant && entry.rules.includes(name));
  const title = drawable ? link("rule", `${variant}.${name}`, name) : name;
  return el("li", { dir: "ltr" }, title, ` +${cost.toFixed(1)} `, code(source));
}

function readingCard(reading, grammar) {
  const register = reading.register === "formal" ? say("formal", "رسمی") : say("colloquial", "محاوره‌ای");
  const lemmas = reading.lemma.split(" ").map((lemma) => link("paradigm", lemma, spaced(lemma)));
  return el("li", { class: "card reading" },
    el("div", { class: "row" },
      morphs(reading.morphs),
      fact(say("lemma", "مدخل"), el("bdi", { lang: "fa" }, joined(lemmas, " "))),
      fact(say("standard", "معیار"), persian(reading.standard)),
      fact(say("weight", "وزن"), reading.weight.toFixed(1)),
      el("span", {}, joined([reading.upos, register, ...reading.via].map(badge), " "))),
    el("ul", { class: "tags" }, reading.tags.map((tag) => tagCard(tag, grammar))),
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
  return [quiet(persian(word), count), el("ol", {}, readings.map((reading) => readingCard(reading, grammar)))];
}

function tokenCard(token, grammar) {
  const { homograph } = token;
  return el("li", { class: "token" },
    link("word", token.word, persian(token.word)),
    badge(token.upos),
    token.lemma !== token.word && persian(token.lemma),
    el("code", { dir: "ltr", title: token.tags.map((tag) => gloss(tag, grammar)).join(" · ") },
      joined(token.tags, "\u200b")),
    token.ezafe && el("span", { class: "ezafe" }, say("ezafe", "اضافه")),
    homograph && el("span", { class: "homograph" },
      persian(homograph.vowelled), el("span", { dir: "ltr" }, `/${homograph.pron}/ ${homograph.gloss}`)));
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

function showText({ sentences, normalized, formal }, grammar) {
  if (!sentences.length) return [];
  return [
    el("h2", {}, say("Tags, ezafe and homographs", "برچسب‌ها، اضافه و هم‌نگاره‌ها")),
    sentences.map((tokens) =>
      el("ol", { class: "card sentence", dir: "rtl" }, tokens.map((token) => tokenCard(token, grammar)))),
    rewritten("normalized", say("Normalised", "ویراسته"), normalized),
    rewritten("formal", say("Formal", "رسمی"), formal),
  ];
}

function showParadigm({ tables, lemmas }, grammar) {
  if (!tables.length) {
    const links = lemmas.map((lemma) => link("paradigm", lemma, persian(lemma)));
    return quiet(say("This is not a lemma of the lexicon. ", "این مدخل در واژگان نیست. "),
      links.length > 0 && [say("It is a form of: ", "صورتی است از: "), joined(links, " · ")]);
  }
  const headings = [say("Form", "صورت"), say("Formal", "رسمی"), say("Colloquial", "محاوره‌ای")];
  const cells = ({ tags, formal, informal }) => [
    [tags.map((tag) => gloss(tag, grammar)).join(" · ") || say("base form", "صورت پایه"), " ", code(tags.join(""))],
    formal.map((form) => el("div", {}, persian(form))),
    informal.map((form) => el("div", {}, formal.includes(form) ? persian(form) : el("mark", {}, persian(form)))),
  ];
  return tables.map((entry) => [el("h2", {}, gloss(entry.class, grammar)), table(headings, entry.rows.map(cells))]);
}

function showRule({ source, total, finals, arcs, svg, problem }) {
  // As an image, a drawing can run no script.
  const picture = svg && el("img", {
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
    alt: say("The rule's automaton; its arcs are listed below", "ماشین قاعده؛ یال‌های آن در جدول زیر آمده است"),
  });
  const state = (number) => (finals[number] === null ? `${number}` : `(${number})`);
  return [
    el("p", {}, code(source), " ", badge(say(`${finals.length} of ${total} states`, `${finals.length} حالت از ${total}`))),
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
  paradigm: { ask: (form) => ({ lemma: form.get("lemma"), clitics: form.has("clitics") }), show: showParadigm },
  rule: { ask: (form) => ({ rule: form.get("rule") }), show: showRule },
};
