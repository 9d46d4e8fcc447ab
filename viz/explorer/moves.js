/* exported listenToMoves */

/**
 * Lets the user move a variable: by dragging its button or its name in the margin to another
 * button, row or place on the map, or with Shift and an arrow key.
 * @param {Comparison} comparison
 * @param {(change: Query) => void} reorder
 */
function listenToMoves(comparison, reorder) {
  const { stage, map } = comparison;
  const section = find("#compare");
  /** @type {(from: number, to: number) => void} */
  const move = (from, to) => {
    const order = [...comparison.frame.views[0].order];
    if (to === from || to < 0 || to >= order.length) return;
    order.splice(to, 0, ...order.splice(from, 1));
    reorder({ order, level: to });
  };
  /** @param {EventTarget | null} target */
  const levelOf = (target) => {
    const level = target instanceof Element ? target.closest("[data-level]")?.getAttribute("data-level") : null;
    return level ? Number(level) : undefined;
  };
  /** @param {PointerEvent} event */
  const levelUnder = ({ clientX, clientY }) => {
    const target = document.elementFromPoint(clientX, clientY);
    const card = stage.cards.find(({ picture }) => picture.contains(target));
    const matrix = card?.graph.getScreenCTM();
    if (card && matrix) return card.levelAt((clientY - matrix.f) / matrix.d);
    return target === map.input ? map.levelAt(clientY) : levelOf(target);
  };

  section.addEventListener("pointerdown", (start) => {
    const from = levelOf(start.target);
    if (from === undefined || start.button !== 0) return;
    start.stopPropagation();
    const name = comparison.frame.variables[comparison.frame.views[0].order[from]];
    const drag = new AbortController();
    const { signal } = drag;
    signal.onabort = () => { find("#dragged").hidden = true; };
    addEventListener("pointermove", (event) => {
      const to = levelUnder(event) ?? from;
      for (const card of stage.cards) card.tint(to === from ? undefined : [to, to + 1]);
      Object.assign(find("#dragged"), { hidden: to === from, textContent: `${name} to level ${to + 1}` });
      find("#dragged").style.translate = `${event.clientX + 12}px ${event.clientY - 34}px`;
    }, { signal });
    addEventListener("pointerup", (event) => {
      drag.abort();
      move(from, levelUnder(event) ?? from);
    }, { signal });
    addEventListener("pointercancel", () => { drag.abort(); }, { signal });
  }, { capture: true });

  section.addEventListener("keydown", (event) => {
    const from = levelOf(event.target);
    if (from === undefined || !event.shiftKey || !event.key.startsWith("Arrow")) return;
    event.preventDefault();
    move(from, from + (["ArrowLeft", "ArrowUp"].includes(event.key) ? -1 : 1));
  });
}
