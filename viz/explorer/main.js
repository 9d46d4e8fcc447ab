/** The diagrams side by side, with the variables that choose a path through them. */
class Comparison {
  /** @param {Frame} frame */
  constructor(frame) {
    this.frame = frame;
    this.stage = new Stage(find("#compare"));
    /** The variables that are 1. @type {Set<number>} */
    this.ones = new Set();
    this.output = 0;
    this.solution = 0;
    /** @type {Map<number, HTMLElement>} */
    this.switches = new Map();
    find("#clear").onclick = () => { this.assign([]); };
    find("#solution").onclick = () => {
      this.solution = (this.solution + 1) % this.frame.solutions.length;
      this.output = 0;
      this.assign(this.frame.solutions[this.solution]);
    };
  }

  /** @param {Frame} frame */
  show(frame) {
    const { variables, views, shown, solutions } = frame;
    this.frame = frame;
    this.output = this.solution = 0;
    this.stage.show(views.slice(0, shown), variables);
    this.stage.fit();
    const topDown = new Set([...views[0].order, ...variables.keys()]);
    this.switches = new Map([...topDown].map((variable) => [variable, button("", () => {
      if (!this.ones.delete(variable)) this.ones.add(variable);
      this.update();
    })]));
    find("#variables").replaceChildren(...this.switches.values());
    const outputs = views[0].vertices.filter(({ role }) => role === "output");
    find("#outputs").replaceChildren(...outputs.map((_, output) => button("", () => {
      this.output = output;
      this.update();
    })));
    find("#solution").hidden = solutions.length === 0;
    this.assign(solutions.at(0) ?? []);
  }

  /** @param {number[]} ones */
  assign(ones) {
    this.ones = new Set(ones);
    this.update();
  }

  update() {
    const { frame, ones, stage } = this;
    for (const [variable, element] of this.switches) {
      element.textContent = `${frame.variables[variable]} = ${ones.has(variable) ? "1" : "0"}`;
      element.ariaPressed = String(ones.has(variable));
    }
    [...find("#outputs").children].forEach((element, output) => {
      const { value } = stage.cards[0].follow(output, ones);
      element.textContent = `${frame.views[0].vertices[output].label} = ${value ? "1" : "0"}`;
      element.ariaPressed = String(output === this.output);
    });
    for (const card of stage.cards) card.light(this.output, ones, frame.variables);
  }
}

function main() {
  const { classList } = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  prefersDark.onchange = () => classList.toggle("dark", prefersDark.matches);
  classList.toggle("dark", prefersDark.matches);
  find("#theme").onclick = () => classList.toggle("dark");

  /** @type {unknown} */
  const data = JSON.parse(find("#frames").innerHTML);
  const frames = /** @type {Frame[]} */ (data);
  const parts = [new Comparison(frames[0]), new Player(frames[0])];
  const slider = /** @type {HTMLInputElement} */ (find("#slider"));
  const slide = () => {
    const present = slider.valueAsNumber;
    const frame = frames[present];
    find("#position").textContent = slider.ariaValueText = frame.label || "as given";
    find("#plots").replaceChildren(...frame.ratios.map((_, which) => ratioPlot(frames, which, present)));
    for (const part of parts) part.show(frame);
  };
  find("#family").hidden = frames.length === 1;
  slider.max = String(frames.length - 1);
  slider.oninput = slide;
  slide();
}

main();
