// How each spot of the open report is marked, and which are lit by the selection.

import { el } from "./dom.js";
import { model, selectedItem } from "./model.js";

const UNMARKED = {
  "no-bearing": { name: "no bearing", shape: "faint", sign: "", meaning: "no result rests on it" },
  note: { name: "note", shape: "faint", sign: "i", meaning: "there is a note about it" },
};

export function markOf(standing) {
  return model.state.marks[standing] ?? UNMARKED[standing];
}

export function dress(element, standing) {
  const { shape, sign, colour } = markOf(standing);
  Object.assign(element.dataset, { standing, shape, sign });
  element.style.setProperty("--mark", colour ?? "var(--soft)");
  return element;
}

/** For a legend. */
export function sample(standing, text = "1.0") {
  return dress(el("span", { class: "mark sample", "aria-hidden": "true" }, text), standing);
}

/** The spot that is selected, and its inputs in the order in which the panel numbers them. */
export function lighting() {
  const item = selectedItem();
  const spot = model.selection.spot ?? item?.spot;
  const inputs = item?.inputs ?? model.report.spots[spot]?.inputs ?? [];
  return { spot, inputs: inputs.map((input) => input.spot) };
}
