// Mouse, touch and keyboard.

const CLICK_PIXELS = 5; // a press that moves less is a click
const KEY_STEP = 0.08;

function wirePointers(canvas, explorer) {
  const { scene } = explorer;
  const pointers = new Map();
  let grab = null;
  const pixelOf = (event) => {
    const box = canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const grabAt = (pixel, moved) => ({ pixel, moved, view: scene.view, point: scene.toDisc(pixel) });

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    explorer.glide = null;
    grab = grabAt(pixelOf(event), pointers.size > 1);
  });

  canvas.addEventListener("pointermove", (event) => {
    const pixel = pixelOf(event), before = pointers.get(event.pointerId);
    if (!before) {
      explorer.hover(explorer.nodeAt(pixel, 4));
      canvas.classList.toggle("over-node", explorer.hovered >= 0);
      return;
    }
    pointers.set(event.pointerId, pixel);
    if (pointers.size > 1) {
      const other = [...pointers].find(([id]) => id !== event.pointerId)[1];
      scene.magnify((apart(pixel, other) + 1) / (apart(before, other) + 1), scaled(add(pixel, other), 0.5));
    } else if ((grab.moved ||= apart(pixel, grab.pixel) > CLICK_PIXELS)) {
      scene.look(grab.view.dragged(grab.point, scene.toDisc(pixel)));
    } else {
      return;
    }
    explorer.hover(-1);
    explorer.moved();
  });

  const release = (event) => {
    if (!pointers.delete(event.pointerId)) return;
    if (pointers.size) {
      grab = grabAt([...pointers.values()][0], true);
    } else if (!grab.moved && event.type === "pointerup") {
      explorer.select(explorer.nodeAt(grab.pixel, event.pointerType === "touch" ? 14 : 4));
    }
  };
  canvas.addEventListener("pointerup", release);
  canvas.addEventListener("pointercancel", release);
  canvas.addEventListener("pointerleave", () => explorer.hover(-1));

  // Inside another page, scrolling belongs to that page until the disc has been clicked.
  const rest = () => canvas.classList.toggle("idle", window !== window.parent);
  rest();
  window.addEventListener("blur", rest);
  canvas.addEventListener("pointerup", () => canvas.classList.remove("idle"));

  canvas.addEventListener("wheel", (event) => {
    if (canvas.classList.contains("idle") && !event.ctrlKey) return;
    event.preventDefault();
    if (pointers.size) return;
    explorer.glide = null;
    scene.magnify(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), pixelOf(event));
    explorer.hover(-1);
    explorer.moved();
  }, { passive: false });
}

function wireKeys(stage, explorer) {
  const { scene } = explorer;
  const middle = () => [scene.width / 2, scene.height / 2];
  const move = (x, y) => () => {
    explorer.glide = null;
    scene.look(scene.view.shifted(scaled([x, y], -KEY_STEP / scene.zoom)));
  };
  const central = () => scene.nodeAt(middle(), Infinity);
  const nextNeighbour = () => {
    if (explorer.selected < 0) return explorer.select(central());
    const around = scene.neighbours(explorer.selected);
    explorer.hover(around[(around.indexOf(explorer.hovered) + 1) % around.length] ?? -1);
  };
  const actions = {
    ArrowLeft: move(-1, 0),
    ArrowRight: move(1, 0),
    ArrowUp: move(0, 1),
    ArrowDown: move(0, -1),
    "+": () => scene.magnify(1.25, middle()),
    "=": () => scene.magnify(1.25, middle()),
    "-": () => scene.magnify(0.8, middle()),
    n: nextNeighbour,
    N: nextNeighbour,
    Enter: () => explorer.select(explorer.hovered >= 0 ? explorer.hovered : central()),
    Escape: () => explorer.select(-1),
    "/": () => {
      byId("search").focus();
      byId("search").select();
    },
    0: () => explorer.reset(),
  };
  stage.addEventListener("keydown", (event) => {
    if (event.target !== stage) return; // a link in the list of neighbours
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
    explorer.moved();
  });
}
