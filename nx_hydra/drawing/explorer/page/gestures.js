// Mouse, touch and keyboard.

import { MAX_ZOOM } from "./camera.js";
import { byId, focusDisc, IS_EMBEDDED } from "./elements.js";
import { add, scaled } from "./mobius.js";

// In pixels, for a mouse and for a finger or a pen: how far a press may slide and still be a click, how far
// from a node or a name it may land, and how near to the last click the second half of a double click lies.
const MOUSE = { slide: 5, reach: 4, repeat: 6 }, FINGER = { slide: 14, reach: 14, repeat: 30 };
// The second half of a double click comes within this time.
const DOUBLE_CLICK_MS = 500;
// An arrow key moves the view by this share of the disc's radius.
const KEY_STEP = 0.08;

const limitsOf = ({ pointerType }) => (pointerType === "mouse" ? MOUSE : FINGER);
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * A press changes what lies under the pointer, so what follows it would choose something that the reader has
 * not seen: the second half of a double click, or the click that a browser sends after a tap on the disc. No
 * control learns of those. Return a function that tells whether the present press is such a second half.
 */
function guardPresses(canvas) {
  let press = null, last = null;
  const listen = (type, listener) => window.addEventListener(type, listener, { capture: true });
  listen("pointerdown", ({ clientX, clientY, pointerType, timeStamp, target }) => {
    const pixel = [clientX, clientY], reach = limitsOf({ pointerType }).repeat;
    const follows = last !== null && timeStamp - last.time < DOUBLE_CLICK_MS && apart(pixel, last.pixel) <= reach;
    press = { pixel, target, isRepeat: follows && !target.closest("#back, #search") };
  });
  listen("pointerup", (event) => {
    const isClick = press !== null && apart(press.pixel, [event.clientX, event.clientY]) <= limitsOf(event).slide;
    last = isClick ? { time: event.timeStamp, pixel: press.pixel } : null;
  });
  listen("mousedown", (event) => press?.isRepeat && event.preventDefault()); // or it selects a word
  listen("click", (event) => {
    const isUnmeant = event.detail && (press?.isRepeat || press?.target === canvas); // A key's click has no detail.
    press = null;
    if (!isUnmeant) return;
    event.preventDefault();
    event.stopPropagation();
  });
  return () => press?.isRepeat;
}

function wirePointers(canvas, explorer, isRepeat) {
  const { scene } = explorer;
  const pointers = new Map();
  let grab = null;
  const pixelOf = (event) => {
    const box = canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  const grabAt = (pixel, moved) => ({ pixel, moved, view: scene.view, point: scene.toDisc(pixel) });

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    // The picture may be gliding, so the node is the one under the pointer now, and not at release.
    const node = explorer.nodeAt(pixelOf(event), limitsOf(event).reach);
    grab = { ...grabAt(pixelOf(event), pointers.size > 1), node };
  });

  canvas.addEventListener("pointermove", (event) => {
    const pixel = pixelOf(event), before = pointers.get(event.pointerId);
    if (!before) {
      explorer.hover(explorer.nodeAt(pixel, MOUSE.reach));
      canvas.classList.toggle("over-node", explorer.hovered >= 0);
      return;
    }
    pointers.set(event.pointerId, pixel);
    if (pointers.size > 1) {
      const other = [...pointers].find(([id]) => id !== event.pointerId)[1];
      scene.magnify((apart(pixel, other) + 1) / (apart(before, other) + 1), scaled(add(pixel, other), 0.5));
    } else if ((grab.moved ||= apart(pixel, grab.pixel) > limitsOf(event).slide)) {
      if (explorer.glide) grab = grabAt(before, true);
      scene.look(grab.view.dragged(grab.point, scene.toDisc(pixel)));
    } else {
      return;
    }
    explorer.stopGlide();
    explorer.hover(-1);
    explorer.moved();
  });

  const release = (event) => {
    if (!pointers.delete(event.pointerId)) return;
    if (pointers.size) grab = grabAt([...pointers.values()][0], true);
    // This does not wait for a click, which Chromium leaves out after a quick drag.
    else if (!grab.moved && event.type === "pointerup" && !isRepeat()) explorer.choose(grab.node, event.shiftKey);
  };
  canvas.addEventListener("pointerup", release);
  canvas.addEventListener("pointercancel", release);
  canvas.addEventListener("pointerleave", () => explorer.hover(-1));

  // Inside another page, scrolling belongs to that page until the disc has been clicked, and again
  // once the mouse has left.
  const rest = () => canvas.classList.toggle("idle", IS_EMBEDDED);
  rest();
  window.addEventListener("blur", rest);
  document.documentElement.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && rest());
  canvas.addEventListener("pointerup", () => canvas.classList.remove("idle"));

  canvas.addEventListener("wheel", (event) => {
    const isAtLimit = IS_EMBEDDED && scene.zoom === (event.deltaY > 0 ? 1 : MAX_ZOOM);
    if ((isAtLimit || canvas.classList.contains("idle")) && !event.ctrlKey) return;
    event.preventDefault();
    if (pointers.size) return;
    explorer.stopGlide();
    scene.magnify(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), pixelOf(event));
    explorer.hover(-1);
    explorer.moved();
  }, { passive: false });
}

function wireKeys(explorer) {
  const { scene, graph } = explorer;
  const middle = () => [scene.width / 2, scene.height / 2];
  const move = (x, y) => () => {
    explorer.stopGlide();
    scene.look(scene.view.shifted(scaled([x, y], -KEY_STEP / scene.zoom)));
  };
  const central = () => scene.nodeAt(middle(), Infinity);
  const nextNeighbour = () => {
    if (!explorer.choice) return explorer.choose(central());
    const { nodes, trail, isPath } = explorer.choice;
    const angle = (node) => Math.atan2(...scene.point(node));
    const around = isPath ? trail : nodes.slice(1).sort((a, b) => angle(a) - angle(b));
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
    p: () => explorer.awaitEnd(!explorer.awaitingEnd),
    u: () => graph.parent(explorer.state.node) >= 0 && explorer.choose(graph.parent(explorer.state.node)),
    Enter: (event) => explorer.choose(explorer.hovered >= 0 ? explorer.hovered : central(), event.shiftKey),
    Escape: () => {
      if (explorer.awaitingEnd) explorer.awaitEnd(false);
      else if (explorer.state.node >= 0) explorer.choose(-1);
      else explorer.showAll();
    },
    Backspace: () => explorer.steps.back(),
    "/": () => {
      byId("search").focus();
      byId("search").select();
    },
    0: () => explorer.reset(),
  };
  document.addEventListener("keydown", (event) => {
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    if (event.target.closest?.(key === "Enter" ? "input, select, a, button, summary" : "input, select")) return;
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, key)) return;
    event.preventDefault();
    focusDisc(); // or else Enter would press the button that was used last
    actions[key](event);
    explorer.moved();
  });
  // A control that was clicked, and not reached by the keyboard, leaves Enter to the disc too.
  document.addEventListener("click", (event) => event.detail && event.target.closest?.("button, summary") && focusDisc());
}

export { guardPresses, wireKeys, wirePointers };
