// Shows one document with its marks, and keeps in memory only the pages that are near the window.

import { el, redraw } from "./dom.js";
import { dress, lighting, markOf } from "./marks.js";
import { model } from "./model.js";
import { get } from "./server.js";
import { DraftSheet, PageSheet, TextSheet } from "./sheets.js";

const MARGIN = 48; // Pixels kept in view around a figure that is brought into sight.

export class Viewer {
  documentId = null;
  kind = null;
  sheets = [];
  #stack = el("div", { class: "stack" });
  #marks = new Map();
  #filled = new Set();
  #near = new Set();
  #sheetOf = new WeakMap();
  #observer;
  #edition = "";
  #loading;

  /** `onPick` is given the key of a mark that is clicked. */
  constructor(element, onPick) {
    this.element = element;
    this.onPick = onPick;
    this.#observer = new IntersectionObserver((entries) => this.#observe(entries), {
      root: element,
      rootMargin: "100% 0px",
    });
    new ResizeObserver(() => this.#near.forEach((sheet) => sheet.approach())).observe(this.#stack);
  }

  /** Shows a document with the marks of the open report. Throws if it cannot be drawn. */
  async show(documentId) {
    const { id, auditStamp } = model.report;
    const edition = `${id} ${auditStamp} ${documentId}`;
    if (edition !== this.#edition) {
      if (documentId !== this.documentId) this.say();
      this.#edition = edition;
      this.#loading = get(`reports/${id}/documents/${documentId}`).then((layout) => {
        if (edition === this.#edition) this.#lay(documentId, layout);
      });
    }
    await this.#loading;
  }

  /** Puts something else in place of the document. */
  say(...content) {
    this.#observer.disconnect();
    this.#near.forEach((sheet) => sheet.leave());
    for (const collection of [this.#near, this.#filled, this.#marks]) collection.clear();
    this.sheets = [];
    this.documentId = this.kind = null;
    this.#edition = "";
    redraw(this.element, content);
  }

  /** Brings the marks into line with the report and the selection. */
  paint() {
    if (!model.report) return;
    const lit = lighting();
    this.#marks.forEach((mark, key) => this.#paintMark(mark, key, lit));
    if (this.kind === "pdf" && this.documentId === model.report.id) this.#paintGaps();
  }

  /** Scrolls to the first of these spots, with as many of the others as fit. Returns its mark. */
  reveal(keys) {
    const [first, ...others] = keys.map((key) => this.markAt(key)).filter(Boolean);
    if (!first) return null;
    const view = this.element.getBoundingClientRect();
    let { top, bottom } = first.getBoundingClientRect();
    for (const box of others.map((mark) => mark.getBoundingClientRect())) {
      if (Math.max(bottom, box.bottom) - Math.min(top, box.top) > view.height - 2 * MARGIN) continue;
      [top, bottom] = [Math.min(top, box.top), Math.max(bottom, box.bottom)];
    }
    if (top < view.top + MARGIN || bottom > view.bottom - MARGIN) {
      this.element.scrollTop += (top + bottom - view.top - view.bottom) / 2;
    }
    const { left, right } = first.getBoundingClientRect();
    if (left < view.left || right > view.right - MARGIN)
      this.element.scrollLeft += (left + right - view.left - view.right) / 2;
    return first;
  }

  markAt(key) {
    const sheet = this.sheets.find((each) => each.keys.includes(key));
    if (sheet) this.#fill(sheet);
    return this.#marks.get(key);
  }

  get keys() {
    return this.sheets.flatMap((sheet) => sheet.keys);
  }

  /** The page that lies a third of the way down the window. */
  get page() {
    const line = this.element.scrollTop + this.element.clientHeight / 3;
    return Math.max(1, this.sheets.findLastIndex((sheet) => sheet.element.offsetTop <= line) + 1);
  }

  goTo(page) {
    const sheet = this.kind === "pdf" && this.sheets[Math.min(page, this.sheets.length) - 1];
    if (sheet) this.element.scrollTop = sheet.element.offsetTop - 8;
  }

  /** What is in the middle of the window stays there. */
  zoom(factor) {
    const view = this.element;
    const down = (view.scrollTop + view.clientHeight / 2) / view.scrollHeight;
    const across = (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
    view.style.setProperty("--zoom", factor);
    view.scrollTo(across * view.scrollWidth - view.clientWidth / 2, down * view.scrollHeight - view.clientHeight / 2);
  }

  #lay(documentId, { kind, sheets }) {
    if (documentId !== this.documentId || sheets.length !== this.sheets.length) this.#begin(documentId, kind, sheets);
    const filled = [...this.#filled];
    this.#filled.clear();
    this.#marks.clear();
    this.sheets.forEach((sheet, at) => sheet.take(sheets[at]));
    filled.forEach((sheet) => this.#fill(sheet));
    this.#near.forEach((sheet) => sheet.approach());
  }

  #begin(documentId, kind, sheets) {
    const edition = this.#edition;
    const Sheet = { pdf: PageSheet, text: TextSheet, draft: DraftSheet }[kind];
    this.say(this.#stack);
    this.#edition = edition;
    this.documentId = documentId;
    this.kind = this.#stack.dataset.kind = kind;
    this.sheets = sheets.map((_, at) => new Sheet(documentId, at + 1));
    redraw(
      this.#stack,
      this.sheets.map((sheet) => sheet.element),
    );
    this.element.scrollTo(0, 0);
    for (const sheet of this.sheets) {
      this.#sheetOf.set(sheet.element, sheet);
      this.#observer.observe(sheet.element);
    }
  }

  #observe(entries) {
    for (const { target, isIntersecting } of entries.filter((entry) => entry.target.isConnected)) {
      const sheet = this.#sheetOf.get(target);
      if (isIntersecting) {
        this.#near.add(sheet);
        this.#fill(sheet);
        sheet.approach();
      } else if (this.#near.delete(sheet)) {
        sheet.leave();
      }
    }
  }

  #fill(sheet) {
    if (this.#filled.has(sheet) || !model.report) return;
    this.#filled.add(sheet);
    const lit = lighting();
    sheet.fill((key, text) => {
      const mark = el("button", { type: "button", class: "mark", tabindex: -1, onclick: () => this.onPick(key) }, text);
      this.#marks.set(key, mark);
      this.#paintMark(mark, key, lit);
      return mark;
    });
  }

  /** What was not checked and has no figure to mark is flagged on its page as a whole. */
  #paintGaps() {
    for (const sheet of this.sheets) delete sheet.element.dataset.gap;
    for (const { page, spot } of model.report.unchecked) {
      if (!spot) this.sheets[page - 1]?.element.setAttribute("data-gap", "Something on this page was not checked");
    }
  }

  #paintMark(mark, key, lit) {
    const spot = model.report.spots[key];
    mark.hidden = !spot;
    if (!spot) return;
    const about = [spot.stated, spot.roleName].filter(Boolean).join(", ");
    mark.title = `${about || "Here"}: ${markOf(spot.standing).name}`;
    mark.setAttribute("aria-label", mark.title);
    mark.setAttribute("aria-current", key === lit.spot);
    if (lit.inputs.includes(key) && key !== lit.spot) mark.dataset.input = lit.inputs.indexOf(key) + 1;
    else delete mark.dataset.input;
    dress(mark, spot.standing);
  }
}
