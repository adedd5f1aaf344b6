// One page of a PDF, or one stretch of a text file or a Word draft. A sheet is empty until it is near the window.

import { el } from "./dom.js";
import { request } from "./server.js";

const SETTLE = 50; // Milliseconds. A page that is only scrolled past is never asked for.
const LEAST_DENSITY = 1.5;

export class PageSheet {
  #picture = el("img", { draggable: "false" });
  #marks = el("div");
  #failure = el("p", { class: "failure", hidden: true });
  #drawn = "";
  #wanted = "";
  #timer;
  #fetching;

  constructor(documentId, number) {
    this.path = `reports/${documentId}/pages/${number}`;
    this.#picture.alt = `Page ${number}`;
    this.element = el("div", { class: "sheet page", "data-page": number });
  }

  /** `keys` has the sheet's spots in reading order. */
  take(data) {
    const [width, height] = data.size;
    const inReadingOrder = ([, one], [, other]) => (sharesLine(one, other) ? one[0] - other[0] : one[1] - other[1]);
    this.data = data;
    this.keys = Object.entries(data.boxes)
      .sort(inReadingOrder)
      .map(([key]) => key);
    this.element.style.aspectRatio = `${width} / ${height}`;
  }

  fill(newMark) {
    this.#marks.replaceChildren(...this.keys.map((key) => placed(newMark(key), this.data.boxes[key])));
    if (!this.element.firstChild) this.element.append(this.#marks, this.#failure);
  }

  /** Asks for the picture, unless it has one of this size. */
  approach() {
    const width = Math.round(this.element.clientWidth * Math.max(devicePixelRatio, LEAST_DENSITY));
    const query = this.data.turn === null ? `width=${width}` : `width=${width}&turn=${this.data.turn}`;
    if (query === this.#wanted || width === 0) return;
    this.#stopFetching();
    this.#wanted = query;
    this.#timer = setTimeout(() => this.#draw(query), SETTLE);
  }

  leave() {
    this.#stopFetching();
    this.#picture.remove();
    this.#picture.removeAttribute("src");
    URL.revokeObjectURL(this.#drawn);
  }

  #stopFetching() {
    clearTimeout(this.#timer);
    this.#fetching?.abort();
    this.#wanted = "";
  }

  async #draw(query) {
    this.#fetching = new AbortController();
    try {
      const response = await request(`${this.path}?${query}`, { signal: this.#fetching.signal });
      const address = URL.createObjectURL(await response.blob());
      URL.revokeObjectURL(this.#drawn);
      this.#picture.src = this.#drawn = address;
      this.element.prepend(this.#picture);
      this.#failure.hidden = true;
    } catch (error) {
      this.#failure.textContent = error.message;
      this.#failure.hidden = error.name === "AbortError";
    }
  }
}

function sharesLine(one, other) {
  return Math.min(one[3], other[3]) - Math.max(one[1], other[1]) > (one[3] - one[1]) / 2;
}

function placed(mark, [left, top, right, bottom]) {
  const percent = (fraction) => `${fraction * 100}%`;
  const size = { width: percent(right - left), height: percent(bottom - top) };
  Object.assign(mark.style, { left: percent(left), top: percent(top), ...size });
  return mark;
}

/** Text is cheap to keep, so it stays once it has been set. */
class FlowSheet {
  constructor(kind) {
    this.element = el("div", { class: `sheet ${kind}` });
  }

  approach() {}

  leave() {}
}

const keysIn = (runs) => runs.filter(Array.isArray).map(([, key]) => key);

export class TextSheet extends FlowSheet {
  constructor() {
    super("text");
  }

  take(data) {
    this.data = data;
    this.keys = data.lines.flatMap(keysIn);
    this.element.style.setProperty("--lines", data.lines.length);
  }

  fill(newMark) {
    const blocks = [];
    this.data.lines.forEach((runs, at) => {
      const text = runs.map((run) => (Array.isArray(run) ? run[0] : run)).join("");
      const parts = runs.map((run) => (Array.isArray(run) ? newMark(run[1], run[0]) : run));
      const line = this.data.first + at;
      const edge = /\|.*\|/.test(text) ? "|" : /\S\t+\S/.test(text) && "\t";
      if (!edge)
        return blocks.push(el("div", { "data-line": line, class: /\S {3,}\S/.test(text) && "aligned" }, parts));
      if (!blocks.at(-1)?.matches("table")) blocks.push(el("table"));
      if (!/^[-=|:\s]+$/.test(text))
        blocks.at(-1).append(el("tr", {}, el("th", { "data-line": line }), cells(parts, edge)));
    });
    this.element.replaceChildren(...blocks);
  }
}

/** A line of a table that is written with tabs or bars. */
function cells(parts, edge) {
  const row = [el("td")];
  for (const part of parts) {
    const [first, ...others] = typeof part === "string" ? part.split(edge) : [part];
    row.at(-1).append(first);
    row.push(...others.map((text) => el("td", {}, text)));
  }
  const isBeyondTheBars = (cell, at) => edge === "|" && (at === 0 || at === row.length - 1) && isBlank(cell);
  return row.filter((cell, at) => !isBeyondTheBars(cell, at));
}

const isBlank = (cell) => cell.childElementCount === 0 && !cell.textContent.trim();

export class DraftSheet extends FlowSheet {
  constructor() {
    super("draft");
  }

  take(data) {
    const keysOf = (block) =>
      block.rows ? block.rows.flat().flatMap((cell) => cell.blocks.flatMap(keysOf)) : keysIn(block.runs);
    this.data = data;
    this.keys = data.blocks.flatMap(keysOf);
    this.element.style.setProperty("--lines", data.blocks.length * 2);
  }

  fill(newMark) {
    this.element.replaceChildren(...this.data.blocks.map((block) => draftBlock(block, newMark)));
  }
}

function draftBlock(block, newMark) {
  if (block.rows) {
    const cell = ({ across, down, blocks }) =>
      el(
        "td",
        { colspan: across, rowspan: down },
        blocks.map((inner) => draftBlock(inner, newMark)),
      );
    const rows = block.rows.map((cells) => el("tr", {}, cells.map(cell)));
    return el("table", {}, el("caption", {}, `Table ${block.table}`), el("tbody", {}, rows));
  }
  const runs = block.runs.map((run) => (Array.isArray(run) ? newMark(run[1], run[0]) : withPowersRaised(run)));
  if (block.exhibit) return el("p", { class: "exhibit" }, `The ${block.exhibit} here is shown only in Word. `, runs);
  return el("p", { class: block.heading && "heading" }, runs);
}

function withPowersRaised(text) {
  return text.split(/\^(-?\d+(?:\.\d+)?)/).map((part, at) => (at % 2 ? el("sup", {}, part) : part));
}
