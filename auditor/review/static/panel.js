// The right of the page: the open report's summary, and its tabs.

import { correctionsTab } from "./corrections.js";
import { byId, el, redraw } from "./dom.js";
import { showFigure } from "./figure.js";
import { filingTab } from "./filing.js";
import { findingsTab } from "./findings.js";
import { model, on, showTab } from "./model.js";
import { revisionTab } from "./revision.js";

const TABS = {
  findings: { name: "Findings", content: findingsTab, count: (report) => report.undecided },
  filing: { name: "Filing", content: filingTab, count: () => 0 },
  revision: { name: "Compare", content: revisionTab, count: () => 0 },
  corrections: { name: "Corrections", content: correctionsTab, count: (report) => Object.keys(report.supplied).length },
};

function summary(report) {
  return [
    el("h2", { title: report.file }, report.name),
    el("p", {}, el("span", { class: `badge ${report.kind}` }, report.status), " ", report.identity),
    !report.error && el("p", { class: "soft" }, report.coverage),
    report.suppliedNote && el("p", { class: "caveat" }, report.suppliedNote),
  ];
}

function tabButton([key, { name, count }]) {
  const isCurrent = key === model.tab;
  const total = count(model.report);
  const attributes = { type: "button", role: "tab", id: `tab-${key}`, "data-keep": key, "aria-controls": "tab" };
  return el(
    "button",
    { ...attributes, "aria-selected": String(isCurrent), tabindex: isCurrent ? 0 : -1, onclick: () => showTab(key) },
    name,
    total > 0 && el("small", {}, String(total)),
  );
}

function draw() {
  const report = model.report;
  const hasTabs = report && !report.error;
  document.title = report ? `${report.name} – RF exposure review` : "RF exposure review";
  redraw(byId("summary"), report && summary(report));
  redraw(byId("tabs"), hasTabs && Object.entries(TABS).map(tabButton));
  redraw(byId("tab"), hasTabs && TABS[model.tab].content(report));
  byId("tab").setAttribute("aria-labelledby", `tab-${model.tab}`);
  showFigure();
  byId("tab").querySelector(".card[aria-current=true]")?.scrollIntoView({ block: "nearest" });
}

let settings = "";

on("report selection tab", draw);
on("open", () => byId("tab").scrollTo(0, 0));
on("state", () => {
  // Progress alone must not redraw what is being filled in.
  const { labels, filing, earlier, progress } = model.state ?? {};
  const now = JSON.stringify([labels, filing, earlier, Boolean(progress)]);
  if (now !== settings) draw();
  settings = now;
});

byId("tabs").addEventListener("keydown", (event) => {
  const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (!by) return;
  event.preventDefault();
  const keys = Object.keys(TABS);
  showTab(keys.at((keys.indexOf(model.tab) + by) % keys.length));
  byId(`tab-${model.tab}`).focus();
});
