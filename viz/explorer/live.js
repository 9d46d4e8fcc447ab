/* exported Live */

/** The controls that need the engine, and the talk with `chaindd explore`. */
class Live {
  constructor() {
    /** What is on the page, and what the user has asked for since. @type {Query} */
    this.shown = {};
    /** @type {Query} */
    this.wanted = {};
    /** Only the answer to the latest query of each sort counts. */
    this.latest = 0;
    this.latestRuns = 0;
    this.isWaiting = false;
    /** The positions of the slider that have been visited. @type {(Frame | undefined)[]} */
    this.frames = [];
    /** @type {Page | undefined} */
    this.page = undefined;
    this.stepper = new Stepper();
    this.formula = /** @type {HTMLTextAreaElement} */ (find("#formula"));
    this.variables = /** @type {HTMLInputElement} */ (find("#declared"));
    this.kinds = /** @type {HTMLSelectElement} */ (find("#sifted"));
    document.body.classList.add("live");
    this.formula.oninput = this.variables.oninput = () => {
      const formula = this.formula.value.trim() === "" ? undefined : this.formula.value;
      this.begin({ formula, variables: this.variables.value, position: this.positionFor(formula) });
    };
    find("#sift").onclick = () => { this.ask({ sift: this.kinds.selectedIndex, solves: true }); };
    find("#unsift").onclick = () => { this.ask({ order: [], solves: true }); };
    find("#walks").onclick = () => { this.ask({ walks: !this.wanted.walks }); };
    find("#apply").ontoggle = find("#operands").oninput = () => { void this.fetchRuns(); };
    for (const [job, name] of [["svg", "SVG"], ["tex", "TikZ"], ["html", "Page"]]) {
      find("#save").append(button(name, () => { void this.save(job); }));
    }
    this.ask({});
  }

  /**
   * An edit keeps the slider still, unless it replaces another kind of source.
   * @param {string | undefined} formula
   */
  positionFor(formula) {
    return formula !== undefined && this.shown.formula !== undefined && this.frames.length > 1 ?
      this.wanted.position : undefined;
  }

  /**
   * @param {Query} query
   * @returns {Promise<Answer>}
   */
  static async post(query) {
    try {
      const response = await fetch("query", { method: "POST", body: JSON.stringify(query) });
      /** @type {unknown} */
      const answer = await response.json();
      return /** @type {Answer} */ (answer);
    } catch {
      return { error: "chaindd explore does not answer. Is it still running?" };
    }
  }

  /**
   * Asks for another function at once, which ends the work on the last.
   * @param {Query} subject
   */
  begin(subject) {
    this.wanted = { ...subject, walks: this.wanted.walks };
    void this.send();
  }

  /**
   * Changes that come while an answer is awaited are sent together after it.
   * @param {Query} change
   */
  ask(change) {
    this.wanted = { ...this.wanted, ...change };
    if (!this.isWaiting) void this.send();
  }

  async send() {
    const query = this.wanted;
    const ticket = ++this.latest;
    this.isWaiting = true;
    document.body.ariaBusy = "true";
    const answer = await Live.post(query);
    if (ticket !== this.latest) return;
    const later = Object.entries(this.wanted).filter(([key, value]) => query[/** @type {keyof Query} */ (key)] !== value);
    this.isWaiting = false;
    find("#error").textContent = answer.error ?? "";
    if (answer.frame) this.accept(query, answer.frame, answer);
    this.wanted = this.shown;
    if (later.length > 0) this.ask(Object.fromEntries(later));
    else if (answer.frame) await this.fetchRuns();
    if (ticket === this.latest) document.body.ariaBusy = "false";
  }

  /**
   * @param {Query} query
   * @param {Frame} frame
   * @param {Answer} answer
   */
  accept(query, frame, { order, position = 0, positions = 1, formula = "", variables = "" }) {
    if (query.formula !== this.shown.formula || query.variables !== this.shown.variables) this.frames = [];
    if (!this.page || query.formula !== this.shown.formula) this.stepper.suggest(formula);
    this.frames.length = positions;
    this.frames[position] = frame;
    this.shown = { ...query, order, sift: undefined, ones: frame.solutions.at(0), solves: false };
    if (!this.page) {
      [this.formula.value, this.variables.value] = [formula, variables];
      this.kinds.append(...frame.profiles.map(({ title }) => html("option", {}, [title])));
      this.page = new Page(frame, (change) => { this.ask(change); });
      this.page.slider.oninput = () => {
        this.begin({ formula: this.shown.formula, variables: this.shown.variables, position: this.page?.slider.valueAsNumber });
      };
      listenToMoves(this.page.comparison, (moved) => { this.ask({ ...moved, solves: true }); });
    }
    find("#walks").ariaPressed = String(query.walks === true);
    this.page.show(frame, this.frames, position);
  }

  async fetchRuns() {
    if (!find("#apply").hasAttribute("open")) return;
    const { f, g, job } = this.stepper;
    const ticket = ++this.latestRuns;
    const { error, names, views, runs } = await Live.post({ ...this.shown, job: job.value, f: f.value, g: g.value });
    if (ticket !== this.latestRuns) return;
    find("#no-runs").textContent = error ?? "";
    if (!names || !views || !runs) return;
    find("#runs").hidden = false;
    this.stepper.show({ names, views, runs });
  }

  /** @param {string} job */
  async save(job) {
    const { error, file } = await Live.post({ ...this.shown, job });
    find("#error").textContent = error ?? "";
    if (file) saveFile(file, `diagram.${job}`);
  }
}
