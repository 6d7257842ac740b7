// Build the page's elements. Users' text only ever goes into textContent.

// The rows that a list shows at a time.
const ROWS_PER_PAGE = 100;
const IS_EMBEDDED = window !== window.parent;

const byId = (id) => document.getElementById(id);
const counted = (count, one, many = `${one}s`) => `${count.toLocaleString()} ${count === 1 ? one : many}`;
const outOf = (part, all) => (part < all ? `${part.toLocaleString()} of ` : "");
const smallPrint = (text) => (text ? [element("small", "", element("bdi", text))] : []);
const focusDisc = () => byId("stage").focus({ preventScroll: true });

function element(tag, text = "", ...children) {
  const made = Object.assign(document.createElement(tag), { textContent: text });
  made.append(...children);
  return made;
}

/** A link to a node. With Ctrl or the middle button the browser opens it, as it does any link. */
function nodeLink(explorer, node) {
  const link = element("a", "", element("bdi", explorer.graph.title(node)));
  link.href = explorer.address.write({ ...explorer.state, node, to: -1 });
  link.addEventListener("click", (event) => {
    if ((event.ctrlKey || event.metaKey) && !IS_EMBEDDED) return;
    event.preventDefault();
    focusDisc();
    explorer.choose(node, event.shiftKey);
  });
  return link;
}

/** Fill a panel's list with an item for each of the rows, a page at a time. */
function fillList(panel, rows, itemOf) {
  const list = panel.querySelector("ul");
  const showFrom = (first) => {
    list.append(...Array.from(rows.slice(first, first + ROWS_PER_PAGE), itemOf));
    const left = rows.length - first - ROWS_PER_PAGE;
    if (left <= 0) return;
    const more = element("li", "", element("button", `${left.toLocaleString()} more…`));
    more.addEventListener("click", () => {
      more.remove();
      showFrom(first + ROWS_PER_PAGE);
      list.children[first + ROWS_PER_PAGE].querySelector("a").focus({ preventScroll: true });
    });
    list.append(more);
  };
  list.replaceChildren();
  showFrom(0);
  panel.scrollTop = 0;
}

export { byId, counted, element, fillList, focusDisc, IS_EMBEDDED, nodeLink, outOf, ROWS_PER_PAGE, smallPrint };
