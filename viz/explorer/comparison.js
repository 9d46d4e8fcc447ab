/* exported Comparison */

/** The diagrams side by side, with the variables that choose a path through them. */
class Comparison {
  /**
   * @param {Frame} frame
   * @param {(change: Query) => void} [walk] Asks for another excerpt, if there is a server.
   */
  constructor(frame, walk) {
    this.frame = frame;
    this.walk = walk;
    this.stage = new Stage(find("#compare"));
    this.map = new ProfileMap(frame, (level) => { this.goTo(level); });
    /** The variables that are 1. @type {Set<number>} */
    this.ones = new Set();
    this.output = 0;
    this.solution = 0;
    /** @type {Map<number, HTMLElement>} */
    this.switches = new Map();
    this.stage.camera.onMove = (levels) => { this.map.showInView(this.frame.excerpt?.levels ?? levels); };
    this.stage.onPick = (card, index) => {
      this.assign(card.routeTo(index, this.output, this.ones), { level: card.view.vertices[index].level, solves: true });
    };
    this.stage.onPage = (direction) => { this.goTo(this.map.input.valueAsNumber + 7 * direction); };
    find("#up").onclick = () => { this.stage.onPage(-1); };
    find("#down").onclick = () => { this.stage.onPage(1); };
    find("#clear").onclick = () => { this.assign([], { level: 0 }); };
    find("#solution").onclick = () => { this.nextSolution(); };
    const search = /** @type {HTMLInputElement} */ (find("#search"));
    search.oninput = () => { this.search(search.value, -1); };
    search.onkeydown = ({ key }) => {
      if (key === "Enter") this.search(search.value, this.map.input.valueAsNumber);
    };
  }

  /** @param {Frame} frame */
  show(frame) {
    const { variables, views, shown, solutions, excerpt, outputs } = frame;
    const focused = [...this.switches].find(([, element]) => element === document.activeElement);
    const disabled = excerpt !== null && !this.walk;
    this.frame = frame;
    this.output = excerpt?.output ?? 0;
    this.solution = 0;
    find("#compare").classList.toggle("walking", excerpt !== null);
    this.map.show(frame);
    const topDown = excerpt ? views[0].order.slice(...excerpt.levels) : new Set([...views[0].order, ...variables.keys()]);
    this.switches = new Map([...topDown].map((variable, i) => {
      const level = i + (excerpt?.levels[0] ?? 0);
      return [variable, Object.assign(button("", () => {
        if (!this.ones.delete(variable)) this.ones.add(variable);
        this.assign([...this.ones]);
      }, { "data-level": String(level) }), { disabled })];
    }));
    find("#variables").replaceChildren(...this.switches.values());
    find("#outputs").replaceChildren(...outputs.map((_, output) => Object.assign(button("", () => {
      this.output = output;
      this.assign([...this.ones], { solves: true });
    }), { disabled })));
    find("#solution").hidden = solutions.length === 0 || disabled;
    find("#clear").hidden = disabled;
    this.ones = new Set(solutions.at(0));
    this.stage.show(views.slice(0, shown), variables);
    this.update();
    this.stage.camera.open();
    this.map.input.value = String(excerpt?.level ?? 0);
    if (excerpt && excerpt.level > 0) {
      this.stage.reveal([excerpt.level, excerpt.level + 1]);
      this.stage.words.textContent = this.map.about(excerpt.level);
    }
    if (focused) this.switches.get(focused[0])?.focus({ preventScroll: true });
  }

  /**
   * @param {number[]} ones
   * @param {Query} change What else an excerpt is to change.
   */
  assign(ones, change = {}) {
    if (this.frame.excerpt) {
      this.walk?.({ ones, output: this.output, solves: false, ...change });
      return;
    }
    this.ones = new Set(ones);
    this.update();
  }

  nextSolution() {
    const { excerpt, variables, solutions } = this.frame;
    if (excerpt) {
      this.assign([...variables.keys()].filter(() => Math.random() < 0.5), { solves: true });
      return;
    }
    this.solution = (this.solution + 1) % solutions.length;
    this.output = 0;
    this.assign(solutions[this.solution]);
  }

  /** @param {number} wanted */
  goTo(wanted) {
    const level = Math.min(Math.max(wanted, 0), this.map.levels - 1);
    if (level < 0) return;
    this.map.input.value = String(level);
    this.stage.words.textContent = this.map.input.ariaValueText = this.map.about(level);
    if (this.frame.excerpt) {
      this.assign([...this.ones], { level, solves: true });
      return;
    }
    this.stage.reveal([level, level + 1]);
    find("#variables").scrollTop = find(`#variables [data-level="${level}"]`).offsetTop - 3;
  }

  /**
   * Goes to the variable of that name, or else to the next that has it in its name.
   * @param {string} text
   * @param {number} after
   */
  search(text, after) {
    const names = this.frame.views[0].order.map((variable) => this.frame.variables[variable].toLowerCase());
    const wanted = text.trim().toLowerCase();
    const found = [...names.keys()].filter((level) => names[level].includes(wanted));
    const level = found.find((at) => after < 0 ? names[at] === wanted : at > after) ?? found.at(0);
    if (level === undefined) this.stage.words.textContent = `No variable has “${text}” in its name.`;
    else this.goTo(level);
  }

  update() {
    const { frame, ones, stage } = this;
    for (const [variable, element] of this.switches) {
      element.textContent = `${frame.variables[variable]} = ${ones.has(variable) ? "1" : "0"}`;
      element.ariaPressed = String(ones.has(variable));
    }
    [...find("#outputs").children].forEach((element, output) => {
      const value = frame.excerpt?.values[output] ?? stage.cards[0].follow(output, ones).value;
      element.textContent = `${frame.outputs[output]} = ${value ? "1" : "0"}`;
      element.ariaPressed = String(output === this.output);
    });
    find("#count").textContent = `${frame.outputs[this.output]} has ${frame.counts[this.output]} ` +
      `over ${this.map.levels.toLocaleString("en")} ${this.map.levels === 1 ? "variable" : "variables"}.`;
    for (const card of stage.cards) {
      card.light(this.output, ones, frame.variables, frame.excerpt?.values[this.output]);
    }
    this.showTruthTable();
  }

  /** A column for each assignment, so that the table is low. */
  showTruthTable() {
    const { variables, outputs, views: [{ order }], excerpt } = this.frame;
    find("#truth").hidden = excerpt !== null || order.length > 6 || outputs.length > 8;
    if (find("#truth").hidden) return;
    const columns = Array.from({ length: 2 ** order.length }, (_, bits) =>
      new Set(order.filter((_, level) => bits >> (order.length - 1 - level) & 1)));
    /** @type {(name: string, classes: string, holds: (ones: Set<number>) => boolean) => Node} */
    const row = (name, classes, holds) => html("tr", { class: classes }, [
      html("th", { scope: "row" }, [name]),
      ...columns.map((ones) => html("td", order.every((v) => ones.has(v) === this.ones.has(v)) ?
        { "aria-current": "true" } : {}, [holds(ones) ? "1" : "0"])),
    ]);
    find("#truth table").replaceChildren(
      ...order.map((variable) => row(variables[variable], "muted", (ones) => ones.has(variable))),
      ...outputs.map((name, output) => row(name, "value", (ones) => this.stage.cards[0].follow(output, ones).value)));
  }
}
