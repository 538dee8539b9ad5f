// One card for each key: its values, its citation and its rectangles. Text goes in as text nodes, never as markup.
function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.filter((child) => child || child === 0));
  return node;
}
const html = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const instantText = (instant) => instant.slice(0, 19);

function valuesTable(entry, version, before) {
  const rows = [...version.cells].filter(([column]) => !entry.table.key.includes(column)).map(([column, value]) => {
    const old = before === undefined ? value : before?.cells?.get(column) ?? null;
    if (value === null && old === null) return null;
    const cell = html("td", old === value ? {} : { class: "changed" }, value ?? "not on record");
    if (old !== value && old !== null) cell.append(html("del", {}, old));
    return html("tr", { "data-field": column }, html("th", { scope: "row" }, column.replaceAll("_", " ")), cell);
  });
  return html("table", {}, ...rows);
}

function citation(entry, version, view) {
  const release = version.release;
  const badge = (text) => html("span", { class: "badge" }, text);
  const file = `seeds/releases/${release.release_id}/${entry.table.name}.csv`;
  return html("p", { class: "citation" },
    html("b", {}, release.release_id),
    release.is_backfilled && badge("backfilled"),
    !(version.certainFrom && version.certainFrom <= view.on) && badge("date not yet certain"),
    html("br", {}), [release.title, release.source].filter(Boolean).join(" · "),
    html("br", {}), version.line ? `${file}, line ${version.line}` : `Left out of ${file}`,
    html("br", {}), `From ${version.validFrom}${version.isStartKnown ? "" : " or earlier"}`,
    version.validTo && ` until ${version.validTo}`,
    ` · published ${release.published_on || "on an unknown day"} · recorded ${instantText(release.recorded_at)}`,
  );
}

// Every stop gets the same room, as in `rulebook history --plot`.
function axis(stops, start, length) {
  const at = (steps) => start + (length * (steps + 0.5)) / (stops.length + 0.5);
  const places = new Map(stops.map((stop, index) => [stop, index]));
  return {
    edge: (stop) => at(stop === null ? stops.length : places.get(stop)),
    within: (value) => at(Math.max(stops.findLastIndex((stop) => stop <= value) + 0.5, -0.25)),
    ticks: (room) => stops.filter((_, index) => index % Math.ceil((room * stops.length) / Math.abs(length)) === 0),
  };
}

function rectangles(entry, current, view, goTo) {
  const versions = versionsOf(entry);
  const instants = stopsOf(versions, "knownFrom", "knownTo");
  const [left, right, top] = [70, 412, 18];
  const bottom = top + Math.min(20 + 36 * instants.length, 170);
  const x = axis(stopsOf(versions, "validFrom", "validTo"), left, right - left);
  const y = axis(instants, bottom, top - bottom);
  const boxes = versions.map((version) => {
    const box = svg("rect", {
      x: x.edge(version.validFrom), width: x.edge(version.validTo) - x.edge(version.validFrom),
      y: y.edge(version.knownTo), height: y.edge(version.knownFrom) - y.edge(version.knownTo),
      class: `${version.cells ? "" : "gone"} ${version === current ? "current" : ""}`,
    }, svg("title", {}, `${version.cells ? "" : "Absent: "}${version.release.release_id}`));
    box.onclick = () => goTo({ on: version.validFrom, known: version.knownFrom });
    return box;
  });
  return svg("svg", { viewBox: `0 0 420 ${bottom + 32}`, role: "img", "aria-label": `Versions of ${entry.key}` },
    ...boxes,
    svg("path", { d: `M${left} ${top}V${bottom}H${right}` }),
    ...x.ticks(66).map((day) => svg("text", { x: x.edge(day), y: bottom + 13, "text-anchor": "middle" }, day)),
    ...y.ticks(13).map((index) =>
      svg("text", { x: left - 5, y: y.edge(index) + 3, "text-anchor": "end" }, data.instants[index].slice(0, 10))),
    svg("text", { x: right, y: bottom + 28, "text-anchor": "end" }, "valid on →"),
    svg("text", { x: left - 5, y: 10, "text-anchor": "end" }, "known at ↑"),
    svg("circle", { cx: x.within(view.on), cy: y.within(view.known), r: 5 }),
  );
}

// `before` is the version to mark changes against: null if there was none, and undefined to mark nothing.
function card(entry, view, before, goTo) {
  const version = versionAt(entry, view);
  const isDefault = entry === optionDefault;
  const missing = entry.table.name === "allocation_schemes" && !isDefault
    ? "No row of its own: the default for stock options applies."
    : "Not on record.";
  const terms = version?.cells
    ? valuesTable(entry, version, before)
    : html("p", { class: before?.cells ? "absent changed" : "absent" },
      version ? `Struck or delisted from ${version.validFrom}.` : missing);
  return html("article", { "data-table": entry.table.name, "data-key": entry.key },
    html("h3", {}, isDefault ? "Default for stock options" : entry.key, html("small", {}, entry.table.title)),
    html("div", {}, terms, version && citation(entry, version, view)),
    entry.packed.length > 0 && rectangles(entry, version, view, goTo),
  );
}
