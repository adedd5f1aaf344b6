// The keyboard's short cuts. None of them acts while something is being typed.

import { stepFigure, stepZoom } from "./documents.js";
import { byId } from "./dom.js";
import { openExport, openLetter } from "./exports.js";
import { beginDecision, stepItem, undoDecision } from "./findings.js";
import { stepReport } from "./list.js";
import { select } from "./model.js";

/** What each group of keys is for, and what each key does. */
export const SHORT_CUTS = [
  ["Next and previous finding", { j: () => stepItem(1), k: () => stepItem(-1) }],
  ["Next and previous report", { n: () => stepReport(1), p: () => stepReport(-1) }],
  ["Accept or dismiss, then Enter", { a: () => beginDecision("accepted"), d: () => beginDecision("dismissed") }],
  ["Undo the decision", { u: undoDecision }],
  ["From figure to figure, then also ↑ and ↓", { ArrowLeft: () => stepFigure(-1), ArrowRight: () => stepFigure(1) }],
  ["Correct the selected figure's heading", { c: () => byId("correct-role")?.click() }],
  ["Larger, smaller, and fit the width", { "+": () => stepZoom(1), "-": () => stepZoom(-1), 0: () => stepZoom(0) }],
  ["Letter, and export", { l: openLetter, e: openExport }],
  ["Find a report", { "/": () => byId("search").focus() }],
  ["Select nothing", { Escape: () => select({}) }],
  ["This help", { "?": () => byId("open-help").click() }],
];
const actions = new Map(SHORT_CUTS.flatMap(([, keys]) => Object.entries(keys)));
actions.set("=", actions.get("+"));

addEventListener("keydown", (event) => {
  const isTyping = event.target.matches("input:not([type=checkbox]), select, textarea");
  const isTaken = event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey;
  if (isTyping || isTaken || byId("desk").hidden || document.querySelector("dialog[open]")) return;
  const action = actions.get(event.key) ?? actions.get(event.key.toLowerCase());
  if (!action) return;
  event.preventDefault();
  action();
});
