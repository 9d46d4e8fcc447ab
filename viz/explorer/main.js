/** All that shows a frame, whether that came with the page or from a server. */
class Page {
  /**
   * @param {Frame} frame
   * @param {(change: Query) => void} [walk]
   */
  constructor(frame, walk) {
    this.comparison = new Comparison(frame, walk);
    this.player = new Player(frame);
    /** The frame that the player gets once it comes into sight. @type {Frame | undefined} */
    this.postponed = undefined;
    this.isPlayerInSight = !walk;
    new IntersectionObserver((entries) => {
      this.isPlayerInSight = !walk || entries[entries.length - 1].isIntersecting;
      this.updatePlayer();
    }).observe(find("#player"));
    this.slider = /** @type {HTMLInputElement} */ (find("#slider"));
  }

  /**
   * @param {Frame} frame
   * @param {(Frame | undefined)[]} frames One for each position of the slider, where it is known.
   * @param {number} position
   */
  show(frame, frames, position) {
    document.title = find("h1").textContent = frame.source || "One function, several diagrams";
    find("#family").hidden = frames.length === 1;
    this.slider.max = String(frames.length - 1);
    this.slider.value = String(position);
    find("#position").textContent = this.slider.ariaValueText = frame.label || "as given";
    find("#plots").replaceChildren(...frames.length === 1 ? [] :
      frame.ratios.map((ratio, which) => ratioPlot(ratio, frames.map((each) => each?.ratios.at(which)), position)));
    this.comparison.show(frame);
    this.postponed = frame;
    this.updatePlayer();
  }

  updatePlayer() {
    if (!this.postponed || !this.isPlayerInSight) return;
    this.player.show(this.postponed);
    this.postponed = undefined;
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
  if (frames.length === 0) return new Live();
  const page = new Page(frames[0]);
  page.slider.oninput = () => { page.show(frames[page.slider.valueAsNumber], frames, page.slider.valueAsNumber); };
  page.show(frames[0], frames, 0);
  return page;
}

main();
