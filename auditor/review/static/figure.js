// The selected figure: how it stands, its working, and what its column was taken for.

import { button, byId, capital, el, redraw } from "./dom.js";
import { inputList } from "./inputs.js";
import { markOf, sample } from "./marks.js";
import { model, select, selectedItem } from "./model.js";
import { teachingForm } from "./teaching.js";

/** The correction that is being filled in, with its `spot`. */
let draft = null;

export function showFigure() {
  const key = model.selection.spot;
  const spot = model.report?.spots[key];
  if (draft?.spot !== key) draft = null;
  const isFigure = Boolean(spot?.stated && spot.inputs);
  byId("figure").hidden = !isFigure;
  redraw(byId("figure"), isFigure && content(key, spot));
}

function content(key, spot) {
  const { standing } = spot;
  const { name, meaning } = markOf(standing);
  const isShownAbove = model.tab === "findings" && selectedItem()?.rule;
  return [
    el(
      "header",
      {},
      el("h3", {}, sample(standing, spot.stated), el("span", { class: "unseen" }, spot.stated)),
      button("×", () => select({ item: model.selection.item }), { class: "quiet", "aria-label": "Close" }),
    ),
    el("p", {}, el("b", {}, capital(name)), `: ${meaning}. `, el("span", { class: "soft" }, spot.where)),
    !isShownAbove && evidence(spot),
    draft ? teachingForm(draft, cancel) : reading(key, spot),
  ];
}

function evidence(spot) {
  return [
    spot.remarks.map((remark) => el("p", {}, remark)),
    spot.working && el("p", { class: "working" }, spot.working),
    inputList(selectedItem()?.inputs ?? spot.inputs),
  ];
}

function reading(key, spot) {
  const begin = () => {
    draft = { name: "figure", spot: key, label: spot.heading, role: spot.role };
    showFigure();
    byId("figure-role").focus();
  };
  const taken = spot.role ? ["read as ", el("b", {}, spot.roleName)] : "not recognised";
  return el(
    "p",
    { class: "reading" },
    spot.heading ? `“${spot.heading}” was ` : "It has no heading, and was ",
    taken,
    ". ",
    spot.heading && button("Correct this", begin, { class: "link", id: "correct-role", "data-keep": "correct" }),
  );
}

function cancel() {
  draft = null;
  showFigure();
  byId("correct-role")?.focus();
}
