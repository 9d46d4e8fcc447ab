/* exported ratioPlot */

/**
 * One ratio over all frames, under its bound, with a dot at the present frame.
 * @param {Frame[]} frames
 * @param {number} which
 * @param {number} present
 */
function ratioPlot(frames, which, present) {
  const { name, bound, of } = frames[present].ratios[which];
  const values = frames.map(({ ratios }) => ratios[which].of[0] / ratios[which].of[1]);
  const floor = Math.min(...values) < 1 ? 0 : 1;
  /** @param {number} frame */
  const x = (frame) => 22 + 270 * frame / (frames.length - 1);
  /** @param {number} value */
  const y = (value) => 78 - 70 * (value - floor) / (bound - floor);
  const points = values.map((value, frame) => [x(frame), y(value)].join(" "));
  return html("figure", {}, [
    html("figcaption", {}, [`${name} = ${of.join(" ÷ ")} = `, html("b", {}, [values[present].toFixed(2)])]),
    svg("svg", { viewBox: "0 0 300 86", role: "img", "aria-label": `${name} along the slider` }, [
      ...[floor, bound].flatMap((value) => [
        svg("text", { x: 8, y: y(value) }, [String(value)]),
        svg("path", { class: value === bound ? "lo" : "guides", d: `M18 ${y(value)}H296` }),
      ]),
      svg("path", { class: "lit", d: `M${points.join("L")}` }),
      svg("circle", { cx: x(present), cy: y(values[present]), r: 4.5 }),
    ]),
  ]);
}
