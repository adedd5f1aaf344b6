// Saves the audit as files, and shows the letter to the lab.

import { byId, count, el } from "./dom.js";
import { model, on } from "./model.js";
import { warn } from "./notices.js";
import { request } from "./server.js";

let letterName = "";

async function fetchExport(kind, reportId) {
  const response = await request(reportId ? `exports/${kind}?report=${reportId}` : `exports/${kind}`);
  return { ...JSON.parse(response.headers.get("X-Export")), blob: await response.blob() };
}

function download(blob, name) {
  const address = URL.createObjectURL(blob);
  el("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

export function openExport() {
  if (!model.report) return;
  byId("scope-one").textContent = `This report: ${model.report.name}`;
  byId("scope-all").textContent = `The whole list: ${count(model.rows.size, "file")}`;
  byId("export-status").textContent = "";
  byId("export").showModal();
}

async function save(kind) {
  const dialog = byId("export");
  const status = byId("export-status");
  if (dialog.ariaBusy === "true") return;
  const isWholeList = dialog.querySelector("[name=scope]:checked").value === "all";
  dialog.ariaBusy = "true";
  status.textContent = "Making the file…";
  try {
    const { name, blob, leftOut } = await fetchExport(kind, isWholeList ? null : model.report.id);
    download(blob, name);
    status.textContent = [`${name} is with your downloads.`, ...leftOut].join(" ");
  } catch (error) {
    status.textContent = error.message;
    if (!dialog.open) warn(error);
  }
  dialog.ariaBusy = "false";
}

const hasLetter = (report) => Boolean(report && (report.findings.length > 0 || report.suppliedInUse.length > 0));

export async function openLetter() {
  if (!hasLetter(model.report)) return;
  try {
    const { name, blob } = await fetchExport("letter", model.report.id);
    letterName = name;
    byId("letter-text").value = await blob.text();
  } catch (error) {
    return warn(error);
  }
  byId("letter-status").textContent = "";
  byId("letter").showModal();
  byId("letter-text").scrollTop = 0;
}

async function copyLetter() {
  try {
    await navigator.clipboard.writeText(byId("letter-text").value);
    byId("letter-status").textContent = "Copied.";
  } catch {
    byId("letter-text").select();
    byId("letter-status").textContent = "The letter is selected. Press Ctrl+C to copy it.";
  }
}

function saveLetter() {
  // With the mark, every version of Notepad takes it for UTF-8.
  download(new Blob(["\ufeff", byId("letter-text").value], { type: "text/plain", endings: "native" }), letterName);
  byId("letter-status").textContent = `${letterName} is with your downloads.`;
}

on("report", () => {
  byId("open-export").disabled = !model.report;
  byId("open-letter").disabled = !hasLetter(model.report);
});
byId("open-export").addEventListener("click", openExport);
byId("open-letter").addEventListener("click", openLetter);
byId("copy-letter").addEventListener("click", copyLetter);
byId("save-letter").addEventListener("click", saveLetter);
for (const choice of byId("export").querySelectorAll("[data-kind]")) {
  choice.addEventListener("click", () => save(choice.dataset.kind));
}
