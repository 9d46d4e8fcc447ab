/* exported Card */

/** One diagram on the page. It knows no kind: the arcs say all that a path needs. */
class Card {
  /** @param {View} view */
  constructor(view) {
    this.view = view;
    this.height = view.pitch * (view.rows.length - 1);
    /** The x that is in the middle of the card. */
    this.middle = view.left + view.width / 2;
    /** The vertices of the path that is lit. @type {Set<number>} */
    this.lit = new Set();
    /** What is marked while nothing is pointed at. @type {Set<number>} */
    this.marked = new Set();
    /** @type {Arc[][]} */
    this.arcsFrom = view.vertices.map(() => []);
    for (const arc of view.arcs) this.arcsFrom[arc.tail].push(arc);

    this.shapes = view.vertices.map((vertex) => shape(vertex, vertex.role));
    this.arcs = svg("g", { class: view.width > 1500 ? "crowded" : "" }, Card.strokes(view.arcs, ""));
    this.nodes = svg("g");
    /** Half the width and height that are in sight, and the y of their middle. The camera sets it. */
    this.sight = { x: Infinity, y: Infinity, middle: 0 };
    this.band = svg("path", { class: "band" });
    this.path = svg("g");
    this.stop = svg("g");
    this.halos = svg("g");
    this.guides = svg("path", { class: "guides" });
    this.graph = svg("g", { class: "graph" }, [
      this.guides,
      this.band,
      this.arcs,
      this.path,
      this.nodes,
      ...view.marks.map((mark) => shape(mark, mark.label ? "tag" : "dot")),
      this.stop,
      this.halos,
    ]);
    this.marginWidth = 14 + 7 * Math.min(16, Math.max(...view.rows.map((row) => row.length)));
    this.labels = svg("g", {}, view.rows.map((row, i) =>
      svg("text", { y: i * view.pitch, "data-level": row && row !== "⋮" ? view.rowLevels[i] - 1 : "" },
        [row.length > 16 ? `${row.slice(0, 15)}…` : row])));
    this.margin = svg("g", { class: "margin" }, [
      svg("rect", { width: this.marginWidth, height: "100%" }), this.labels]);
    this.picture = svg("svg", {
      tabindex: 0, role: "application", "aria-label": `${view.title}, ${view.caption}`,
    }, [this.margin]);
    // The nodes join the page once the camera has measured it, so that they are laid out only once.
    queueMicrotask(() => { this.attach(); });
    this.outcome = html("p", { class: "outcome" });
    this.enlarger = html("button", { "aria-label": `Enlarge the ${view.title}`, title: "Enlarge" }, ["⤢"]);
    this.element = html("figure", { class: "card" }, [
      html("figcaption", {}, [
        html("span", {}, [html("b", {}, [view.title]), " ", html("data", {}, [view.caption])]),
        button("SVG", () => { this.save(); }, { "aria-label": `Save the ${view.title} as SVG` }),
        this.enlarger,
      ]),
      html("p", {}, [view.about]),
      this.picture,
      this.outcome,
    ]);
  }

  /** On a live page, the nodes that are out of sight wait until the others have been painted. */
  attach() {
    const { sight, middle, shapes } = this;
    const hurries = document.body.classList.contains("live") && shapes.length > 50;
    const later = new Set(this.view.vertices.flatMap(({ x, y, w, h }, i) =>
      hurries && (Math.abs(x - middle) > sight.x + w || Math.abs(y - sight.middle) > sight.y + h) ? shapes[i] : []));
    fill(this.nodes, {}, shapes.filter((element) => !later.has(element)));
    this.picture.prepend(this.graph);
    setTimeout(() => { if (this.picture.isConnected) fill(this.nodes, {}, [...later]); }, 250);
  }

  /** The pixels that the margin takes. */
  get inset() {
    return this.margin.style.display === "none" ? 0 : this.marginWidth;
  }

  /** @param {number} level */
  yOf(level) {
    return this.view.pitch * (this.view.rowLevels.filter((first) => first <= level + 1).length - 1);
  }

  /** @param {number} y */
  levelAt(y) {
    const { rowLevels, pitch } = this.view;
    return rowLevels[Math.max(1, Math.min(Math.round(y / pitch), rowLevels.length - 2))] - 1;
  }

  /**
   * All arcs of one pen are one element, which keeps large diagrams quick.
   * @param {Arc[]} arcs
   * @param {string} classes
   */
  static strokes(arcs, classes) {
    return [true, false].map((lo) => svg("path", {
      class: `${lo ? "lo" : "hi"} ${classes}`,
      d: arcs.filter((arc) => arc.lo === lo).map((arc) => arc.path).join(""),
    }));
  }

  /**
   * Follows an output down as far as the variables allow.
   * @param {number} output
   * @param {Set<number>} ones
   */
  follow(output, ones) {
    const { vertices, order } = this.view;
    /** @type {Arc[]} */
    const arcs = [];
    let negated = false;
    for (let at = output; ;) {
      const { role, label, tests } = vertices[at];
      if (role === "leaf") return { arcs, at, value: (label === "1") !== negated };
      if (role.includes("cut")) return { arcs, at, value: false, isCut: true };
      const lo = role !== "output" && !order.slice(...tests).some((v) => ones.has(v));
      const arc = this.arcsFrom[at].find((candidate) => candidate.lo === lo);
      if (!arc) return { arcs, at, value: false, missing: lo ? "dashed" : "solid" };
      arcs.push(arc);
      const breach = order.slice(...arc.demands).find((v) => ones.has(v) !== arc.value);
      if (breach !== undefined) return { arcs, at, value: false, breach };
      negated = negated !== arc.negates;
      at = arc.head;
    }
  }

  /**
   * The variables that are 1, once a few have changed so that the output's path reaches a vertex.
   * @param {number} vertex
   * @param {number} output
   * @param {Set<number>} given
   */
  routeTo(vertex, output, given) {
    const { vertices, order } = this.view;
    const start = vertices.at(output)?.role === "output" ? output : 0;
    /** The arc by which each vertex is reached, along the present path if possible.
     * @type {Map<number, Arc | undefined>} */
    const ways = new Map([[start, undefined]]);
    for (const arc of this.follow(start, given).arcs) ways.set(arc.head, arc);
    for (const at of ways.keys()) {
      for (const arc of this.arcsFrom[at]) if (!ways.has(arc.head)) ways.set(arc.head, arc);
    }
    const ones = new Set(given);
    for (let arc = ways.get(vertex); arc; arc = ways.get(arc.tail)) {
      const tested = order.slice(...vertices[arc.tail].tests);
      if (arc.lo) for (const variable of tested) ones.delete(variable);
      else if (tested.length > 0 && !tested.some((variable) => ones.has(variable))) ones.add(tested[0]);
      for (const variable of order.slice(...arc.demands)) ones[arc.value ? "add" : "delete"](variable);
    }
    return [...ones];
  }

  /**
   * The x of the lit path between two heights, as near as can be to a third.
   * @param {number} top
   * @param {number} bottom
   * @param {number} height
   */
  pathBetween(top, bottom, height) {
    const { vertices } = this.view;
    const inSight = vertices.filter(({ y, h }) => y + h / 2 >= top && y - h / 2 <= bottom);
    const lit = [...this.lit, ...this.marked].map((i) => vertices[i]).filter((vertex) => inSight.includes(vertex));
    const nearest = (lit.length > 0 ? lit : inSight).sort((a, b) => Math.abs(a.y - height) - Math.abs(b.y - height));
    const few = nearest.slice(0, 3).map(({ x }) => x).filter((x) => Math.abs(x - nearest[0].x) < 150);
    return few.length > 0 ? (Math.min(...few) + Math.max(...few)) / 2 : this.middle;
  }

  /**
   * @param {number} output
   * @param {Set<number>} ones
   * @param {string[]} names
   * @param {boolean} [known] The output's value, where the view may not reach the leaves.
   */
  light(output, ones, names, known) {
    const { vertices } = this.view;
    const start = vertices.at(output)?.role === "output" ? output : 0;
    const { arcs, at, value, missing, breach, isCut } = this.follow(start, ones);
    this.lit = new Set([at, ...arcs.map((arc) => arc.tail)]);
    this.shapes.forEach((element, i) => element.classList.toggle("lit", this.lit.has(i)));
    this.path.replaceChildren(...Card.strokes(arcs, "lit"));

    let reason = `the path ends at leaf ${vertices[at].label}`;
    if (arcs.filter((arc) => arc.negates).length % 2 === 1) reason += ", negated";
    if (isCut) reason = "the path goes on below";
    if (missing) reason = `the ${missing} edge is missing`;
    if (breach !== undefined) {
      reason = `the edge skips ${names[breach]}, which must be ${ones.has(breach) ? "0" : "1"}`;
    }
    this.outcome.replaceChildren(
      html("b", {}, [`${vertices[start].label} = ${known ?? value ? "1" : "0"}`]), `: ${reason}.`);
    const { x, y, h } = vertices[at];
    const stop = { x: x + 20, y: y + h / 2 + 2, w: 26, h: 14, font: 10, label: "→0" };
    this.stop.replaceChildren(...(vertices[at].role === "leaf" || isCut ? [] : [shape(stop, "stop")]));
  }

  /** @param {(vertex: Vertex, index: number) => boolean} isMarked */
  mark(isMarked) {
    const marked = this.view.vertices.filter((vertex, i) => {
      return this.shapes[i].classList.toggle("marked", isMarked(vertex, i));
    });
    this.halos.replaceChildren(...marked.map(({ x, y, w, h }) => svg("rect", {
      class: "halo", x: x - w / 2 - 6, y: y - h / 2 - 6, width: w + 12, height: h + 12, rx: w / 2 + 6,
    })));
  }

  /** @param {Levels} [levels] The rows to tint, if any. */
  tint(levels) {
    const half = this.view.pitch / 2;
    this.band.setAttribute("d", levels ?
      `M-1e5 ${this.yOf(levels[0]) - half}H1e5V${this.yOf(levels[1] - 1) + half}H-1e5` : "");
  }

  /** @param {(vertex: number) => boolean} isConcealed */
  conceal(isConcealed) {
    this.shapes.forEach((element, i) => element.classList.toggle("concealed", isConcealed(i)));
    this.arcs.replaceChildren(...Card.strokes(this.view.arcs.filter(({ tail }) => !isConcealed(tail)), ""));
  }

  /**
   * A line along each level, from one x to another.
   * @param {number} from
   * @param {number} to
   */
  guidesBetween(from, to) {
    return this.view.rows.map((row, i) =>
      row && `M${from} ${i * this.view.pitch}H${to}`).join("");
  }

  save() {
    const { left, width, title, caption } = this.view;
    const wide = Math.max(width, 170);
    const start = left - (wide - width) / 2;
    const box = { x: start - this.marginWidth, y: -52, width: wide + this.marginWidth, height: this.height + 80 };
    const [graph, labels] = [this.graph, this.labels].map((part) => /** @type {Element} */ (part.cloneNode(true)));
    graph.removeAttribute("transform");
    graph.removeAttribute("style");
    find(".band", graph).remove();
    graph.firstElementChild?.setAttribute("d", this.guidesBetween(start, start + wide));
    labels.setAttribute("transform", `translate(${box.x + 6})`);
    labels.setAttribute("font-size", "12");
    download(svg("svg", { viewBox: Object.values(box).join(" "), width: box.width, height: box.height }, [
      svg("g", { class: "margin" }, [svg("rect", box), labels]),
      svg("text", { x: start + wide / 2, y: -34, "font-size": 14 }, [`${title}, ${caption}`]),
      graph,
    ]), `${title.toLowerCase().replaceAll(" ", "-")}.svg`);
  }
}
