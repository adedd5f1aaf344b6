// The findings of the open report, each to accept or dismiss, and what was not checked.

import { button, byId, capital, el, form } from "./dom.js";
import { inputList } from "./inputs.js";
import { act, items, model, on, select, selectedItem, selectionOf, showTab } from "./model.js";
import { announce } from "./notices.js";

const VERBS = { accepted: "Accept", dismissed: "Dismiss" };
/** Reasons given since the page was opened, which are offered again. */
const reasons = new Set();
/** The decision that waits for its reason, as {key, decision, reason}. */
let pending = null;

export function findingsTab(report) {
  const { findings, unchecked } = report;
  const options = model.state.options;
  return [
    findings.length === 0 && el("p", { class: "empty" }, nothingFound(report)),
    findings.map(findingCard),
    unchecked.length > 0 && [el("h3", {}, "Not checked"), unchecked.map(uncheckedCard)],
    (unchecked.length > 0 || report.kind === "no-calculation") && remedy(),
    report.basis && el("p", { class: "soft" }, report.basis),
    options.map((option) => el("p", { class: "soft" }, option)),
  ];
}

function nothingFound(report) {
  if (report.kind !== "clean") return "No findings.";
  return "No findings. Select any ticked figure to see how it was confirmed.";
}

function remedy() {
  const link = button("correct the reading", () => showTab("corrections"), { class: "link" });
  return el("p", { class: "soft" }, "If a heading was misread, or a distance or gain is missing, ", link, ".");
}

function card(item, kind, heading, ...body) {
  const isSelected = item.key === model.selection.item;
  const attributes = { class: "head", "aria-expanded": String(isSelected), "data-keep": item.key };
  const head = button(heading, () => select(selectionOf(item)), attributes);
  return el("article", { class: `card ${kind}`, "aria-current": String(isSelected) }, head, body);
}

function uncheckedCard(item) {
  return card(item, "incomplete", [
    el("span", { class: "where" }, item.where),
    el("span", { class: "gist" }, capital(item.message)),
  ]);
}

function findingCard(finding) {
  const isSelected = finding.key === model.selection.item;
  const heading = [
    el("span", { class: `badge ${finding.severity}` }, capital(finding.severity)),
    el("span", { class: "where" }, finding.where),
    finding.correction
      ? el("b", { class: "gist" }, finding.correction)
      : !isSelected && el("span", { class: "gist" }, finding.message),
  ];
  const body = isSelected && el("div", { class: "body" }, el("p", {}, finding.message), evidence(finding));
  return card(finding, `${finding.severity} ${finding.decision}`, heading, body, decisionPart(finding, isSelected));
}

function evidence(finding) {
  const detail = ([name, text]) => [el("dt", {}, name), el("dd", { class: name === "Working" && "working" }, text)];
  const inputs = finding.inputs.length > 0 && [el("dt", {}, "Inputs"), el("dd", {}, inputList(finding.inputs))];
  return el("dl", {}, finding.details.slice(0, 1).map(detail), inputs, finding.details.slice(1).map(detail));
}

function decisionPart(finding, isSelected) {
  if (pending?.key === finding.key) return reasonForm(finding);
  if (finding.decision) {
    const words = el("p", {}, el("b", {}, capital(finding.decision)), finding.reason && `: ${finding.reason}`);
    return el(
      "footer",
      {},
      words,
      button("Undo", () => save(finding, null), { class: "link", "aria-keyshortcuts": "U" }),
    );
  }
  const choice = ([decision, verb]) => {
    const key = el("kbd", { "aria-hidden": "true" }, verb[0]);
    return button([verb, key], () => beginDecision(decision), { "aria-keyshortcuts": verb[0] });
  };
  return isSelected && el("footer", {}, Object.entries(VERBS).map(choice));
}

function reasonForm(finding) {
  const draft = pending;
  const isDismissal = draft.decision === "dismissed";
  const field = el("input", {
    id: "reason",
    list: "reasons",
    value: draft.reason,
    required: isDismissal,
    maxlength: 2000,
    "data-keep": "reason",
    oninput: ({ target }) => (draft.reason = target.value),
    onkeydown: (event) => event.key === "Escape" && cancelDecision(),
  });
  return form(
    () => save(finding, draft.decision, field.value.trim()),
    { class: "reason" },
    el("label", { for: "reason" }, isDismissal ? "Why is it dismissed?" : "Reason, if you wish"),
    field,
    el(
      "datalist",
      { id: "reasons" },
      [...reasons].map((reason) => el("option", { value: reason })),
    ),
    el("button", { class: "main" }, VERBS[draft.decision], el("kbd", { "aria-hidden": "true" }, "Enter")),
    button("Cancel", cancelDecision, { class: "quiet" }),
  );
}

export function beginDecision(decision) {
  const finding = selectedItem();
  if (!finding?.rule || model.report.id !== model.openId) return;
  pending = { key: finding.key, decision, reason: finding.reason };
  model.selection.isAutomatic = false;
  showTab("findings");
  byId("reason").focus();
}

function cancelDecision() {
  pending = null;
  showTab("findings");
  focusSelected();
}

export function undoDecision() {
  const finding = selectedItem();
  if (finding?.decision && model.report.id === model.openId) save(finding, null);
}

async function save(finding, decision, reason = "") {
  const { id } = model.report;
  if (!(await act(`reports/${id}/decision`, { finding: finding.key, decision, reason }))) return;
  if (reason) reasons.add(reason);
  if (model.report?.id !== id) return;
  pending = null;
  const { findings } = model.report;
  const at = findings.findIndex((each) => each.key === finding.key);
  const next = decision && [...findings.slice(at), ...findings].find((each) => !each.decision);
  select(selectionOf(next || finding));
  announce(decision ? `${capital(decision)}, and saved.` : "The decision is undone.");
  focusSelected();
}

export function stepItem(by) {
  const all = items();
  const next = all[all.findIndex((item) => item.key === model.selection.item) + by];
  if (!next) return;
  model.tab = "findings";
  select(selectionOf(next));
  focusSelected();
}

function focusSelected() {
  byId("tab").querySelector(".card[aria-current=true] .head")?.focus({ preventScroll: true });
}

on("open", () => (pending = null));
