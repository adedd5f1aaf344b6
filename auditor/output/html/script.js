"use strict";

const byId = (id) => document.getElementById(id);
const reports = [...document.querySelectorAll(".report")].map((element) => ({
  element,
  states: element.dataset.states.split(" "),
  findings: [...element.querySelectorAll(".finding")],
  text: null,
}));
const shownReports = () => reports.map((report) => report.element).filter((element) => !element.hidden);

// What the report says, without the headings and buttons that every report has.
function searchText(report) {
  const parts = report.element.querySelectorAll("h2, small, header > *, p, dd, li, td");
  report.text ??= [...parts]
    .filter((part) => !part.closest(".marked, .no-room"))
    .map((part) => part.textContent)
    .join(" ")
    .toLowerCase();
  return report.text;
}

function filter() {
  const kinds = [...byId("kinds").querySelectorAll(":checked")].map((box) => box.value);
  const rule = byId("rule").value;
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const wanted = (kind) => kinds.length === 0 || kinds.includes(kind);
  for (const report of reports) {
    const byState = kinds.length === 0 || report.states.some(wanted);
    for (const finding of report.findings) {
      finding.hidden = !(byState || wanted(finding.dataset.severity)) || (rule && finding.dataset.rule !== rule);
    }
    const matches = report.findings.some((finding) => !finding.hidden) || (byState && !rule);
    report.element.hidden = !(matches && words.every((word) => searchText(report).includes(word)));
  }
  const filtered = kinds.length > 0 || rule || words.length > 0;
  byId("shown").textContent = filtered ? `Filtered: ${shownReports().length} of ${reports.length} files` : "";
  nameExpandButton();
}

const anyOpen = () => shownReports().some((element) => element.open);

function nameExpandButton() {
  byId("expand").textContent = anyOpen() ? "Collapse all" : "Expand all";
}

async function copy(button) {
  const letter = button.closest(".report").querySelector("textarea");
  const name = (button.dataset.name ??= button.textContent);
  button.setAttribute("aria-live", "polite");
  try {
    await navigator.clipboard.writeText(letter.value);
    button.textContent = "✓ Copied";
  } catch {
    letter.hidden = false;
    letter.focus();
    letter.select();
    button.textContent = "Press Ctrl+C to copy";
  }
  setTimeout(() => (button.textContent = name), 3000);
}

byId("filters").addEventListener("input", filter);
byId("expand").addEventListener("click", () => {
  const open = !anyOpen();
  for (const element of shownReports()) element.open = open;
  nameExpandButton();
});
document.addEventListener("click", (event) => {
  if (event.target.matches(".copy")) copy(event.target);
  else if (event.target.closest("summary")) setTimeout(nameExpandButton);
});

// Paper cannot be clicked: print everything that the filters leave.
let openedToPrint = [];
addEventListener("beforeprint", () => {
  openedToPrint = [...document.querySelectorAll("#passed-over"), ...shownReports()].filter((element) => !element.open);
  for (const element of openedToPrint) element.open = true;
});
addEventListener("afterprint", () => {
  for (const element of openedToPrint) element.open = false;
});

document.body.classList.add("scripted");
byId("filters").hidden = reports.length < 2 && document.querySelectorAll(".finding").length < 2;
addEventListener("pageshow", filter);
