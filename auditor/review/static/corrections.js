// What the reviewer has told the audit: figures that the report lacks, and the meaning of headings.

import { button, byId, capital, el, form } from "./dom.js";
import { correct, model, showTab } from "./model.js";
import { inform, warn } from "./notices.js";
import { teachingForm } from "./teaching.js";

/** The heading that is being typed in. Under one that was not understood at all, there is no figure to select. */
let draft = null;

function edit(newDraft) {
  draft = newDraft;
  showTab("corrections");
}

function typeHeading() {
  edit({ name: "typed", label: "", role: "" });
  byId("typed-label").focus();
}

export function correctionsTab(report) {
  const { units, labels, labelsFile, decisionsFile } = model.state;
  return [
    el("h3", {}, "Supply a missing figure"),
    el("p", { class: "soft" }, "It is used only where this report gives none, and is shown as yours in every export."),
    Object.entries(units).map(([role, unit]) => supplyForm(report, role, unit)),
    el("h3", {}, "Corrected headings"),
    el("p", { class: "soft" }, "To correct one, select a figure under it and choose “Correct this”."),
    draft ? teachingForm(draft, () => edit(null)) : button("Or type a heading", typeHeading, { class: "link" }),
    labels.length > 0 && el("ul", { class: "labels" }, labels.map(labelLine)),
    el("h3", {}, "Saved in"),
    el("p", { class: "soft" }, "Decisions and supplied figures: ", el("code", {}, decisionsFile)),
    el("p", { class: "soft" }, "Headings: ", el("code", {}, labelsFile)),
  ];
}

function supplyForm(report, role, unit) {
  const given = report.supplied[role];
  const isGiven = given !== undefined;
  const field = el("input", {
    id: `supply-${role}`,
    inputmode: "decimal",
    required: true,
    value: given,
    "data-keep": role,
  });
  const isIdle = isGiven && !report.suppliedInUse.includes(role);
  return form(
    () => supply(report, role, field.value),
    { class: "supply" },
    el("label", { for: field.id }, `${capital(role)} in ${unit}`),
    field,
    el("button", { "aria-label": `Use this ${role}`, "data-keep": `use ${role}` }, "Use"),
    isGiven &&
      button("Take back", () => send(report, role, null), { class: "link", "aria-label": `Take back the ${role}` }),
    isIdle && el("p", { class: "soft" }, `Not used: no calculation that was read here lacks a ${role}.`),
  );
}

function supply(report, role, typed) {
  const text = typed.trim().replace("−", "-");
  // A comma may be the decimal mark, but in "1,000" it may not be.
  if (/^[-+]?(\d+(\.\d*|,\d{1,2})?|\.\d+)$/.test(text)) send(report, role, Number(text.replace(",", ".")));
  else warn(new Error(`Give the ${role} as a plain number, such as 2.5.`));
}

async function send(report, role, value) {
  if (await correct(`reports/${report.id}/supplied`, { role, value })) inform("Saved, and audited again.");
}

function labelLine([label, roleName]) {
  const forget = () => correct("labels", { label, role: null, report: model.report.id });
  const words = el("span", {}, `“${label}” means `, el("b", {}, roleName));
  return el("li", {}, words, button("Forget", forget, { class: "link", "aria-label": `Forget ${label}` }));
}
