/* exported Player */

/** Steps through the reductions that lead from the levelized graph to a chained kind. */
class Player {
  /** @param {Frame} frame */
  constructor(frame) {
    this.frame = frame;
    this.stage = new Stage(find("#steps"));
    this.track = 0;
    this.step = 0;
    this.timer = 0;
    find("#back").onclick = () => { this.go(this.step - 1); };
    find("#next").onclick = () => { this.go(this.step + 1); };
    find("#play").onclick = () => {
      const isAtEnd = this.step === this.frame.tracks[this.track].length - 1;
      if (this.timer) this.go(this.step);
      else this.go(isAtEnd ? 0 : this.step + 1, true);
    };
  }

  /** @param {Frame} frame */
  show(frame) {
    this.frame = frame;
    find("#no-player").hidden = frame.tracks.length > 0;
    find("#steps").hidden = frame.tracks.length === 0;
    find("#tracks").replaceChildren(...frame.tracks.map((steps, track) => {
      const titles = new Set(steps.slice(2).map((step) => frame.views[step.view].title));
      return button([...titles].join(" → "), () => {
        this.track = track;
        this.go(0);
      });
    }));
    this.stage.cards = [];
    this.go(this.step);
  }

  /** @param {number} step */
  go(step, keepsPlaying = false) {
    clearTimeout(this.timer);
    const steps = this.frame.tracks.at(this.track);
    if (!steps) return;
    this.step = Math.max(0, Math.min(step, steps.length - 1));
    const isPlaying = keepsPlaying && this.step < steps.length - 1;
    this.timer = isPlaying ? setTimeout(() => { this.go(this.step + 1, true); }, 4000) : 0;
    find("#play").textContent = isPlaying ? "Pause" : "Play";
    [...find("#tracks").children].forEach((element, track) => {
      element.ariaPressed = String(track === this.track);
    });
    find("#rules").replaceChildren(...steps.map(({ rule }, i) =>
      html("li", i === this.step ? { "aria-current": "step" } : {}, [rule])));
    const { view, words, marked } = steps[this.step];
    find("#rule").textContent = words;
    const before = this.stage.cards.at(0)?.view;
    this.stage.show([this.frame.views[view]], this.frame.variables, marked);
    if (before) this.stage.camera.move(0, 0, 1);
    else this.stage.camera.open();
    if (before) Player.glide(before, this.stage.cards[0]);
  }

  /**
   * Lets each node slide in from where it was, so that the eye can follow it.
   * @param {View} before
   * @param {Card} card
   */
  static glide(before, card) {
    const { view } = card;
    if (view === before || view.vertices.length > 300) return;
    if (matchMedia("(prefers-reduced-motion)").matches) return;
    const shift = view.left + view.width / 2 - before.left - before.width / 2;
    const places = new Map(before.vertices.flatMap((vertex) => vertex.keys.map((key) => [key, vertex])));
    view.vertices.forEach(({ x, y, keys }, i) => {
      const old = places.get(keys[0]);
      if (!old) return;
      const translate = [`${old.x + shift - x}px ${old.y - y}px`, "0 0"];
      card.shapes[i].animate({ translate }, { duration: 500, easing: "ease-in-out" });
    });
    for (const part of card.graph.querySelectorAll(".lo, .hi, .halo")) {
      part.animate({ opacity: [0, 0, 1] }, 800);
    }
  }
}
