// The top of the page: the filing switch, the progress, and Quit.

import { byId, number } from "./dom.js";
import { act, model, on } from "./model.js";
import { ask, warn } from "./notices.js";
import { post } from "./server.js";

let isSwitching = false;

function progress() {
  const { sending, correcting, state } = model;
  if (sending) return ["Adding", ...sending];
  if (correcting) return ["Auditing again"];
  return state?.progress ? ["Auditing", ...state.progress] : null;
}

function showProgress() {
  const [doing, done, total] = progress() ?? [];
  const bar = byId("progress").querySelector("progress");
  byId("progress").hidden = !doing;
  byId("progress-text").textContent = total > 1 ? `${doing}: ${number(done)} of ${number(total)} done` : `${doing}…`;
  if (done) bar.value = done / total;
  else bar.removeAttribute("value");
}

on("state", () => {
  showProgress();
  if (!isSwitching) byId("filing").checked = Boolean(model.state?.filing);
  byId("trouble").hidden = !model.state?.trouble;
  byId("trouble").textContent =
    `The audit broke off, and some files are missing from the list: ${model.state?.trouble}`;
});

byId("filing").addEventListener("change", async ({ target }) => {
  isSwitching = true;
  if (await act("filing", { wanted: target.checked })) model.state.filing = target.checked;
  target.checked = model.state.filing;
  isSwitching = false;
});

byId("quit").addEventListener("click", async () => {
  if (model.rows.size === 0 || (await ask("Quit mpe-audit?", "Quit"))) post("quit").catch(warn);
});
