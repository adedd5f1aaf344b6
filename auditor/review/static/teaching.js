// The form that says what a heading means.

import { button, el, form } from "./dom.js";
import { correct, model } from "./model.js";
import { inform } from "./notices.js";

/** `draft` is {name, label, role}, and holds what is typed from one drawing to the next. `close` ends the form. */
export function teachingForm(draft, close) {
  const field = (part) => ({
    id: `${draft.name}-${part}`,
    required: true,
    "data-keep": part,
    oninput: ({ target }) => (draft[part] = target.value),
  });
  const option = ([role, name]) => el("option", { value: role, selected: role === draft.role }, name);
  const save = async () => (await teach(draft.label.trim(), draft.role)) && close();
  return form(
    save,
    { class: "teach" },
    el("label", { for: `${draft.name}-label` }, "A heading with"),
    el("input", { ...field("label"), value: draft.label }),
    el("label", { for: `${draft.name}-role` }, "means"),
    el("select", field("role"), el("option", { value: "" }, "Choose…"), model.state.roles.map(option)),
    el("p", { class: "soft" }, "This holds for every report with these words in a heading, now and later."),
    el(
      "p",
      {},
      el("button", { class: "main" }, "Save and audit again"),
      " ",
      button("Cancel", close, { class: "quiet" }),
    ),
  );
}

async function teach(label, role) {
  if (!(await correct("labels", { label, role, report: model.report.id }))) return false;
  const isUnused = model.report?.unusedLabels.includes(label);
  inform(isUnused ? "Saved, but no heading of this report has those words." : "Saved, and audited again.");
  return true;
}
