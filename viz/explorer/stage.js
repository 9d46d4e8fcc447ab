/* exported Stage */

/** Cards that pan and zoom together, so that their levels stay in line, and answer pointing. */
class Stage {
  /** @param {HTMLElement} section */
  constructor(section) {
    this.element = find(".cards", section);
    this.words = find(".words", section);
    /** @type {Card[]} */
    this.cards = [];
    /** @type {string[]} */
    this.names = [];
    /** What is marked while nothing is pointed at. @type {Set<number>} */
    this.marked = new Set();
    /** The point in the middle, measured from the diagrams' own middles. */
    this.camera = { x: 0, y: 0, zoom: 1 };
    this.fittingScale = 1;
    /** @type {Map<number, PointerEvent>} */
    this.pointers = new Map();
    find(".zoom", section).append(
      button("−", () => { this.move(0, 0, 1 / 1.5); }, { "aria-label": "Zoom out" }),
      button("+", () => { this.move(0, 0, 1.5); }, { "aria-label": "Zoom in" }),
      button("Fit", () => { this.fit(); }));
    new ResizeObserver(() => { this.measure(); }).observe(this.element);
  }

  /**
   * @param {View[]} views
   * @param {string[]} names
   * @param {number[]} marked
   */
  show(views, names, marked = []) {
    this.names = names;
    this.marked = new Set(marked);
    this.cards = views.map((view) => new Card(view));
    for (const card of this.cards) this.listenTo(card);
    this.element.style.setProperty("--height", `${this.cards[0].height * 1.15 + 50}px`);
    this.element.replaceChildren(...this.cards.map((card) => card.element));
    this.point(this.cards[0], -1);
    this.measure();
  }

  /** @param {Card} card */
  static marginOf(card) {
    return card.margin.style.display === "none" ? 0 : card.marginWidth;
  }

  /** Finds the scale at which every card shows its whole diagram. */
  measure() {
    this.fittingScale = 1.3;
    this.cards.forEach((card, i) => {
      const before = i > 0 ? this.cards[i - 1] : undefined;
      const sharesMargin = before?.element.offsetTop === card.element.offsetTop &&
        before.view.rows.join() === card.view.rows.join();
      card.margin.style.display = sharesMargin ? "none" : "";
      const { clientWidth, clientHeight } = card.picture;
      this.fittingScale = Math.min(this.fittingScale, clientHeight / (card.height + 50),
        (clientWidth - Stage.marginOf(card)) / (card.view.width + 20));
    });
    this.fittingScale = Math.max(this.fittingScale, 1e-4);
    const reach = 3000 / this.fittingScale;
    for (const card of this.cards) card.guides.setAttribute("d", card.guidesBetween(-reach, reach));
    this.move(0, 0, 1);
  }

  get scale() {
    return this.fittingScale * this.camera.zoom;
  }

  fit() {
    this.camera = { x: 0, y: 0, zoom: 1 };
    this.move(0, 0, 1);
  }

  /**
   * Pans by pixels, and zooms about a point that is measured from the middle.
   * @param {number} right
   * @param {number} down
   * @param {number} factor
   */
  move(right, down, factor, about = { x: 0, y: 0 }) {
    const { camera, cards, scale: before } = this;
    if (cards.length === 0) return;
    /** @type {(value: number, limit: number) => number} */
    const within = (value, limit) => Math.max(-limit, Math.min(limit, value));
    camera.zoom = Math.max(0.5, Math.min(camera.zoom * factor, 4 / this.fittingScale));
    const { scale } = this;
    const widest = Math.max(...cards.map((card) => card.view.width));
    camera.x = within(camera.x + (right + about.x) / before - about.x / scale, widest / 2);
    camera.y = within(camera.y + (down + about.y) / before - about.y / scale, cards[0].height / 2);
    const boxes = cards.map((card) => card.picture.getBoundingClientRect());
    cards.forEach((card, i) => {
      const { left, width, pitch } = card.view;
      const x = (boxes[i].width + Stage.marginOf(card)) / 2 -
        scale * (left + width / 2 + within(camera.x, width / 2));
      const y = boxes[i].height / 2 - scale * (card.height / 2 + camera.y);
      card.graph.setAttribute("transform", `matrix(${[scale, 0, 0, scale, x, y].join()})`);
      card.labels.setAttribute("transform", `matrix(${[scale, 0, 0, scale, 6, y].join()})`);
      card.labels.setAttribute("font-size", String(Math.min(12 / scale, pitch)));
      // In steps, since each change restyles every node.
      card.graph.style.setProperty("--bold", `${3.5 * 2 ** Math.max(0, Math.floor(-Math.log2(1.4 * scale)))}px`);
    });
    this.element.classList.toggle("far", scale < 0.3);
    this.element.classList.toggle("zoomed", camera.zoom > 1);
  }

  /**
   * Marks a vertex and all that stand for it, and explains it. With -1, returns to rest.
   * @param {Card} card
   * @param {number} index
   */
  point(card, index) {
    const { vertices, order } = card.view;
    const vertex = index >= 0 && vertices[index].role.startsWith("decision") ? vertices[index] : undefined;
    const keys = new Set(vertex?.keys);
    for (const other of this.cards) {
      other.mark((v, i) => vertex ? v === vertex || v.keys.some((key) => keys.has(key)) : this.marked.has(i));
    }
    if (vertex) {
      this.words.textContent = vertex.words ||
        `This node tests ${this.names[order[vertex.tests[0]]]}: solid if it is 1, dashed if it is 0.`;
    } else {
      this.words.textContent = "Point at a node to see what it stands for.";
    }
  }

  /** @param {Card} card */
  listenTo(card) {
    const { picture, shapes } = card;
    /** @param {MouseEvent} event */
    const fromMiddle = (event) => {
      const { x, y, width, height } = picture.getBoundingClientRect();
      return { x: event.clientX - x - (width + Stage.marginOf(card)) / 2, y: event.clientY - y - height / 2 };
    };
    picture.onpointerover = ({ target }) => {
      const group = /** @type {Element} */ (target).parentNode;
      if (this.pointers.size === 0) this.point(card, shapes.findIndex((element) => element === group));
    };
    picture.onpointerleave = ({ pointerType }) => {
      if (pointerType === "mouse") this.point(card, -1);
    };
    picture.onpointerdown = (event) => {
      if (event.button !== 0) return;
      picture.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, event);
    };
    picture.onlostpointercapture = ({ pointerId }) => this.pointers.delete(pointerId);
    picture.onpointermove = (event) => {
      const last = this.pointers.get(event.pointerId);
      if (!last) return;
      this.pointers.set(event.pointerId, event);
      const other = [...this.pointers.values()].find((pointer) => pointer !== event);
      /** @param {PointerEvent} pointer */
      const gap = (pointer) =>
        other ? 1 + Math.hypot(pointer.clientX - other.clientX, pointer.clientY - other.clientY) : 1;
      const { size } = this.pointers;
      this.move((last.clientX - event.clientX) / size, (last.clientY - event.clientY) / size,
        gap(event) / gap(last), fromMiddle(event));
    };
    picture.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.move(0, 0, 2 ** Math.max(-0.5, Math.min(0.5, -event.deltaY / 100)), fromMiddle(event));
    }, { passive: false });
    this.listenToKeys(card);
  }

  /** @param {Card} card */
  listenToKeys(card) {
    const { vertices, left, width } = card.view;
    const nodes = [...vertices.keys()].filter((i) => vertices[i].role.startsWith("decision"))
      .sort((a, b) => vertices[a].y - vertices[b].y || vertices[a].x - vertices[b].x);
    let current = -1;
    /** @type {(candidates: number[]) => void} */
    const visitNext = (candidates) => {
      if (candidates.length === 0) return;
      current = candidates[(candidates.indexOf(current) + 1) % candidates.length];
      this.point(card, current);
      if (this.camera.zoom <= 1) return;
      this.camera.x = vertices[current].x - left - width / 2;
      this.camera.y = vertices[current].y - card.height / 2;
      this.move(0, 0, 1);
    };
    /** @type {Partial<Record<string, () => void>>} */
    const actions = {
      arrowleft: () => { this.move(-50, 0, 1); },
      arrowright: () => { this.move(50, 0, 1); },
      arrowup: () => { this.move(0, -50, 1); },
      arrowdown: () => { this.move(0, 50, 1); },
      "+": () => { this.move(0, 0, 1.5); },
      "=": () => { this.move(0, 0, 1.5); },
      "-": () => { this.move(0, 0, 1 / 1.5); },
      0: () => { this.fit(); },
      n: () => { visitNext(nodes); },
      p: () => { visitNext([...nodes].reverse()); },
      c: () => { visitNext(nodes.filter((i) => vertices[i].role.endsWith("chain"))); },
      escape: () => { this.point(card, -1); },
    };
    card.picture.onkeydown = (event) => {
      const action = actions[event.key.toLowerCase()];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    };
  }
}
