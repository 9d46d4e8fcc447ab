/* exported Card */

/** One diagram on the page. It knows no kind: the arcs say all that a path needs. */
class Card {
  /** @param {View} view */
  constructor(view) {
    this.view = view;
    this.height = view.pitch * (view.rows.length - 1);
    /** @type {Arc[][]} */
    this.arcsFrom = view.vertices.map(() => []);
    for (const arc of view.arcs) this.arcsFrom[arc.tail].push(arc);

    this.shapes = view.vertices.map((vertex) => shape(vertex, vertex.role));
    this.path = svg("g");
    this.stop = svg("g");
    this.halos = svg("g");
    this.guides = svg("path", { class: "guides" });
    this.graph = svg("g", { class: "graph" }, [
      this.guides,
      ...Card.strokes(view.arcs, ""),
      this.path,
      ...this.shapes,
      ...view.marks.map((mark) => shape(mark, mark.label ? "tag" : "dot")),
      this.stop,
      this.halos,
    ]);
    this.marginWidth = 14 + 7 * Math.min(16, Math.max(...view.rows.map((row) => row.length)));
    this.labels = svg("g", {}, view.rows.map((row, i) =>
      svg("text", { y: i * view.pitch }, [row.length > 16 ? `${row.slice(0, 15)}…` : row])));
    this.margin = svg("g", { class: "margin" }, [
      svg("rect", { width: this.marginWidth, height: "100%" }), this.labels]);
    this.picture = svg("svg", {
      tabindex: 0, role: "application", "aria-label": `${view.title}, ${view.caption}`,
    }, [this.graph, this.margin]);
    this.outcome = html("p", { class: "outcome" });
    this.element = html("figure", { class: "card" }, [
      html("figcaption", {}, [
        html("span", {}, [html("b", {}, [view.title]), ` ${view.caption}`]),
        button("SVG", () => { this.save(); }, { "aria-label": `Save the ${view.title} as SVG` }),
      ]),
      html("p", {}, [view.about]),
      this.picture,
      this.outcome,
    ]);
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
   * @param {number} output
   * @param {Set<number>} ones
   * @param {string[]} names
   */
  light(output, ones, names) {
    const { vertices } = this.view;
    const start = vertices.at(output)?.role === "output" ? output : 0;
    const { arcs, at, value, missing, breach } = this.follow(start, ones);
    const lit = new Set([at, ...arcs.map((arc) => arc.tail)]);
    this.shapes.forEach((element, i) => element.classList.toggle("lit", lit.has(i)));
    this.path.replaceChildren(...Card.strokes(arcs, "lit"));

    let reason = `the path ends at leaf ${vertices[at].label}`;
    if (arcs.filter((arc) => arc.negates).length % 2 === 1) reason += ", negated";
    if (missing) reason = `the ${missing} edge is missing`;
    if (breach !== undefined) {
      reason = `the edge skips ${names[breach]}, which must be ${ones.has(breach) ? "0" : "1"}`;
    }
    this.outcome.replaceChildren(
      html("b", {}, [`${vertices[start].label} = ${value ? "1" : "0"}`]), `: ${reason}.`);
    const { x, y, h } = vertices[at];
    const stop = { x: x + 20, y: y + h / 2 + 2, w: 26, h: 14, font: 10, label: "→0" };
    this.stop.replaceChildren(...(vertices[at].role === "leaf" ? [] : [shape(stop, "stop")]));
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
