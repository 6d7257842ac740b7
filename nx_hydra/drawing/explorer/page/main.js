// Tie the scene, the painter and the controls together, and run the frames.

import { Address, BrowserSteps, OwnSteps } from "./address.js";
import { cameraBetween, cameraOnGroup, cameraOnNode, cameraToText, WHOLE_DISC } from "./camera.js";
import { neighbourhoodOf, pathOf } from "./choice.js";
import { colouring, scheme } from "./colours.js";
import { byId, IS_EMBEDDED } from "./elements.js";
import { guardPresses, wireKeys, wirePointers } from "./gestures.js";
import { Graph } from "./graph.js";
import { distanceFromBox, Labeller, MAX_LABELS, paintLabels } from "./labels.js";
import { fillLegend, markLegend } from "./legend.js";
import { noLens } from "./lens.js";
import { add, clamp, Mobius, scaled } from "./mobius.js";
import { Painter } from "./painter.js";
import { fillAttributes, fillCounts, fillNeighbours, fillRanking, fillTooltip, fillTrail, panelBoxes, placeTooltip } from "./panels.js";
import { Scene } from "./scene.js";
import { wireSearch } from "./search.js";

const GLIDE_MS = matchMedia("(prefers-reduced-motion: reduce)").matches ? 1 : 500;
// After this long without a move, the remaining edges are drawn.
const REST_MS = 120;
// Until then, only this many neighbours of a hub are highlighted.
const MAX_HIGHLIGHTED_MOVING = 200;
// After this long without a move, the camera is written into the address.
const SAVE_MS = 200;
// On these screens open panels would cover the disc.
const SMALL_SCREEN = "(max-width: 699px), (pointer: coarse) and (max-height: 480px)";
const PANELS = ["legend", "attributes", "neighbours", "ranking"];
// A press on a marker of this radius, in pixels, means that node even beside a name.
const MIN_AIMED_RADIUS = 4;

class Explorer {
  constructor(data) {
    this.graph = new Graph(data);
    this.scene = new Scene(this.graph, data);
    Object.assign(this, { sizeKey: data.sizeKey, widthKey: data.widthKey });
    this.painter = new Painter(byId("disc"), this.scene);
    this.labeller = new Labeller(this.painter.screen, this.scene);
    this.address = new Address(this.scene, data);
    this.steps = new (IS_EMBEDDED ? OwnSteps : BrowserSteps)((fragment) => this.open(fragment));
    Object.assign(this, { state: {}, choice: null, awaitingEnd: false, hovered: -1, labels: [], glide: null });
    Object.assign(this, { stale: true, hasMoreLabels: false, waiting: false, movedAt: -Infinity, paintedAt: null });
    Object.assign(this, { started: false, saveTimer: null });
    this.wireControls(data.title);
    this.resize();
    new ResizeObserver(() => this.resize()).observe(byId("stage"));
  }

  wireControls(title) {
    const { columns } = this.graph, menu = byId("colour");
    Object.assign(byId("title"), { textContent: title, hidden: !title });
    menu.append(new Option("none", -1), ...columns.map((column, k) => new Option(column.name, k)));
    menu.addEventListener("change", () => this.go({ colour: Number(menu.value), only: -1 }));
    byId("colouring").hidden = !columns.length;
    byId("back").addEventListener("click", () => this.steps.back());
    byId("path").addEventListener("click", () => this.awaitEnd(!this.awaitingEnd));
    byId("reset").addEventListener("click", () => this.reset());
    byId("filters").addEventListener("click", () => this.showAll());
    for (const id of PANELS) byId(id).addEventListener("toggle", () => this.moved());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
      this.resize();
      if (!this.started) return;
      fillLegend(this);
      markLegend(this.state);
    });
    wireSearch(this.graph, (node, asEnd) => this.choose(node, asEnd));
    wirePointers(byId("disc"), this, guardPresses(byId("disc")));
    wireKeys(this);
  }

  /** Follow the size and colours of the page. One that loads hidden has neither, and starts when it shows. */
  resize() {
    const { clientWidth: width, clientHeight: height } = byId("stage");
    if (!width || !scheme().page) return;
    Object.assign(this.scene, { width, height });
    this.painter.resize(width, height);
    if (!this.started) {
      this.started = true;
      for (const id of PANELS) byId(id).open = !matchMedia(SMALL_SCREEN).matches;
      this.open(this.steps.current);
    } else {
      this.painter.setColours(this.nodeColours);
      if (this.choice) this.scene.lens = this.choice.lens();
    }
    this.moved();
  }

  /** The node under a pixel. Names and highlighted or large nodes come first, since they are what is aimed at. */
  nodeAt(pixel, slack) {
    const { scene } = this, offMarker = (node) => Math.hypot(...add(pixel, scaled(scene.pixel(node), -1))) - scene.radii[node];
    const large = [scene.nodeAt(pixel, 0)].filter((node) => scene.radii[node] >= MIN_AIMED_RADIUS);
    const near = [scene.nodeAt(pixel, slack + 3, this.choice?.nodes ?? scene.keyNodes), ...large].filter((node) => node >= 0);
    const names = this.labels.filter(({ node }) => node >= 0).map((label) => [distanceFromBox(label, pixel), label.node]);
    const aims = [...names.filter(([distance]) => distance <= slack), ...near.map((node) => [Math.max(0, offMarker(node)), node])];
    return aims.sort(([a], [b]) => a - b)[0]?.[1] ?? scene.nodeAt(pixel, slack);
  }

  hover(node) {
    if (node === this.hovered) return;
    this.hovered = node;
    fillTooltip(this.scene, node, this.state.node);
    this.requestFrame();
  }

  /** Choose a node, or none for -1; or make it the end of a path from the chosen one. */
  choose(node, asEnd = false) {
    const from = this.state.node;
    if (from < 0 || !(asEnd || this.awaitingEnd)) this.go({ node, to: -1 });
    else if (node >= 0) this.go({ to: node === from ? -1 : node });
  }

  /** Let the next node that is chosen be the end of a path, or no longer. */
  awaitEnd(awaiting) {
    this.awaitingEnd = awaiting && this.state.node >= 0;
    byId("path").setAttribute("aria-pressed", this.awaitingEnd);
    fillTrail(this);
  }

  showAll() { this.go({ only: -1, edges: -1 }); }

  reset() {
    byId("search").value = "";
    this.go({ node: -1, to: -1, only: -1, edges: -1 }, WHOLE_DISC);
  }

  /** Take a step that Back can undo. The camera follows a choice or a category, unless one is given. */
  go(changes, camera = null) {
    const former = this.state, state = { ...former, ...changes };
    this.saveCamera();
    if (this.address.write(state) !== this.address.write(former)) this.steps.push(this.address.write(state));
    this.show(state);
    if (camera) this.glideTo(camera);
    else if (this.choice && ("node" in changes || "to" in changes || state.to >= 0 && "edges" in changes)) this.glideTo(cameraOnNode(this.scene, this.choice.centre));
    else if (!this.choice && (state.only !== former.only || state.edges !== former.edges)) this.glideTo(this.usualCamera);
    this.saveCamera();
  }

  /** Show what an address names. */
  open(fragment) {
    this.show(this.address.read(fragment));
    this.glideTo(this.address.readCamera(fragment) ?? this.usualCamera);
  }

  /** The address of what is shown, or will be at the end of a glide. The usual camera goes without saying. */
  get fragment() {
    const camera = this.glide?.to ?? this.scene.camera;
    return this.address.write(this.state, cameraToText(camera) === cameraToText(this.usualCamera) ? null : camera);
  }

  /** Put the camera into the address of the present step, which adds none to the history. */
  saveCamera() {
    const { fragment } = this;
    if (fragment !== (this.steps.current || "#")) this.steps.replace(fragment);
  }

  /** Make the page show a state. */
  show(state) {
    const { scene, graph } = this, { node } = state, former = this.state;
    this.state = state;
    if (state.colour !== former.colour) this.colourBy(state.colour);
    this.choice = this.filtered(state);
    this.hover(-1);
    fillAttributes(graph, node);
    this.awaitEnd(false);
    fillNeighbours(this);
    fillRanking(this);
    fillCounts(this);
    markLegend(state);
    byId("path").disabled = node < 0;
    byId("back").disabled = !this.steps.depth;

    const lens = this.choice?.lens() ?? noLens(scene.layout);
    if (lens.points !== scene.lens.points) {
      Object.assign(scene, { formerLens: scene.lens, lens, blend: 0 });
      this.blendStart = performance.now();
    }
    if (this.choice) this.usualCamera = { ...WHOLE_DISC, view: new Mobius(scene.home(this.choice.centre)) };
    else this.usualCamera = scene.hiddenEdges ? cameraOnGroup(scene, [...scene.ranked]) : WHOLE_DISC;
    this.moved();
  }

  colourBy(index) {
    byId("colour").value = index;
    this.nodeColours = colouring(this.graph.columns[index]);
    this.painter.setColours(this.nodeColours);
    fillLegend(this);
  }

  /** Hide what the legend leaves out, but for the chosen node or path, and return the choice. */
  filtered({ node, to, only, edges }) {
    const { scene } = this;
    scene.pickEdges(edges);
    const path = to >= 0 ? pathOf(scene, node, to) : null, kept = new Set(path?.nodes ?? [node]);
    const category = this.nodeColours?.categories[only];
    scene.filter(category && ((v) => category.includes(v) || kept.has(v)));
    return path ?? (node >= 0 ? neighbourhoodOf(scene, node) : null);
  }

  glideTo(camera) {
    this.glide = { from: this.scene.camera, to: camera, start: performance.now() };
    this.moved();
  }

  stopGlide() { this.glide = null; }

  moved() {
    if (!this.started) return;
    this.stale = true;
    this.requestFrame();
    clearTimeout(this.saveTimer);
    this.saveTimer = setTimeout(() => this.saveCamera(), SAVE_MS);
  }

  requestFrame() {
    if (!this.waiting) requestAnimationFrame((now) => this.frame(now));
    this.waiting = true;
  }

  /** Move the view and the lens on toward their goals. */
  advance(now) {
    const { scene } = this;
    const eased = (start) => {
      const t = clamp((now - start) / GLIDE_MS, 0, 1);
      return t * t * (3 - 2 * t);
    };
    this.stale ||= scene.blend < 1 || this.glide !== null;
    if (scene.blend < 1) scene.blend = eased(this.blendStart);
    if (!this.glide) return;
    const { from, to, start } = this.glide, t = eased(start);
    Object.assign(scene, t < 1 ? cameraBetween(from, to, t) : to);
    if (t === 1) this.glide = null;
  }

  frame(now) {
    const { scene, painter } = this;
    this.waiting = false;
    if (this.paintedAt !== null) painter.pace(now - this.paintedAt);
    this.advance(now);
    const moving = this.stale;
    if (moving) {
      [this.stale, this.movedAt] = [false, now];
      scene.update();
      painter.restart();
      painter.paintMoreEdges(1);
    }
    const resting = now - this.movedAt > REST_MS;
    if (resting) painter.paintMoreEdges(3);
    placeTooltip(scene, this.hovered);
    if (moving || (resting && this.hasMoreLabels)) this.placeLabels(moving ? MAX_LABELS : Infinity);
    this.paint();
    const busy = this.glide !== null || scene.blend < 1 || !painter.finished || this.hasMoreLabels;
    this.paintedAt = busy && moving ? now : null;
    if (busy) this.requestFrame();
  }

  /** Labels are placed when the scene moves, and at rest only added to, so none slips from under the pointer. */
  placeLabels(most) {
    const panels = panelBoxes(...PANELS, "filters");
    this.labels = this.choice ? this.labeller.around(this.choice, panels, most) : this.labeller.overview(panels);
    this.hasMoreLabels = this.choice !== null && this.choice.nodes.length > most;
  }

  /** Without a choice, the node under the pointer is highlighted with its neighbours. */
  paint() {
    const { painter, hovered, state } = this;
    let { choice, labels } = this;
    if (!choice && hovered >= 0) {
      choice = neighbourhoodOf(this.scene, hovered);
      const own = labels.filter(({ node }) => node === hovered || node < 0);
      labels = this.labeller.around(choice, panelBoxes(...PANELS, "filters", "tooltip"), MAX_LABELS, own);
    }
    if (this.hasMoreLabels && choice && !choice.isPath) { // The view is moving around a hub.
      choice = { ...choice, nodes: choice.nodes.slice(0, MAX_HIGHLIGHTED_MOVING + 1), edges: choice.edges.slice(0, MAX_HIGHLIGHTED_MOVING) };
    }
    painter.show(choice, [state.node, state.to, hovered].filter((node) => node >= 0));
    paintLabels(painter.screen, painter.scheme, labels, hovered);
  }
}

byId("no-script").remove();
window.explorer = new Explorer(JSON.parse(byId("data").textContent));
