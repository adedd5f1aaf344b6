// The middle of the page: the open report, and beneath it another document of its filing.

import { button, byId, capital, el, form, number, redraw } from "./dom.js";
import { lighting, markOf, sample } from "./marks.js";
import { act, correct, model, on, select, selectionOf, selectSpot } from "./model.js";
import { Viewer } from "./viewer.js";

const ZOOMS = [0.5, 0.67, 0.8, 1, 1.25, 1.5, 2, 3];

const own = new Viewer(byId("own"), selectSpot);
const other = new Viewer(byId("other"), () => {});
let zoom = 1;
let turn = 0;
/** The report and the selection that were last scrolled to. A decision alone never moves the page. */
let followed = {};

async function draw() {
  const mine = ++turn;
  const { report, selection } = model;
  showLegend();
  if (!report || report.error) {
    own.say(report && unreadable(report));
    showBeside(null);
    return showPaging();
  }
  const beside = besideOf(selection);
  showBeside(beside);
  await Promise.all([load(own, report.id, mine), beside && load(other, beside.document, mine)]);
  if (mine !== turn) return;
  own.paint();
  other.paint();
  if (followed.selection !== selection) follow(selection, beside, followed.id !== report.id);
  followed = { id: report.id, selection };
  showPaging();
}

async function load(viewer, documentId, mine) {
  try {
    await viewer.show(documentId);
  } catch (error) {
    const again = button("Audit it again", () => correct(`reports/${documentId}/audit`).then(draw));
    if (mine === turn) viewer.say(message("This file cannot be shown", error.message, again));
  }
}

function follow(selection, beside, isAnotherReport) {
  const { spot, inputs } = lighting();
  const keys = [selection.look, spot, ...inputs].filter(Boolean);
  if (!own.reveal(keys)) {
    if (selection.page) own.goTo(selection.page);
    else if (isAnotherReport) own.reveal(keysMarked("confirmed"));
  }
  if (beside && !other.reveal(keys) && beside.page) other.goTo(beside.page);
}

function besideOf(selection) {
  const { id, spots } = model.report;
  const documents = [selection.look, ...lighting().inputs].map((key) => spots[key]?.document);
  const elsewhere = documents.find((each) => each && each !== id);
  if (selection.beside !== undefined) return selection.beside;
  return elsewhere ? { document: elsewhere } : null;
}

function showBeside(beside) {
  byId("beside").hidden = !beside;
  if (beside) byId("beside-name").textContent = model.rows.get(beside.document)?.name ?? "";
  else other.say();
}

function message(title, text, ...controls) {
  return el("div", { class: "message" }, el("h2", {}, title), el("p", {}, text), controls);
}

function unreadable(report) {
  const isLocked = /password/.test(report.error) && !/save a copy/.test(report.error);
  const field = el("input", { type: "password", name: "password", autocomplete: "one-time-code", required: true });
  const unlock = form(
    ({ password }) => act("password", { password: password.value }),
    {},
    el("label", {}, "Password ", field),
    el("button", { class: "main" }, "Open"),
    el("p", { class: "soft" }, "One password serves all the files in the list. It is not saved."),
  );
  const reason = report.error.replace(/: give it with --password$/, "");
  return message("This file could not be read", `${capital(reason)}.`, isLocked && unlock);
}

const standingOf = (key) => model.report.spots[key]?.standing;

function keysMarked(standing) {
  return own.keys.filter((key) => standingOf(key) === standing).slice(0, 100);
}

function showLegend() {
  const { id, spots = {}, unchecked = [] } = model.report ?? {};
  const marked = Object.values(spots).filter((spot) => spot.document === id);
  const standings = [...marked.map((spot) => spot.standing), ...unchecked.filter((gap) => !gap.spot).map(() => "open")];
  const entry = (standing) => legendEntry(standing, standings.filter((each) => each === standing).length);
  redraw(byId("legend"), standings.length > 0 && Object.keys(model.state.marks).map(entry));
}

function legendEntry(standing, total) {
  if (total === 0 && standing === "dismissed") return null;
  const { name, meaning } = markOf(standing);
  const goOn = () => (standing === "open" && keysMarked("open").length === 0 ? stepGap() : stepFigure(1, standing));
  const next = button([sample(standing, number(total)), name], goOn, {
    class: "quiet",
    disabled: total === 0,
    title: `${capital(meaning)}. Go to the next.`,
    "aria-label": `${total} ${name}`,
    "data-keep": standing,
  });
  return el("li", {}, next);
}

function stepGap() {
  const gaps = model.report.unchecked;
  const next = gaps[gaps.findIndex((gap) => gap.key === model.selection.item) + 1] ?? gaps[0];
  if (next) select(selectionOf(next));
}

function showPaging() {
  byId("paging").hidden = own.kind !== "pdf";
  byId("pages").textContent = `of ${number(own.sheets.length)}`;
  if (document.activeElement !== byId("page")) byId("page").value = own.page;
}

/** To the next figure in reading order, or the next of one standing. */
export function stepFigure(by, standing) {
  if (!model.report) return;
  const isWanted = (key) => (standing ? standingOf(key) === standing : standingOf(key) !== "no-bearing");
  const keys = by > 0 ? own.keys : own.keys.reverse();
  const next = keys.slice(keys.indexOf(lighting().spot) + 1).find(isWanted) ?? keys.find(isWanted);
  if (next) pick(next, !standing);
}

/** To the nearest figure above or below on the same sheet. */
function stepRow(by) {
  const spot = lighting().spot;
  const from = own.markAt(spot)?.getBoundingClientRect();
  const keys = own.sheets.find((sheet) => sheet.keys.includes(spot))?.keys ?? [];
  const distances = keys.map((key) => {
    const box = own.markAt(key).getBoundingClientRect();
    const down = (box.top - from.top) * by;
    const aside = Math.abs(box.left + box.right - from.left - from.right) / 2;
    return down > from.height / 2 ? down + 3 * aside : Infinity;
  });
  const nearest = Math.min(...distances);
  if (nearest < Infinity) pick(keys[distances.indexOf(nearest)], true);
  return nearest < Infinity;
}

function pick(key, takesFocus) {
  selectSpot(key);
  if (takesFocus) own.markAt(key).focus({ preventScroll: true });
}

/** By a step of ZOOMS. 0 fits the width. */
export function stepZoom(by) {
  zoom = by ? (ZOOMS[ZOOMS.indexOf(zoom) + by] ?? zoom) : 1;
  own.zoom(zoom);
  other.zoom(zoom);
  if (model.report) own.reveal([lighting().spot]);
  byId("zoom-fit").textContent = `${Math.round(zoom * 100)}%`;
}

on("report selection", draw);
own.element.addEventListener("scroll", showPaging, { passive: true });
own.element.addEventListener("keydown", (event) => {
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (by && event.target.matches(".mark") && stepRow(by)) event.preventDefault();
});
byId("page").addEventListener("focus", ({ target }) => target.select());
byId("page").addEventListener("change", ({ target }) => own.goTo(Number.parseInt(target.value, 10)));
byId("zoom-out").addEventListener("click", () => stepZoom(-1));
byId("zoom-fit").addEventListener("click", () => stepZoom(0));
byId("zoom-in").addEventListener("click", () => stepZoom(1));
byId("close-beside").addEventListener("click", () => select({ ...model.selection, beside: null }));
