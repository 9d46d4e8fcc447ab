/* exported Stage */

/** Cards side by side, which answer the pointer and the keyboard. */
class Stage {
  /** @param {HTMLElement} section */
  constructor(section) {
    this.element = find(".cards", section);
    this.words = find(".words", section);
    /** @type {Card[]} */
    this.cards = [];
    /** @type {string[]} */
    this.names = [];
    /** The card that has the stage to itself, or -1. */
    this.enlarged = -1;
    this.camera = new Camera(this.element);
    /** @type {Map<number, PointerEvent>} */
    this.pointers = new Map();
    /** @type {(card: Card, vertex: number) => void} */
    this.onPick = () => undefined;
    /** @type {(direction: number) => void} */
    this.onPage = (direction) => { this.camera.move(0, 300 * direction, 1); };
    find(".zoom", section).append(
      button("−", () => { this.camera.move(0, 0, 1 / 1.5); }, { "aria-label": "Zoom out" }),
      button("+", () => { this.camera.move(0, 0, 1.5); }, { "aria-label": "Zoom in" }),
      button("Fit", () => { this.camera.fit(); }));
    this.width = 0;
    new ResizeObserver(() => {
      if (this.cards.length > 0 && this.width !== this.element.clientWidth) requestAnimationFrame(() => { this.resize(); });
    }).observe(this.element);
  }

  /**
   * The camera must be moved afterwards.
   * @param {View[]} views
   * @param {string[]} names
   * @param {number[]} marked
   */
  show(views, names, marked = []) {
    const focused = this.cards.findIndex(({ picture }) => picture === document.activeElement);
    this.names = names;
    this.cards = views.map((view) => new Card(view));
    this.cards.forEach((card, i) => {
      card.marked = new Set(marked);
      card.enlarger.onclick = () => {
        this.enlarged = this.enlarged === i ? -1 : i;
        this.resize();
      };
      this.listenTo(card);
    });
    this.pointers.clear();
    this.element.style.setProperty("--height", `${this.cards[0].height * 1.15 + 50}px`);
    this.element.replaceChildren(...this.cards.map((card) => card.element));
    this.point(this.cards[0], -1);
    this.arrange();
    if (focused >= 0) this.cards.at(focused)?.picture.focus({ preventScroll: true });
  }

  arrange() {
    const isEnlarged = this.enlarged >= 0 && this.enlarged < this.cards.length;
    this.cards.forEach((card, i) => {
      card.element.hidden = isEnlarged && i !== this.enlarged;
      card.enlarger.ariaPressed = String(i === this.enlarged);
    });
    this.element.classList.toggle("enlarged", isEnlarged);
    this.camera.cards = this.cards.filter((card) => !card.element.hidden);
    this.camera.arrange();
    this.width = this.element.clientWidth;
  }

  resize() {
    const { y } = this.camera;
    this.arrange();
    this.camera.open();
    this.camera.reveal(y);
  }

  /** @param {Levels} levels */
  reveal(levels) {
    for (const card of this.cards) card.tint(levels);
    this.camera.scale = Math.max(this.camera.scale, READABLE);
    this.camera.reveal(this.cards[0].yOf(levels[0]));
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
      other.mark((v, i) => vertex ? v === vertex || v.keys.some((key) => keys.has(key)) : other.marked.has(i));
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
      return { x: event.clientX - x - (width + card.inset) / 2, y: event.clientY - y - height / 2 };
    };
    /** @param {Event} event */
    const vertexAt = ({ target }) => shapes.findIndex((element) => element === /** @type {Node} */ (target).parentNode);
    let press = { vertex: -1, x: 0, y: 0 };
    picture.onpointerover = (event) => {
      if (this.pointers.size === 0) this.point(card, vertexAt(event));
    };
    picture.onpointerup = ({ x, y }) => {
      if (press.vertex >= 0 && Math.hypot(x - press.x, y - press.y) < 5) this.onPick(card, press.vertex);
      press.vertex = -1;
    };
    picture.onpointerleave = ({ pointerType }) => {
      if (pointerType === "mouse") this.point(card, -1);
    };
    picture.onpointerdown = (event) => {
      if (event.button !== 0) return;
      press = { vertex: vertexAt(event), x: event.x, y: event.y };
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
      this.camera.move((last.clientX - event.clientX) / size, (last.clientY - event.clientY) / size,
        gap(event) / gap(last), fromMiddle(event));
    };
    picture.addEventListener("wheel", (event) => {
      const { camera } = this;
      const before = camera.y;
      const zooms = event.ctrlKey || event.metaKey;
      if (zooms) camera.move(0, 0, 2 ** Math.max(-0.5, Math.min(0.5, -event.deltaY / 100)), fromMiddle(event));
      else camera.move(event.deltaX, event.deltaY, 1);
      // At the end of a diagram, the page scrolls on.
      if (zooms || event.deltaX !== 0 || Math.abs(camera.y - before) > 0.01) event.preventDefault();
    }, { passive: false });
    this.listenToKeys(card);
  }

  /** @param {Card} card */
  listenToKeys(card) {
    const { camera } = this;
    const { vertices } = card.view;
    const nodes = [...vertices.keys()].filter((i) => vertices[i].role.startsWith("decision"))
      .sort((a, b) => vertices[a].y - vertices[b].y || vertices[a].x - vertices[b].x);
    let current = -1;
    /** @type {(candidates: number[]) => void} */
    const visitNext = (candidates) => {
      if (candidates.length === 0) return;
      current = candidates[(candidates.indexOf(current) + 1) % candidates.length];
      this.point(card, current);
      card.middle = vertices[current].x;
      camera.y = vertices[current].y;
      camera.move(0, 0, 1);
    };
    /** @type {Partial<Record<string, () => void>>} */
    const actions = {
      arrowleft: () => { camera.move(-50, 0, 1); },
      arrowright: () => { camera.move(50, 0, 1); },
      arrowup: () => { camera.move(0, -50, 1); },
      arrowdown: () => { camera.move(0, 50, 1); },
      "+": () => { camera.move(0, 0, 1.5); },
      "=": () => { camera.move(0, 0, 1.5); },
      "-": () => { camera.move(0, 0, 1 / 1.5); },
      0: () => { camera.fit(); },
      pageup: () => { this.onPage(-1); },
      pagedown: () => { this.onPage(1); },
      enter: () => { if (current >= 0) this.onPick(card, current); },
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
