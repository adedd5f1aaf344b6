// The numbered inputs of a finding or a figure. The same numbers stand beside them on the page.

import { button, el } from "./dom.js";
import { model, select } from "./model.js";

export function inputList(inputs) {
  return inputs.length > 0 && el("ol", { class: "inputs", "aria-label": "Inputs" }, inputs.map(inputLine));
}

function inputLine({ role, stated, origin, spot }, at) {
  const words = [`${role} `, el("b", {}, stated), origin && el("span", { class: "soft" }, ` (${origin})`)];
  const look = () => select({ ...model.selection, look: spot, beside: undefined });
  return el(
    "li",
    {},
    spot ? button(words, look, { title: "Show it", "data-keep": `input ${at}` }) : el("span", {}, words),
  );
}
