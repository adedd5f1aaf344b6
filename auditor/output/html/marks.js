
// The marked reports. A mark is a link to its working, and the working links to those of its inputs.
const marksOf = (desk) => [...desk.querySelectorAll(".pages a")];
const markFor = (desk, link) => desk.querySelector(`.pages a[href="${link.getAttribute("href")}"]`);

function clearSelection(desk) {
  desk.classList.remove("selecting");
  for (const element of desk.querySelectorAll(".chosen, .lit")) element.classList.remove("chosen", "lit");
}

function select(mark) {
  const desk = mark.closest(".desk");
  const working = byId(mark.getAttribute("href").slice(1));
  clearSelection(desk);
  desk.classList.add("selecting");
  mark.classList.add("chosen");
  working.classList.add("chosen");
  mark.setAttribute("aria-describedby", working.id);
  for (const input of working.querySelectorAll("a")) markFor(desk, input).classList.add("lit");
  desk.querySelector('.pages a[tabindex="0"]').setAttribute("tabindex", -1);
  mark.setAttribute("tabindex", 0);
}

// The nearest mark in a direction. Left and right run on into the next line.
function neighbour(mark, key) {
  const placed = marksOf(mark.closest(".desk")).map((element) => {
    const box = (element.querySelector("rect") ?? element).getBoundingClientRect();
    return { element, x: box.left + box.width / 2, y: box.top + box.height / 2, height: box.height };
  });
  placed.sort((a, b) => a.y - b.y);
  const lines = [];
  for (const spot of placed) {
    const first = lines.at(-1)?.[0];
    if (first && spot.y - first.y < Math.min(first.height, spot.height) * 0.7) lines.at(-1).push(spot);
    else lines.push([spot]);
  }
  for (const line of lines) line.sort((a, b) => a.x - b.x);
  const order = lines.flat();
  const here = order.find((spot) => spot.element === mark);
  const row = lines.findIndex((line) => line.includes(here));
  const nearest = (line = []) => [...line].sort((a, b) => Math.abs(a.x - here.x) - Math.abs(b.x - here.x))[0];
  const moves = {
    ArrowLeft: order[order.indexOf(here) - 1],
    ArrowRight: order[order.indexOf(here) + 1],
    ArrowUp: nearest(lines[row - 1]),
    ArrowDown: nearest(lines[row + 1]),
    Home: order[0],
    End: order.at(-1),
  };
  return moves[key]?.element ?? mark;
}

// Each report is one stop for the Tab key.
for (const desk of document.querySelectorAll(".desk")) {
  marksOf(desk).forEach((mark, at) => mark.setAttribute("tabindex", at ? -1 : 0));
}
document.addEventListener("focusin", (event) => {
  if (event.target.matches(".pages a")) select(event.target);
});
document.addEventListener("click", (event) => {
  const link = event.target.closest(".desk a");
  if (!link) return;
  event.preventDefault();
  const mark = markFor(link.closest(".desk"), link);
  select(mark);
  mark.focus();
});
document.addEventListener("keydown", (event) => {
  const desk = event.target.closest(".desk");
  if (!desk || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "Escape") {
    desk.querySelector(".pages .chosen")?.focus();
    clearSelection(desk);
  } else if (event.target.matches(".pages a") && /^(Arrow|Home$|End$)/.test(event.key)) {
    event.preventDefault();
    neighbour(event.target, event.key).focus();
  }
});
