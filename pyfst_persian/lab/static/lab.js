// Wires the forms to the server, and follows the grammar as it is rebuilt.

import { el, say } from "./elements.js";
import { VIEWS } from "./views.js";

const TYPING_PAUSE_MS = 200;
const POLL_MS = 1000;
const $ = (selector, root = document) => root.querySelector(selector);
const $$ = (selector) => [...document.querySelectorAll(selector)];
const section = (view) => $(`[data-view=${view}]`);

let view = "word";
let grammar = null;
let version = 0;
let newestRequest = 0;
let typingTimer;

async function post(name, request = {}) {
  const response = await fetch(`api/${name}`, { method: "POST", body: JSON.stringify(request) }).catch(() => {
    throw new Error(say("The lab is not running. Start it again with: ", "آزمایشگاه خاموش است. دوباره اجرا کنید: ") +
      "pyfst-persian lab");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

async function update() {
  clearTimeout(typingTimer);
  if (!grammar) return;
  const request = ++newestRequest;
  const { ask, show } = VIEWS[view];
  const result = $(".result", section(view));
  result.setAttribute("aria-busy", true);
  let content;
  try {
    content = show(await post(view, ask(new FormData($("form", section(view))))), grammar);
  } catch (error) {
    content = el("p", { class: "problem", role: "alert", dir: "auto" }, error.message);
  }
  if (request !== newestRequest) return;
  result.replaceChildren(el("div", {}, content));
  result.setAttribute("aria-busy", false);
}

/** An address is #view or #view=value. */
function route() {
  const [[name, value] = []] = new URLSearchParams(location.hash.slice(1));
  view = Object.hasOwn(VIEWS, name) ? name : "word";
  for (const other in VIEWS) section(other).hidden = other !== view;
  for (const link of $$("nav a")) link.setAttribute("aria-current", link.hash === `#${view}` && "page");
  if (value) {
    const field = $(".field [name]", section(view));
    field.value = value;
    field.focus();
  }
  update();
}

/** List the grammar's transducers and rules, keeping what the user has chosen. */
function fillChoices() {
  const ticked = new Map($$("[name=variant]").map((box) => [box.value, box.checked]));
  $("#variants").replaceChildren(...grammar.variants.map(({ name, usual }) => {
    const box = el("input", { type: "checkbox", name: "variant", value: name });
    box.checked = ticked.get(name) ?? usual;
    return el("label", {}, box, " ", name);
  }));
  const select = $("[name=rule]");
  const chosen = select.value || "phonetic.RaisingBeforeN";
  select.replaceChildren(...grammar.variants.map(({ name, rules }) =>
    el("optgroup", { label: name }, rules.map((rule) => el("option", { value: `${name}.${rule}` }, rule)))));
  select.value = chosen;
  if (!select.value) select.selectedIndex = 0;
}

/** A screen reader announces every write, so the same text is not written twice. */
function announce(selector, text) {
  if ($(selector).textContent !== text) $(selector).textContent = text;
}

async function poll() {
  try {
    const status = await post("status");
    if (status.version !== version) {
      const isFirst = !grammar;
      const loaded = await post("grammar");
      const sameChoices = JSON.stringify(loaded.variants) === JSON.stringify(grammar?.variants);
      [grammar, version] = [loaded, status.version];
      if (!sameChoices) fillChoices();
      if (isFirst) route();
      else update();
    }
    const kept = say("The last good grammar stays in use.", "آخرین دستور سالم همچنان به کار می‌رود.");
    announce("#problem", status.problem && `${status.problem}\n${kept}`);
    announce("#version", say(`Grammar version ${version}. The page follows each rebuild.`,
      `نسخهٔ ${version} دستور. صفحه با هر ساخت تازه به‌روز می‌شود.`));
  } catch (error) {
    version = 0; // a restarted lab counts from the start
    announce("#problem", error.message);
  }
  setTimeout(poll, POLL_MS);
}

function setLanguage(language) {
  Object.assign(document.documentElement, { lang: language, dir: language === "fa" ? "rtl" : "ltr" });
  for (const element of $$("[data-fa]")) {
    element.dataset.en ??= element.textContent;
    element.textContent = element.dataset[language];
  }
  $("#language").lang = say("fa", "en");
  update();
}

for (const form of $$("form")) {
  form.addEventListener("input", () => {
    // The address must not bring back an older value on reload.
    if (location.hash.includes("=")) history.replaceState(null, "", `#${view}`);
    clearTimeout(typingTimer);
    typingTimer = setTimeout(update, TYPING_PAUSE_MS);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    update();
  });
}
$("#language").addEventListener("click", () => setLanguage(say("fa", "en")));
addEventListener("hashchange", route);
setLanguage(navigator.language.startsWith("fa") ? "fa" : "en");
poll();
