// Tie the scene, the painter and the controls together, and run the frames.

const GLIDE_MS = matchMedia("(prefers-reduced-motion: reduce)").matches ? 1 : 500;
const REST_MS = 120; // without a move, after which the remaining edges are drawn

class Explorer {
  constructor(data) {
    this.scene = new Scene(data);
    this.painter = new Painter(byId("disc"), this.scene);
    Object.assign(this, { hovered: -1, selected: -1, focus: -1, neighbours: [], chosen: null, glide: null });
    Object.assign(this, { stale: true, waiting: false, movedAt: -Infinity, paintedAt: null });

    Object.assign(byId("title"), { textContent: data.title, hidden: !data.title });
    byId("neighbours").open = window.innerWidth >= 700; // on a phone it would cover the disc
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.colourBy(menu.value));
    const { count, edgeCount, columns } = this.scene;
    byId("counts").textContent = `${count.toLocaleString()} nodes, ${edgeCount.toLocaleString()} edges`;
    const menu = byId("colour");
    menu.append(new Option("none", -1), ...columns.map((column, k) => new Option(column.name, k)));
    menu.value = data.colourBy;
    menu.addEventListener("change", () => this.colourBy(menu.value));
    byId("colouring").hidden = !columns.length;
    byId("reset").addEventListener("click", () => this.reset());
    wireSearch(this.scene, (node) => this.select(node));
    wirePointers(byId("disc"), this);
    wireKeys(byId("stage"), this);
    new ResizeObserver(() => this.resize()).observe(byId("stage"));
    this.resize();
    this.colourBy(data.colourBy);
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = byId("stage");
    Object.assign(this.scene, { width, height });
    this.painter.resize(width, height);
    this.moved();
  }

  colourBy(index) {
    const column = this.scene.columns[index];
    const colours = colouring(column);
    this.painter.setColours(colours.colourOf);
    fillLegend(column, colours);
    this.moved();
  }

  nodeAt(pixel, slack) {
    const member = this.chosen?.nodeAt(pixel, slack + 3) ?? -1;
    return member >= 0 ? member : this.scene.nodeAt(pixel, slack);
  }

  hover(node) {
    this.hovered = node;
    const focus = node >= 0 ? node : this.selected;
    if (focus === this.focus) return;
    this.focus = focus;
    if (focus >= 0) {
      this.neighbours = this.scene.neighbours(focus);
      fillTooltip(this.scene, focus, this.neighbours.length);
    }
    this.requestFrame();
  }

  /** Light a node and glide it to the middle; -1 only clears the selection. */
  select(node) {
    this.selected = node;
    this.hover(-1);
    const { scene } = this;
    this.chosen = node < 0 ? null : new Neighbourhood(scene, node);
    fillNeighbours(this, this.chosen);
    if (node < 0) return this.moved();
    const { turn } = scene.view.shifted(scaled(scene.point(node), -1));
    this.glideTo(new Mobius(scene.home(node), turn), this.chosen.zoomNear(scene.ownZoom));
  }

  reset() {
    byId("search").value = "";
    this.select(-1);
    this.glideTo(new Mobius(), (this.scene.ownZoom = 1));
  }

  glideTo(to, toZoom) {
    const { view, zoom, pan } = this.scene;
    this.glide = { from: view, to, toZoom, zoom, pan, start: performance.now() };
    this.moved();
  }

  moved() {
    this.stale = true;
    this.requestFrame();
  }

  requestFrame() {
    if (!this.waiting) requestAnimationFrame((now) => this.frame(now));
    this.waiting = true;
  }

  advanceGlide(now) {
    const { from, to, toZoom, zoom, pan, start } = this.glide;
    const t = Math.min(1, Math.max(0, (now - start) / GLIDE_MS));
    const eased = t * t * (3 - 2 * t);
    this.scene.view = t < 1 ? from.toward(to, eased) : to;
    this.scene.zoom = zoom + eased * (toZoom - zoom);
    this.scene.pan = scaled(pan, 1 - eased);
    this.stale = true;
    if (t === 1) this.glide = null;
  }

  frame(now) {
    const { scene, painter } = this;
    this.waiting = false;
    if (this.paintedAt !== null) painter.pace(now - this.paintedAt);
    if (this.glide) this.advanceGlide(now);
    const moving = this.stale;
    if (moving) {
      [this.stale, this.movedAt] = [false, now];
      scene.update();
      this.chosen?.fanOut();
      painter.restart();
      painter.paintMoreEdges(1);
    } else if (now - this.movedAt > REST_MS) {
      painter.paintMoreEdges(3);
    }
    placeTooltip(scene, this.focus, this.focus !== this.selected);
    painter.show(this.focus, this.neighbours);
    const busy = this.glide !== null || !painter.finished;
    this.paintedAt = busy && moving ? now : null;
    if (busy) this.requestFrame();
  }
}

byId("no-script").remove();
window.explorer = new Explorer(JSON.parse(byId("data").textContent));
