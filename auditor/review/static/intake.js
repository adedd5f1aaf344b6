// Takes the files that are dropped or picked, and sends them to be audited.

import { byId } from "./dom.js";
import { changed, model, until } from "./model.js";
import { warn } from "./notices.js";
import { compareWithFile } from "./revision.js";
import { post, put } from "./server.js";

const AT_ONCE = 3;
let queue = Promise.resolve();

/** `gather` resolves to a list of {path, file}. One drop is sent at a time. */
function take(gather) {
  queue = queue.then(async () => {
    showSending([0, 0]);
    await gather().then(send).catch(warn);
    showSending(null);
  });
}

function showSending(sending) {
  model.sending = sending;
  changed("state");
}

const isEarlierAudit = ({ path, file }) => file && /^[^/]*\.json$/i.test(path);

async function send(found) {
  if (found.length === 0) throw new Error("There was no file in that.");
  const reports = found.filter((each) => !isEarlierAudit(each));
  if (reports.length > 0) await sendReports(reports);
  for (const { file } of found.filter(isEarlierAudit)) await compareWithFile(file);
}

async function sendReports(reports) {
  const files = reports.map(({ path, file }) => ({ path, size: file?.size ?? 0 }));
  const { drop, wanted } = await post("drops", { files });
  const waiting = wanted.filter((at) => reports[at].file).reverse();
  const total = waiting.length;
  let done = 0;
  async function sendSome() {
    while (waiting.length > 0) {
      const at = waiting.pop();
      // A file that does not arrive is listed as unreadable, with the reason.
      await put(`drops/${drop}/${at}`, reports[at].file).catch(() => {});
      showSending([++done, total]);
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, sendSome));
  await post(`drops/${drop}/end`);
  await until(() => model.state.lastDrop >= drop);
}

async function filesUnder(entry, path = entry.name) {
  if (entry.isFile) {
    return [{ path, file: await new Promise((resolve) => entry.file(resolve, () => resolve(null))) }];
  }
  const reader = entry.createReader();
  const found = [];
  for (;;) {
    // A folder is listed a hundred entries at a time.
    const batch = await new Promise((resolve) => reader.readEntries(resolve, () => resolve(null)));
    if (batch === null) return [...found.flat(), { path, file: null }];
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map((child) => filesUnder(child, `${path}/${child.name}`)))));
  }
}

function dropped(transfer) {
  // Both must be asked for before the event is over. An attachment from a mail program may have no entry.
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const things = items.map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const expand = ({ entry, file }) =>
    entry?.isDirectory ? filesUnder(entry) : file ? [{ path: file.name, file }] : [];
  return async () => (await Promise.all(things.map(expand))).flat();
}

const hasFiles = (event) => event.dataTransfer.types.includes("Files");

addEventListener("dragenter", (event) => {
  if (hasFiles(event)) byId("veil").hidden = false;
});
byId("veil").addEventListener("dragleave", () => {
  byId("veil").hidden = true;
});
addEventListener("dragover", (event) => {
  if (hasFiles(event)) event.preventDefault();
});
addEventListener("drop", (event) => {
  byId("veil").hidden = true;
  if (!hasFiles(event)) return;
  event.preventDefault();
  take(dropped(event.dataTransfer));
});

for (const picker of [byId("pick-files"), byId("pick-folder")]) {
  picker.addEventListener("change", () => {
    const found = [...picker.files].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
    picker.value = "";
    take(async () => found);
  });
}
for (const opener of document.querySelectorAll("[data-pick]")) {
  opener.addEventListener("click", () => byId(opener.dataset.pick).click());
}
