// What the exhibit was held against in the other documents of its filing.

import { button, capital, el } from "./dom.js";
import { model, select } from "./model.js";

const SIGNS = { agrees: "✓", conflicts: "✗" };

export function filingTab(report) {
  if (report.filings.length > 0) return report.filings.map(filingPart);
  const { filing, progress } = model.state;
  const off =
    "Turn on “Check whole filings” to hold each exhibit against the grants, test reports and manual in its folder or zip.";
  const none = progress ? "Filings are compared when all the files have been read." : "This file belongs to no filing.";
  return el("p", { class: "empty" }, filing ? none : off);
}

function filingPart({ title, contents, lines }) {
  return [
    el("h3", {}, title),
    el("p", { class: "soft" }, contents),
    el("ul", { class: "lines" }, lines.map(comparison)),
  ];
}

function comparison(line, at) {
  const subject = [line.topic, line.about].filter(Boolean).join(", ");
  const figures = line.other && [
    line.exhibit && ["Exhibit ", el("b", {}, line.exhibit), " against "],
    el("b", {}, line.other),
  ];
  return el(
    "li",
    { "data-outcome": line.outcome },
    el("span", { class: "outcome" }, `${SIGNS[line.outcome] ?? "–"} ${line.outcome}`),
    el(
      "div",
      {},
      el("p", {}, capital(subject)),
      figures && el("p", {}, figures),
      source(line, at),
      line.remark && el("p", { class: "soft" }, capital(line.remark)),
    ),
  );
}

function source({ document, page, where }, at) {
  if (!document || model.rows.get(document)?.kind === "unreadable") return where && el("p", { class: "soft" }, where);
  const show = () => select(document === model.report.id ? { page } : { beside: { document, page } });
  return button(where, show, { class: "link", "data-keep": `source ${at}` });
}
