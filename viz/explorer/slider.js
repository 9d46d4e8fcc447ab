/* exported ratioPlot */

/**
 * One ratio over all frames, under its bound, with a dot at the present frame.
 * @param {Ratio} ratio
 * @param {(Ratio | undefined)[]} all That of each frame, where it is known.
 * @param {number} present
 */
function ratioPlot({ name, bound, of }, all, present) {
  const known = all.flatMap((ratio, frame) => ratio ? { frame, value: ratio.of[0] / ratio.of[1] } : []);
  const floor = known.some(({ value }) => value < 1) ? 0 : 1;
  /** @param {number} frame */
  const x = (frame) => 22 + 270 * frame / (all.length - 1);
  /** @param {number} value */
  const y = (value) => 78 - 70 * (value - floor) / (bound - floor);
  const points = known.map(({ frame, value }) => [x(frame), y(value)].join(" "));
  return html("figure", {}, [
    html("figcaption", {}, [`${name} = ${of.join(" ÷ ")} = `, html("b", {}, [(of[0] / of[1]).toFixed(2)])]),
    svg("svg", { viewBox: "0 0 300 86", role: "img", "aria-label": `${name} along the slider` }, [
      ...[floor, bound].flatMap((value) => [
        svg("text", { x: 8, y: y(value) }, [String(value)]),
        svg("path", { class: value === bound ? "lo" : "guides", d: `M18 ${y(value)}H296` }),
      ]),
      svg("path", { class: "lit", d: `M${points.join("L")}` }),
      svg("circle", { cx: x(present), cy: y(of[0] / of[1]), r: 4.5 }),
    ]),
  ]);
}
