// Write names beside nodes, wherever they touch no other name.

const MAX_LABELS = 70;
const LINE = 15; // the height of a label, in pixels

const boxesMeet = (a, b) => Math.abs(a[0] - b[0]) < a[2] + b[2] && Math.abs(a[1] - b[1]) < a[3] + b[3];

/** The boxes [x, y, half width, half height] of the panels that lie over the disc. */
function panelBoxes() {
  return ["legend", "tooltip", "neighbours"].map(byId).filter((panel) => !panel.hidden).map((panel) => {
    const [w, h] = [panel.offsetWidth / 2, panel.offsetHeight / 2];
    return [panel.offsetLeft + w, panel.offsetTop + h, w, h];
  });
}

/** Places for a label: below its node, or else on every side, the one away from `centre` first. */
function* placesAround(scene, node, half, centre) {
  const [x, y] = scene.pixel(node), gap = scene.radii[node] + 3;
  if (!centre) return yield [x, y + gap + LINE / 2, half, LINE / 2];
  const outward = Math.round(Math.atan2(y - centre[1], x - centre[0]) / (Math.PI / 4));
  for (const extra of [0, LINE]) {
    for (const turn of [0, 1, -1, 2, -2, 3, -3, 4]) {
      const [u, v] = [Math.cos, Math.sin].map((f) => Math.round(f(((outward + turn) * Math.PI) / 4)));
      yield [x + u * (gap + half), y + v * (gap + extra + LINE / 2), half, LINE / 2];
    }
  }
}

/** Label nodes in turn. Around a `centre`, labels also keep clear of the nodes and the panels. */
function paintLabels(context, scene, colours, nodes, centre) {
  Object.assign(context, { font: "12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
  Object.assign(context, { fillStyle: colours.ink, strokeStyle: translucent(colours.page, 0.85) });
  Object.assign(context, { lineWidth: 3, lineJoin: "round" });
  const markers = nodes.length > MAX_FANNED + 1 ? [] : nodes.map((v) => [...scene.pixel(v), scene.radii[v], scene.radii[v]]);
  const taken = centre ? [...panelBoxes(), ...markers] : [];
  let count = 0;
  for (const node of nodes) {
    const letters = [...scene.labels[node]];
    const label = letters.length > 32 ? `${letters.slice(0, 31).join("")}…` : scene.labels[node];
    if (!label) continue;
    for (const box of placesAround(scene, node, context.measureText(label).width / 2 + 3, centre)) {
      const [x, y, w, h] = box;
      if (x < w || x + w > scene.width || y < h || y + h > scene.height) continue;
      if (taken.some((other) => boxesMeet(box, other))) continue;
      taken.push(box);
      context.strokeText(label, x, y);
      context.fillText(label, x, y);
      if (++count === MAX_LABELS) return;
      break;
    }
  }
}
