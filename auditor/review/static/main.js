// Starts the parts of the page, and keeps it in touch with mpe-audit.

import "./documents.js";
import "./exports.js";
import "./header.js";
import "./help.js";
import "./intake.js";
import "./keys.js";
import "./list.js";
import "./panel.js";
import { byId } from "./dom.js";
import { model, on, takeNews } from "./model.js";

const events = new EventSource("events");
let hasEnded = false;

function showView() {
  const isEmpty = model.rows.size === 0 && !model.state?.progress && !model.sending;
  byId("welcome").hidden = hasEnded || !isEmpty;
  byId("desk").hidden = hasEnded || isEmpty;
  byId("top").hidden = hasEnded;
  byId("ended").hidden = !hasEnded;
}

function end() {
  hasEnded = true;
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  showView();
}

events.addEventListener("message", (event) => {
  hasEnded = false; // A connection that broke while the computer slept comes back by itself.
  takeNews(JSON.parse(event.data));
});
events.addEventListener("error", end);
events.addEventListener("ended", () => {
  events.close();
  end();
});
on("state rows", showView);

for (const closer of document.querySelectorAll("[data-close]")) {
  closer.addEventListener("click", () => closer.closest("dialog").close());
}

// A browser does not put to sleep a tab that holds a lock. Asleep, it would seem to have been closed.
navigator.locks?.request("open", { mode: "shared" }, () => new Promise(() => {}));
