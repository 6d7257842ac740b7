// The legend. A click on a category shows only that one, and another click shows all again.

import { byId, element } from "./elements.js";

function patch(tag, className, background) {
  const made = Object.assign(element(tag), { className });
  made.style.background = background;
  return made;
}

const rangeRow = (range) => element("div", range.join(" to "));

/** The rows for a colouring. `key` is the part of the explorer's state that picks its category. */
function colourRows(explorer, { categories, range, gaps }, palette, key, swatch) {
  if (range) {
    const ramp = patch("div", "ramp", `linear-gradient(to right, ${palette.slice(0, -1)})`);
    const gap = element("div", "", patch("span", swatch, palette.at(-1)), "no value");
    return [ramp, rangeRow(range), ...(gaps ? [gap] : [])];
  }
  return categories.map((category, pick) => {
    const button = element("button", "", patch("span", swatch, palette[category.pick]), element("bdi", category.name));
    Object.assign(button, { type: "button", title: category.name });
    Object.assign(button.dataset, { key, pick });
    button.addEventListener("click", () => explorer.go({ [key]: explorer.state[key] === pick ? -1 : pick }));
    return button;
  });
}

function fillLegend(explorer) {
  const { nodeColours, sizeKey, widthKey, painter } = explorer, { edgeColours } = explorer.scene, legend = byId("legend");
  const sections = [
    nodeColours && [nodeColours.name, colourRows(explorer, nodeColours, painter.palette, "only", "swatch")],
    edgeColours && [`edges: ${edgeColours.name}`, colourRows(explorer, edgeColours, painter.edgePalette, "edges", "swatch line")],
    sizeKey && [`size: ${sizeKey.name}`, [rangeRow(sizeKey.range)]],
    widthKey && [`width: ${widthKey.name}`, [rangeRow(widthKey.range)]],
  ].filter((section) => section?.[1].length);
  legend.hidden = !sections.length;
  legend.firstElementChild.textContent = sections[0]?.[0];
  legend.lastElementChild.replaceChildren(...sections.flatMap(([name, rows], k) => (k ? [element("strong", name), ...rows] : rows)));
}

/** Show which categories are picked, and leave the buttons in place, with the keyboard's focus. */
function markLegend(state) {
  for (const button of byId("legend").querySelectorAll("button")) {
    const picked = state[button.dataset.key], pressed = picked === Number(button.dataset.pick);
    button.setAttribute("aria-pressed", pressed);
    button.classList.toggle("dimmed", picked >= 0 && !pressed);
  }
}

export { fillLegend, markLegend };
