/* exported ProfileMap */

/** The profiles beside the diagrams. It shows which levels are in view, and moves to others. */
class ProfileMap {
  /**
   * @param {Frame} frame
   * @param {(level: number) => void} goTo
   */
  constructor(frame, goTo) {
    this.frame = frame;
    this.input = /** @type {HTMLInputElement} */ (find("#map input"));
    this.input.oninput = () => { goTo(this.input.valueAsNumber); };
  }

  get levels() {
    return this.frame.views[0].order.length;
  }

  /** @param {Frame} frame */
  show(frame) {
    this.frame = frame;
    const { profiles, bin, variables, views } = frame;
    const largest = Math.max(1, ...profiles.flatMap(({ heights }) => heights));
    /** @param {Profile} profile */
    const corners = ({ heights }) => heights.flatMap((height, i) =>
      [i, i + 1].map((edge) => `${height / largest} ${Math.min(edge * bin / this.levels, 1)}`));
    const savings = profiles.flatMap((profile) => profile.plain === null ? [] : svg("polygon", {
      points: [...corners(profile), ...corners(profiles[profile.plain]).reverse()].join(" "),
      fill: profiles[profile.plain].colour,
    }));
    const lines = profiles.map((profile) => svg("polyline", {
      points: corners(profile).join(" "), stroke: profile.colour,
      "stroke-width": profile.title.startsWith("C") ? 1.2 : 2.4,
    }));
    find("#map svg").replaceChildren(...savings, ...lines);
    find("#map-scale").textContent = `0 to ${Math.round(largest).toLocaleString("en")} nodes a level`;
    const named = [...views[0].order.keys()].filter((level) => level % Math.ceil(this.levels / 14) === 0);
    find("#map-names").replaceChildren(...named.map((level) =>
      html("span", { style: `top: ${100 * (level + 0.5) / this.levels}%` }, [variables[views[0].order[level]]])));
    find("#sizes").replaceChildren(...profiles.map(({ title, colour, about }) =>
      html("li", {}, [html("i", { style: `background: ${colour}` }), html("b", {}, [title]), ` ${about}`])));
    this.input.max = String(this.levels - 1);
  }

  /** @param {Levels} levels */
  showInView([first, end]) {
    const band = find("#map-band");
    band.hidden = end - first >= this.levels;
    band.style.top = `${100 * first / this.levels}%`;
    band.style.height = `${100 * (end - first) / this.levels}%`;
  }

  /** @param {number} clientY */
  levelAt(clientY) {
    const { top, height } = this.input.getBoundingClientRect();
    return Math.floor(this.levels * (clientY - top) / height);
  }

  /** @param {number} level */
  about(level) {
    const { profiles, bin, variables, views } = this.frame;
    const sizes = profiles.map(({ title, heights }) =>
      `${title} ${heights[Math.floor(level / bin)].toLocaleString("en")}`);
    return `Level ${level + 1} tests ${variables[views[0].order[level]]}. ` +
      `Its nodes${bin > 1 ? `, as the mean of ${bin} levels` : ""}: ${sizes.join(", ")}.`;
  }
}
