// The list of reports, worst first.

import { byId, count, el, number } from "./dom.js";
import { model, on, open } from "./model.js";
import { ask, warn } from "./notices.js";
import { post } from "./server.js";

const FILTERS = {
  all: () => true,
  undecided: (row) => row.undecided > 0,
  incomplete: (row) => row.gaps > 0,
  unreadable: (row) => row.kind === "unreadable",
  clean: (row) => row.kind === "clean",
};
const collator = new Intl.Collator("en", { numeric: true });
const lines = new Map();
let shown = [];
/** Until the reviewer does something, the open report is the worst of those that were added last. */
let isUntouched = true;
let addedBefore = new Set();
let wasSending = false;

function worstFirst(one, other) {
  const at = one.rank.findIndex((value, index) => value !== other.rank[index]);
  return at < 0 ? collator.compare(one.file, other.file) : one.rank[at] - other.rank[at];
}

function lineOf(row) {
  const line = lines.get(row.id) ?? {
    element: el("li", {}, el("button", { type: "button", onclick: () => open(row.id) })),
  };
  lines.set(row.id, line);
  if (line.row !== row) {
    line.row = row;
    line.element.firstChild.title = row.file;
    line.element.firstChild.replaceChildren(...contentOf(row));
    markIfOpen(line);
  }
  return line.element;
}

function contentOf(row) {
  const isDone = row.decided > 0 && row.undecided === 0;
  const context = [row.folder.split("/").pop(), row.identity].filter(Boolean).join(" · ");
  return [
    el("b", { class: "name" }, row.name),
    el("span", { class: "done" }, isDone && "✓ decided"),
    el("span", { class: "state" }, el("span", { class: `badge ${row.kind}` }, row.status), " ", row.counts),
    el("span", { class: "context" }, context),
  ];
}

function markIfOpen({ row, element }) {
  const isOpen = row.id === model.openId;
  element.firstChild.setAttribute("aria-current", isOpen);
  element.firstChild.tabIndex = isOpen ? 0 : -1;
}

function draw() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  const isFound = (row) => words.every((word) => `${row.file} ${row.identity}`.toLowerCase().includes(word));
  const isWanted = (row) => FILTERS[byId("show").value](row) || (row.id === model.openId && shown.includes(row.id));
  const rows = [...model.rows.values()].filter((row) => isFound(row) && isWanted(row)).sort(worstFirst);
  shown = rows.map((row) => row.id);
  arrange(rows.map(lineOf));
  for (const id of lines.keys()) {
    if (!model.rows.has(id)) lines.delete(id);
  }
  showTotals();
}

/** Moves no line that is already in its place, so that the focus and the scroll position hold. */
function arrange(elements) {
  const list = byId("list");
  const wanted = new Set(elements);
  for (const element of [...list.children]) {
    if (!wanted.has(element)) element.remove();
  }
  let next = list.firstChild;
  for (const element of elements) {
    if (element === next) next = next.nextSibling;
    else list.insertBefore(element, next);
  }
}

function showTotals() {
  const all = count(model.rows.size, "file");
  const waiting = [...model.rows.values()].filter(FILTERS.undecided).length;
  const listed = shown.length === model.rows.size ? all : `${number(shown.length)} of ${all}`;
  byId("totals").textContent = waiting ? `${listed}, ${number(waiting)} to decide.` : `${listed}.`;
}

export function stepReport(by) {
  const id = shown[shown.indexOf(model.openId) + by];
  if (id === undefined) return;
  const hadFocus = byId("list").contains(document.activeElement);
  open(id);
  if (hadFocus) lines.get(id).element.firstChild.focus();
}

function narrow() {
  shown = [];
  draw();
  if (shown.length > 0 && !shown.includes(model.openId)) open(shown[0]);
}

function followAdded() {
  if (model.sending && !wasSending) {
    isUntouched = true;
    addedBefore = new Set(model.rows.keys());
    byId("search").value = "";
    byId("show").value = "all";
    draw();
  }
  wasSending = Boolean(model.sending);
  const worst = shown.find((id) => !addedBefore.has(id));
  const isSettled = !model.sending && !model.state?.progress;
  if (worst !== undefined && (model.openId === null || (isUntouched && isSettled))) open(worst);
}

on("rows", draw);
on("state", followAdded);
on("state", () => (byId("passed-over").textContent = model.state?.passedOver ?? ""));
on("open", () => {
  lines.forEach(markIfOpen);
  lines.get(model.openId)?.element.scrollIntoView({ block: "nearest" });
});

for (const sign of ["pointerdown", "keydown", "wheel", "input"]) {
  addEventListener(sign, () => (isUntouched = model.openId === null), { capture: true, passive: true });
}
byId("search").addEventListener("input", narrow);
byId("search").addEventListener("keydown", (event) => {
  if (event.key === "Enter") lines.get(model.openId)?.element.firstChild.focus();
});
byId("show").addEventListener("change", narrow);
byId("list").addEventListener("keydown", (event) => {
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!by) return;
  event.preventDefault();
  stepReport(by);
});
byId("clear").addEventListener("click", async () => {
  if (await ask("Clear the list?", "Clear")) post("clear").catch(warn);
});
