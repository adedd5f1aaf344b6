// Tells the reviewer what has happened.

import { byId } from "./dom.js";

let timer;

/** It fades by itself. */
export function inform(text) {
  show(text, "news");
  timer = setTimeout(hide, 5000);
}

/** It stays until it is closed. */
export function warn(error) {
  show(error.message, "failure");
}

/** For screen readers only. */
export function announce(text) {
  byId("announcer").textContent = text;
}

/** Resolves to whether the reviewer agreed. */
export function ask(question, yes) {
  const dialog = byId("question");
  byId("question-title").textContent = question;
  byId("question-yes").textContent = yes;
  byId("question-yes").onclick = () => dialog.close("yes");
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue === "yes");
  });
}

function show(text, kind) {
  clearTimeout(timer);
  byId("notice-text").textContent = text;
  byId("notice").className = kind;
  byId("notice").hidden = false;
  announce(text);
}

function hide() {
  byId("notice").hidden = true;
}

byId("close-notice").addEventListener("click", hide);
