// Builds elements. Text only ever becomes text nodes, so nothing in a report can act as markup.

export const byId = (id) => document.getElementById(id);

/** Attributes that are false or null are left out, and those named like `onclick` are listeners. */
export function el(name, attributes = {}, ...children) {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(key, value === true ? "" : value);
  }
  fill(element, children);
  return element;
}

export function button(label, onclick, attributes = {}) {
  return el("button", { type: "button", onclick, ...attributes }, label);
}

export function form(onsubmit, attributes, ...children) {
  const submit = (event) => {
    event.preventDefault();
    onsubmit(event.target.elements);
  };
  return el("form", { onsubmit: submit, autocomplete: "off", ...attributes }, children);
}

/** Replaces the content. The control with the focus keeps it, and what was typed in it, if it has a `data-keep`. */
export function redraw(container, ...children) {
  const active = container.contains(document.activeElement) ? document.activeElement : null;
  fill(container, children);
  const successor = active?.dataset.keep && container.querySelector(`[data-keep="${CSS.escape(active.dataset.keep)}"]`);
  if (!successor) return;
  if (active.matches("input")) successor.value = active.value;
  successor.focus({ preventScroll: true });
}

function fill(element, children) {
  const content = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) {
    if (child) content.append(child);
  }
  element.replaceChildren(content);
}

export const number = (value) => value.toLocaleString("en");
export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
