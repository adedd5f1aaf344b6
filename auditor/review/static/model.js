// What the page knows. Whoever changes a part of it says so, and whoever shows that part listens.

import { warn } from "./notices.js";
import { get, post } from "./server.js";

export const model = {
  /** Settings and progress. */
  state: null,
  /** The lines of the list, by id. */
  rows: new Map(),
  /** Files being sent, as [done, total]. */
  sending: null,
  openId: null,
  /** The open report, once it has arrived. */
  report: null,
  /**
   * Any of: `item`, the key of a finding or an unchecked item; `spot`, a figure; `look`, an input to bring into sight;
   * `page`; `beside`, another document with its page; and `isAutomatic`, until the reviewer chooses.
   */
  selection: {},
  tab: "findings",
  /** Whether the open report is being audited again. */
  correcting: false,
};

const listeners = { state: [], rows: [], open: [], report: [], selection: [], tab: [] };

export function on(topics, listener) {
  for (const topic of topics.split(" ")) listeners[topic].push(listener);
}

/** Resolves once the state is such that `isSo` holds. */
export function until(isSo) {
  return new Promise((resolve) => {
    const check = () => {
      if (!isSo()) return;
      listeners.state = listeners.state.filter((listener) => listener !== check);
      resolve();
    };
    on("state", check);
    check();
  });
}

export function changed(topic) {
  for (const listener of listeners[topic]) listener();
}

export function takeNews({ state, rows, ids }) {
  const listed = new Set(ids);
  const isSameList = rows.length === 0 && listed.size === model.rows.size;
  model.state = state;
  for (const row of rows) model.rows.set(row.id, row);
  for (const id of model.rows.keys()) {
    if (!listed.has(id)) model.rows.delete(id);
  }
  if (model.openId !== null && !listed.has(model.openId)) open(null);
  if (!isSameList) changed("rows");
  changed("state");
  if (rows.some(bearsOnOpenReport) || isFinished(state)) refresh();
}

let wasBusy = false;

/** The filing of the open report may have been compared just then. */
function isFinished(state) {
  const finished = wasBusy && !state.progress;
  wasBusy = Boolean(state.progress);
  return finished;
}

function bearsOnOpenReport(row) {
  const report = model.report;
  if (row.id === model.openId) return row.stamp !== report?.stamp;
  return row.id === report?.comparedWith || report?.filings.length > 0;
}

export function open(id) {
  if (id === model.openId) return;
  model.openId = id;
  changed("open");
  refresh();
}

let latest = Promise.resolve();
let asked = 0;

/** Fetches the open report. Resolves when the newest answer is on the page. */
export function refresh() {
  latest = fetchReport(++asked);
  return latest;
}

async function fetchReport(ticket) {
  let report = null;
  let failure = null;
  try {
    report = model.openId === null ? null : await get(`reports/${model.openId}`);
  } catch (error) {
    failure = error;
  }
  if (ticket !== asked) return latest;
  if (failure) return warn(failure);
  if (JSON.stringify(report) === JSON.stringify(model.report)) return;
  const isAnother = report?.id !== model.report?.id;
  const isOutdated = model.selection.isAutomatic && report?.auditStamp !== model.report?.auditStamp;
  model.report = report;
  if (isAnother || isOutdated || !isStillThere(model.selection)) model.selection = firstSelection();
  changed("report");
}

/** The findings and then the unchecked items, each with a `key`. */
export function items() {
  return model.report ? [...model.report.findings, ...model.report.unchecked] : [];
}

export function selectedItem() {
  return items().find((item) => item.key === model.selection.item);
}

export function selectionOf(item) {
  return { item: item.key, page: item.page };
}

export function select(selection) {
  model.selection = selection;
  changed("selection");
}

export function showTab(tab) {
  model.tab = tab;
  changed("tab");
}

/** A figure, with the finding or the unchecked item that is about it. */
export function selectSpot(spot) {
  const about = items().filter((item) => item.spot === spot);
  select({ spot, item: (about.find((item) => item.key === model.selection.item) ?? about[0])?.key });
}

function isStillThere({ item, spot }) {
  return spot ? spot in model.report.spots : !item || Boolean(selectedItem());
}

function firstSelection() {
  const first = items().find((item) => !item.decision);
  return { ...(first && selectionOf(first)), isAutomatic: true };
}

/** Sends a change and shows its effect. Resolves to whether it was made. */
export async function act(path, content) {
  try {
    await post(path, content);
  } catch (error) {
    warn(error);
    return false;
  }
  await refresh();
  return true;
}

/** The same, for a change after which the open report is audited again. */
export async function correct(path, content) {
  if (model.correcting) return false;
  model.correcting = true;
  changed("state");
  const done = await act(path, content);
  model.correcting = false;
  changed("state");
  return done;
}
