// Compares the open report with an earlier revision: another report in the list, or an exported JSON file.

import { button, capital, el } from "./dom.js";
import { act, model, refresh, selectSpot, showTab } from "./model.js";
import { inform, warn } from "./notices.js";
import { put } from "./server.js";

export function revisionTab(report) {
  const picker = el("input", { type: "file", id: "pick-earlier", accept: ".json", hidden: true });
  picker.addEventListener("change", () => compareWithFile(picker.files[0]).catch(warn));
  return [
    el("p", { class: "field" }, el("label", { for: "earlier" }, "Earlier revision"), chooser(report)),
    el(
      "p",
      { class: "soft" },
      "Add the earlier report to the list, or ",
      button("open an exported JSON file", () => picker.click(), { class: "link" }),
      ".",
      picker,
    ),
    report.revision
      ? outcome(report.revision)
      : model.state.earlier &&
        el("p", { class: "empty" }, `No earlier revision of this report was found in ${model.state.earlier}.`),
  ];
}

export async function compareWithFile(file) {
  await put(`earlier?name=${encodeURIComponent(file.name)}`, file);
  await refresh();
  showTab("revision");
  inform(`Reports are now compared with ${file.name}.`);
}

function chooser(report) {
  const others = [...model.rows.values()].filter((row) => row.id !== report.id && row.kind !== "unreadable");
  others.sort((one, other) => one.file.localeCompare(other.file));
  const isSameProduct = (row) => Boolean(report.identity) && row.identity === report.identity;
  const option = (row) => el("option", { value: row.id, selected: row.id === report.comparedWith }, row.file);
  const group = (label, rows) => rows.length > 0 && el("optgroup", { label }, rows.map(option));
  const choose = ({ target }) => act(`reports/${report.id}/comparison`, { old: Number(target.value) || null });
  return el(
    "select",
    { id: "earlier", onchange: choose, "data-keep": "earlier" },
    el("option", { value: "" }, model.state.earlier ? `From ${model.state.earlier}` : "None"),
    group("Same FCC ID", others.filter(isSameProduct)),
    group(
      "Other reports",
      others.filter((row) => !isSameProduct(row)),
    ),
  );
}

function outcome({ title, summary, caveats, lines }) {
  return [
    el("h3", {}, title),
    el("p", {}, summary),
    caveats.map((caveat) => el("p", { class: "caveat" }, caveat)),
    el("ul", { class: "lines" }, lines.map(difference)),
  ];
}

function difference(line, at) {
  const where = capital(line.where);
  const figures = [line.old && `was ${line.old}`, line.new && `is ${line.new}`].filter(Boolean).join(", ");
  return el(
    "li",
    { "data-outcome": line.outcome },
    el("span", { class: "outcome" }, line.outcome),
    el(
      "div",
      {},
      line.spot
        ? button(where, () => selectSpot(line.spot), { class: "link", "data-keep": `line ${at}` })
        : el("p", {}, where),
      el("p", {}, capital(line.subject.replaceAll("-", " ")), " ", el("b", {}, figures)),
      line.remark && el("p", { class: "soft" }, capital(line.remark)),
    ),
  );
}
