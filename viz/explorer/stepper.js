/* exported Stepper */

/** Steps through one AND or OR in a plain kind and in its chained kind at once. */
class Stepper {
  constructor() {
    this.stage = new Stage(find("#runs"));
    /** @type {Runs} */
    this.data = { names: [], views: [], runs: [] };
    /** The plain kind's view. The chained one follows it. */
    this.first = 0;
    this.event = 0;
    this.f = /** @type {HTMLInputElement} */ (find("#f"));
    this.g = /** @type {HTMLInputElement} */ (find("#g"));
    this.job = /** @type {HTMLSelectElement} */ (find("#operation"));
    find("#apply-back").onclick = () => { this.go(this.event - 1); };
    find("#apply-next").onclick = () => { this.go(this.event + 1); };
    find("#apply-end").onclick = () => { this.go(Infinity); };
    find("#families").append(...["BDD and CBDD", "ZDD and CZDD"].map((name, family) => button(name, () => {
      this.first = 2 * family;
      this.show(this.data);
    })));
  }

  /**
   * Offers the two sides of a formula's last | or & as the operands, where that is plainly right.
   * @param {string} formula
   */
  suggest(formula) {
    let depth = 0;
    // With the insides of brackets blanked out. Any other operator, or a definition, may bind less tightly.
    const outermost = formula.replace(/[^]/g, (letter) => {
      depth += Number(letter === "(") - Number(letter === ")");
      return depth > 0 ? " " : letter;
    });
    const last = /^(.*[^|])\|+(?=[^|]*$)/.exec(outermost) ?? /^(.*[^&])&+(?=[^&]*$)/.exec(outermost);
    if (!last || /[^\w\s[\])!~&|]|\bx?or\b/.test(outermost)) return;
    this.f.value = formula.slice(0, last[1].length).trim();
    this.g.value = formula.slice(last[0].length).trim();
    this.job.value = last[0].endsWith("|") ? "or" : "and";
  }

  /**
   * @param {Runs} data
   */
  show(data) {
    this.data = data;
    [...find("#families").children].forEach((element, family) => {
      element.ariaPressed = String(2 * family === this.first);
    });
    this.stage.show(data.views.slice(this.first, this.first + 2), data.names);
    this.stage.camera.open();
    this.go(0);
  }

  /** @param {number} wanted */
  go(wanted) {
    const runs = this.data.runs.slice(this.first, this.first + 2);
    this.event = Math.max(0, Math.min(wanted, Math.max(...runs.map(({ events }) => events.length)) - 1));
    this.stage.cards.forEach((card, i) => {
      const { steps, events, madeAt } = runs[i];
      const event = events.at(Math.min(this.event, events.length - 1));
      const stage = this.event >= events.length - 1 ? `Done in ${steps} ${steps === 1 ? "step" : "steps"}` :
        `Step ${event?.step ?? 0} of ${steps}, ${event?.combines ? "combining" : "splitting"}`;
      card.outcome.replaceChildren(html("b", {}, [`${stage}. `]), event?.words ?? "It is a terminal case.");
      card.marked = new Set(event?.marked);
      card.conceal((vertex) => madeAt[vertex] > this.event);
      card.tint(event?.levels);
      if (event && this.event < events.length && i === 0) this.stage.camera.reveal(card.yOf(event.levels[0]));
    });
    this.stage.point(this.stage.cards[0], -1);
    find("#apply-counts").textContent =
      this.stage.cards.map(({ view }, i) => `${view.title}: ${runs[i].steps}`).join(", ");
  }
}
