// The explorer's state and camera in the page's address, and the way back through earlier states.
//
// A state holds numbers, with -1 for none: the chosen `node`, the end of a path `to`, the column to
// `colour` by, and the one category to show, of nodes (`only`) and of `edges`.

import { cameraFromText, cameraToText } from "./camera.js";
import { colouring } from "./colours.js";
import { clamp } from "./mobius.js";

/** Names as an address holds them. Of equal names, the later ones end in ~2, ~3 and so on. */
function distinctNames(names) {
  const distinct = names.map((name) => name.toWellFormed?.() ?? name), taken = new Set(distinct), seen = new Map();
  return taken.size === names.length ? distinct : distinct.map((name) => {
    let copy = (seen.get(name) ?? 0) + 1;
    while (copy > 1 && taken.has(`${name}~${copy}`)) copy++;
    seen.set(name, copy);
    return copy > 1 ? `${name}~${copy}` : name;
  });
}

class Address {
  constructor(scene, data) {
    Object.assign(this, { scene, graph: scene.graph, usualColour: data.colourBy, known: new Map() });
  }

  /** The names that each part of a state can have, when nodes are coloured by this column. */
  namesFor(key, colour) {
    const { graph, scene, known } = this, kind = { to: "node", only: colour }[key] ?? key;
    const namesOf = (items = []) => items.map(({ name }) => name);
    const list = () => {
      if (kind === "node") return graph.names;
      if (kind === "colour") return namesOf(graph.columns);
      return namesOf((kind === "edges" ? scene.edgeColours : colouring(graph.columns[colour]))?.categories);
    };
    if (!known.has(kind)) known.set(kind, distinctNames(list()));
    return known.get(kind);
  }

  /** The camera that a fragment holds, or null. */
  readCamera(fragment) {
    return cameraFromText(new URLSearchParams(fragment.slice(1)).get("view") ?? "", this.scene.range);
  }

  /** The state that a fragment names. Whatever names nothing is ignored. */
  read(fragment) {
    const parts = new URLSearchParams(fragment.slice(1));
    const find = (key, colour) => (parts.has(key) ? this.namesFor(key, colour).indexOf(parts.get(key)) : -1);
    const colour = find("colour") >= 0 || parts.get("colour") === "" ? find("colour") : this.usualColour;
    const [node, to] = [find("node"), find("to")];
    return { node, to: node < 0 || to === node ? -1 : to, colour, only: find("only", colour), edges: find("edges") };
  }

  write(state, camera = null) {
    const parts = new URLSearchParams();
    for (const key of ["node", "to", "colour", "only", "edges"]) {
      if (state[key] !== (key === "colour" ? this.usualColour : -1)) parts.set(key, this.namesFor(key, state.colour)[state[key]] ?? "");
    }
    return `#${[`${parts}`, camera && `view=${cameraToText(camera)}`].filter(Boolean).join("&")}`;
  }
}

/** A page of its own uses the browser's history, whose entries count the steps taken here. */
class BrowserSteps {
  constructor(show) {
    // The browser goes back only later. Presses wait their turn, or they would pass the first step.
    this.presses = 0;
    window.addEventListener("popstate", () => {
      this.presses = clamp(this.presses - 1, 0, this.depth);
      show(location.hash);
      if (this.presses) history.back();
    });
  }

  get current() { return location.hash; }
  get depth() { return history.state?.depth ?? 0; }
  replace(fragment) { history.replaceState(history.state, "", fragment); }
  back() { if (this.depth && !this.presses++) history.back(); }

  push(fragment) {
    this.presses = 0;
    history.pushState({ depth: this.depth + 1 }, "", fragment);
  }
}

/** Inside another page the history is that page's, so the steps are kept apart from it. */
class OwnSteps {
  constructor(show) {
    Object.assign(this, { show, fragments: [location.hash] });
  }

  get current() { return this.fragments.at(-1); }
  get depth() { return this.fragments.length - 1; }
  push(fragment) { this.fragments.push(fragment); }
  replace(fragment) { this.fragments[this.depth] = fragment; }

  back() {
    if (!this.depth) return;
    this.fragments.pop();
    this.show(this.current);
  }
}

export { Address, BrowserSteps, OwnSteps };
