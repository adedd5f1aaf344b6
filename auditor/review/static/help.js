// What the marks mean, the keys, and where the reviewer's work is saved.

import { byId, capital, el, redraw } from "./dom.js";
import { SHORT_CUTS } from "./keys.js";
import { markOf, sample } from "./marks.js";
import { model } from "./model.js";

const KEY_NAMES = { ArrowLeft: "←", ArrowRight: "→", Escape: "Esc" };

const pair = (term, ...meaning) => [el("dt", {}, term), el("dd", {}, meaning)];

function markLine(standing) {
  const { name, meaning } = markOf(standing);
  return pair(sample(standing), el("b", {}, capital(name)), `: ${meaning}`);
}

function keyLine([purpose, keys]) {
  // An object lists a digit before its other keys.
  const names = Object.keys(keys).sort((one, other) => (one === "0") - (other === "0"));
  return pair(
    names.map((key) => el("kbd", {}, KEY_NAMES[key] ?? key.toUpperCase())),
    purpose,
  );
}

byId("open-help").addEventListener("click", () => {
  const { marks, decisionsFile, labelsFile, version } = model.state;
  redraw(byId("help-marks"), Object.keys(marks).map(markLine));
  redraw(byId("help-keys"), SHORT_CUTS.map(keyLine));
  redraw(
    byId("help-files"),
    pair("Decisions", el("code", {}, decisionsFile)),
    pair("Headings", el("code", {}, labelsFile)),
  );
  byId("version").textContent = `mpe-audit ${version}`;
  byId("help").showModal();
});
