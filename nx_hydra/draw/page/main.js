// Tie the scene, the painter and the controls together, and run the frames.

const GLIDE_MS = matchMedia("(prefers-reduced-motion: reduce)").matches ? 1 : 500;
const REST_MS = 120; // without a move, after which the remaining edges are drawn
const MOVING_LIT = 200; // neighbours of a hub that are lit before that
const NARROW = 700; // pixels, below which open panels would cover the disc

class Explorer {
  constructor(data) {
    this.graph = new Graph(data);
    this.scene = new Scene(this.graph, data);
    Object.assign(this, { edgeColours: colouring(data.edgeColours), sizeKey: data.sizeKey, widthKey: data.widthKey });
    this.painter = new Painter(byId("disc"), this.scene, this.edgeColours);
    this.labeller = new Labeller(this.painter.screen, this.scene);
    this.address = new Address(this.graph, data);
    const Steps = window === window.parent ? BrowserSteps : OwnSteps;
    this.steps = new Steps((fragment) => this.returnTo(this.address.read(fragment)));
    Object.assign(this, { state: {}, choice: null, awaitingEnd: false, hovered: -1, labels: [], glide: null });
    Object.assign(this, { stale: true, abridged: false, waiting: false, movedAt: -Infinity, paintedAt: null });
    this.wireControls(data.title);
    this.resize();
    this.show(this.address.read(this.steps.current));
  }

  wireControls(title) {
    const { count, edgeCount, columns } = this.graph, menu = byId("colour");
    Object.assign(byId("title"), { textContent: title, hidden: !title });
    byId("counts").textContent = `${counted(count, "node")}, ${counted(edgeCount, "edge")}`;
    menu.append(new Option("none", -1), ...columns.map((column, k) => new Option(column.name, k)));
    menu.addEventListener("change", () => this.go({ colour: Number(menu.value), only: -1 }));
    byId("colouring").hidden = !columns.length;
    byId("back").addEventListener("click", () => this.steps.back());
    byId("path").addEventListener("click", () => this.awaitEnd(!this.awaitingEnd));
    byId("reset").addEventListener("click", () => this.reset());
    for (const panel of [byId("legend"), byId("neighbours")]) {
      panel.open = window.innerWidth >= NARROW;
      panel.addEventListener("toggle", () => this.moved());
    }
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
      this.painter.setColours(this.nodeColours);
      this.moved();
    });
    wireSearch(this.graph, (node, asEnd) => this.choose(node, asEnd));
    wirePointers(byId("disc"), this);
    wireKeys(this);
    new ResizeObserver(() => this.resize()).observe(byId("stage"));
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = byId("stage");
    Object.assign(this.scene, { width, height });
    this.painter.resize(width, height);
    if (this.choice) this.scene.lens = this.choice.lens();
    this.moved();
  }

  /** The node under a pixel. Names come first, then lit nodes, since they lie on top. */
  nodeAt(pixel, slack) {
    const found = [labelAt(this.labels, pixel), this.scene.nodeAt(pixel, slack + 3, this.choice?.nodes ?? [])];
    return found.find((node) => node >= 0) ?? this.scene.nodeAt(pixel, slack);
  }

  hover(node) {
    if (node === this.hovered) return;
    this.hovered = node;
    fillTooltip(this.graph, node >= 0 ? node : this.state.node);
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

  reset() {
    byId("search").value = "";
    this.go({ node: -1, to: -1, only: -1, edges: -1 });
    this.glideTo(new Mobius(), 1);
  }

  /** Take a step that Back can undo. */
  go(changes) {
    const state = { ...this.state, ...changes }, fragment = this.address.write(state);
    if (fragment !== this.address.write(this.state)) this.steps.push(fragment);
    this.show(state, "node" in changes);
  }

  /** Show an earlier state. Before any choice, that was the whole picture. */
  returnTo(state) {
    if (state.node < 0 && this.state.node >= 0) this.glideTo(new Mobius(), 1);
    this.show(state);
  }

  /** Make the page show a state. The view follows a new choice, or the same one if asked to. */
  show(state, recentre = false) {
    const { scene, graph } = this, { node, to } = state, former = this.state;
    this.state = state;
    if (state.colour !== former.colour) this.colourBy(state.colour);
    this.choice = this.filtered(state);
    this.hovered = -1;
    fillTooltip(graph, node);
    fillNeighbours(this, this.choice?.isPath ? -1 : node);
    markLegend(state);
    this.awaitEnd(false);
    byId("path").disabled = node < 0;
    byId("back").disabled = !this.steps.depth;

    const lens = this.choice?.lens() ?? noLens(scene.layout);
    if (lens.points !== scene.lens.points) {
      Object.assign(scene, { formerLens: scene.lens, lens, blend: 0 });
      this.blendStart = performance.now();
    }
    if (this.choice && (recentre || node !== former.node || to !== former.to)) this.centre(this.choice.centre);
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
    const { scene } = this, path = to >= 0 ? pathOf(scene, node, to) : null;
    const kept = new Set(path?.isPath ? path.nodes : [node]);
    scene.filter(
      only >= 0 && ((v) => this.nodeColours.picks[v] === only || kept.has(v)),
      edges >= 0 && ((edge) => this.edgeColours.picks[edge] === edges),
    );
    return path ?? (node >= 0 ? neighbourhoodOf(scene, node) : null);
  }

  /** Glide a node to the middle, without turning the picture on the way. */
  centre(node) {
    const { scene } = this, home = scene.home(node);
    const seen = times(scene.view.turn, translate(home, scaled(scene.view.centre, -1)));
    this.glideTo(new Mobius(home, scene.view.shifted(scaled(seen, -1)).turn), scene.zoom);
  }

  glideTo(to, toZoom) {
    const { view, zoom, pan } = this.scene;
    this.glide = { from: view, to, toZoom, zoom, pan, start: performance.now() };
    this.moved();
  }

  stopGlide() { this.glide = null; }

  moved() {
    this.stale = true;
    this.requestFrame();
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
    const { from, to, toZoom, zoom, pan, start } = this.glide, t = eased(start);
    scene.view = t < 1 ? from.toward(to, t) : to;
    scene.zoom = zoom + t * (toZoom - zoom);
    scene.pan = scaled(pan, 1 - t);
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
    if (moving || (resting && this.abridged)) this.placeLabels(moving ? MAX_LABELS : Infinity);
    this.paint();
    const busy = this.glide !== null || scene.blend < 1 || !painter.finished || this.abridged;
    this.paintedAt = busy && moving ? now : null;
    if (busy) this.requestFrame();
  }

  /** Labels are placed when the scene moves, and at rest only added to, so none slips from under the pointer. */
  placeLabels(most) {
    const panels = panelBoxes("legend", "neighbours", ...(this.hovered < 0 ? ["tooltip"] : []));
    this.labels = this.choice ? this.labeller.around(this.choice, panels, most) : this.labeller.overview(panels);
    this.abridged = this.choice !== null && this.choice.nodes.length > most;
  }

  /** Without a choice, the node under the pointer is lit with its neighbours. */
  paint() {
    const { painter, hovered, state } = this;
    let { choice, labels } = this;
    if (!choice && hovered >= 0) {
      choice = neighbourhoodOf(this.scene, hovered);
      const own = labels.filter((label) => label.node === hovered);
      labels = this.labeller.around(choice, panelBoxes("legend", "tooltip"), MAX_LABELS, own);
    }
    if (this.abridged && choice && !choice.isPath) { // a hub on the move
      choice = { ...choice, nodes: choice.nodes.slice(0, MOVING_LIT + 1), edges: choice.edges.slice(0, MOVING_LIT) };
    }
    painter.show(choice, [state.node, state.to, hovered].filter((node) => node >= 0));
    paintLabels(painter.screen, painter.scheme, labels, hovered);
  }
}

byId("no-script").remove();
window.explorer = new Explorer(JSON.parse(byId("data").textContent));
