// A subject's standing, findings, strike grid and documents.
const FINDINGS_SHOWN = 20;

function standingPanel(cells) {
  if (!cells.length) return null;
  const groups = groupBy(cells, (cell) => cell.standing);
  const meaning = {
    confirmed: () => "The next statement on or after this day has the same value.",
    carried: (own) => ["Our last word, with nothing yet to bear it out. The oldest is from ",
      html("time", {}, earliest(own.map((cell) => cell.evidence_on))), "."],
    contested: (own) => `${distinct(own.map((cell) => label(cell.field))).join(", ")}: a later source shows another value as already in force.`,
  };
  const held = STANDINGS.filter((standing) => groups.has(standing));
  return panel("standing", "Standing", "how far the evidence bears out the cells below",
    html("div", { class: "bar" }, held.map((standing) => html("span", { class: standing, style: `flex: ${groups.get(standing).length}` }))),
    html("ul", { class: "plain" }, held.map((standing) =>
      html("li", {}, badge(`${groups.get(standing).length} ${standing}`, standing), " ", meaning[standing](groups.get(standing))))));
}

function findingsPanel(entries, view, group) {
  const source = frame("findings");
  const names = new Set([view.id, group, ...entries.map((entry) => entry.key)]);
  const isNamed = source.test("subject", (subject) => subject !== null && (names.has(subject) || names.has(subject.split("/")[0])));
  const found = source.records((row) => source.get("product_id", row) === view.id ||
    (isNamed(row) && (source.get("product_id", row) === null || source.get("subject", row) === view.id)));
  const items = (findings) => html("ul", { class: "plain" }, findings.slice(0, FINDINGS_SHOWN).map((finding) =>
    html("li", {}, statusBadge(finding.status), " ", finding.message, finding.waived_because && quiet(finding.waived_because))),
    findings.length > FINDINGS_SHOWN && html("li", {}, link(hashOf({ findings: "all", filter: view.id }), `All ${figure(findings.length)}`)));
  const groups = groupBy(found, (finding) => (!covers(finding, view.on) ? "others" : finding.status === "open" ? "open" : "waived"));
  const [open, waived, others] = ["open", "waived", "others"].map((name) => groups.get(name) ?? []);
  const unsealed = waived.filter((finding) => finding.status !== "waived").length;
  const foldedAway = (findings, text) =>
    findings.length > 0 && html("details", {}, html("summary", {}, `${figure(findings.length)} ${text}`), items(findings));
  return panel("findings", "Findings", `of the latest build, whatever was ${KNOWN} before`,
    open.length ? items(open) : absent("None is open on this day."),
    foldedAway(waived, `waived${unsealedText(unsealed, waived.length)}`),
    foldedAway(others, "on other days"));
}

function strikeBands(choice, view) {
  const grid = choice && versionAt(choice, view)?.cells?.grid_id;
  return grid ? entriesWhere("strike_intervals", "grid_id", grid).filter((entry) => versionAt(entry, view)?.cells) : [];
}

function strikePanel(choice, view) {
  const bands = strikeBands(choice, view).map((entry) => ({ ...versionAt(entry, view), doubt: weakest(valueCells(entry, view))?.doubt }));
  if (!bands.length) return panel("strikes", "Strike grid", null, absent("Not on record."));
  const range = (above, upTo) => rangeText(above === "0" ? null : above, upTo, ["above", "up to"]);
  const termOf = (band) => range(band.term_above_months, band.term_up_to_months);
  const terms = distinct(bands.toSorted((a, b) => a.term_above_months - b.term_above_months).map(termOf));
  const interval = (band) => (band.doubt ? html("mark", { title: `Contested: ${doubtText(band.doubt)}` }, band.interval_size) : band.interval_size);
  const rows = [...groupBy(bands, (band) => range(band.strike_above, band.strike_up_to))].map(([strikes, own]) =>
    [strikes, ...terms.map((term) => html("td", { class: "number" }, own.filter((band) => termOf(band) === term).map(interval)))]);
  const grid = cellsAt(choice, view).get("grid_id");
  return panel("strikes", "Strike grid", `${grid.value} · the step between strikes, by months to expiry`,
    plainTable(["strike", ...terms.map((term) => html("th", { class: "number" }, term))], rows),
    quiet(standingBadge(grid), ` · ${distinct([grid.release_id, ...bands.map((band) => band.release_id)]).join(", ")}`));
}

function documentsPanel(releaseIds) {
  const items = distinct(releaseIds).map(releaseNamed).sort((a, b) => b.recorded_at - a.recorded_at).map((release) => {
    const files = frame("documents").where("release_id", release.release_id);
    return html("li", { "data-release": release.release_id }, link(entryHref(release), release.release_id), " ", release.title,
      quiet([release.source, release.published_on && `published ${release.published_on}`, `${RECORDED} ${shortInstant(release.recorded_at)}`,
        release.recorded_by && `recorded by ${release.recorded_by}`, !files.length && "no original is sealed"].filter(Boolean).join(" · ")),
      files.map((file) => quiet(html("b", {}, file.name), ` · ${file.sealed_file ?? "only its hash is sealed"} · SHA-256 `, html("code", {}, file.sha256))));
  });
  return items.length > 0 && panel("documents", "Documents", "behind this page", html("ul", { class: "plain" }, items));
}
