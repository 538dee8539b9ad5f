// A key's versions in the plane of the two times. Every stop gets the same room, as in `rulebook history --plot`.
function axis(stops, start, length) {
  const at = (steps) => start + (length * (steps + 0.5)) / (stops.length + 0.5);
  const places = new Map(stops.map((stop, index) => [stop, index]));
  return {
    edge: (stop) => at(stop === null ? stops.length : places.get(stop)),
    within: (value) => at(Math.max(stops.findLastIndex((stop) => stop <= value) + 0.5, -0.25)),
    ticks: (room) => stops.filter((_, index) => index % Math.ceil((room * stops.length) / Math.abs(length)) === 0),
  };
}

function rectangles({ key, versions }, current, view) {
  const instants = stopsOf(versions, "known_from", "known_to");
  const [left, right, top] = [70, 352, 18];
  const bottom = top + Math.min(20 + 30 * instants.length, 150);
  const x = axis(stopsOf(versions, "valid_from", "valid_to"), left, right - left);
  const y = axis(instants, bottom, top - bottom);
  const boxes = versions.map((version) => svg("rect", {
    x: x.edge(version.valid_from), width: x.edge(version.valid_to) - x.edge(version.valid_from),
    y: y.edge(version.known_to), height: y.edge(version.known_from) - y.edge(version.known_to),
    class: `${version.cells ? "" : "gone"} ${version === current ? "current" : ""}`,
    onclick: () => goTo({ on: version.valid_from, known: instantText(version.known_from) }),
  }, svg("title", {}, `${version.cells ? "" : "Absent: "}${version.release_id}`)));
  return svg("svg", { class: "rectangles", viewBox: `0 0 360 ${bottom + 32}`, role: "img", "aria-label": `Versions of ${key}` },
    boxes,
    svg("path", { d: `M${left} ${top}V${bottom}H${right}` }),
    x.ticks(66).map((day) => svg("text", { x: Math.min(x.edge(day), right - 22), y: bottom + 13, "text-anchor": "middle" }, day)),
    y.ticks(13).map((instant) => svg("text", { x: left - 5, y: y.edge(instant) + 3, "text-anchor": "end" }, dayOf(instant))),
    svg("text", { x: right, y: bottom + 28, "text-anchor": "end" }, "valid on →"),
    svg("text", { x: left - 5, y: 10, "text-anchor": "end" }, `${KNOWN} at ↑`),
    svg("circle", { cx: x.within(view.on), cy: y.within(view.known), r: 5 }));
}
