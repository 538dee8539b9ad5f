// The front page: the home as it stood when the page was written.
const LISTED_ON_FRONT = 6;
const CHECKS_WITH_EXAMPLES = 2;
const total = (rows, name) => rows.reduce((sum, row) => sum + row[name], 0);

function age(day) {
  const days = daysBetween(day, data.today);
  if (days < 1) return "today";
  return `${days < 90 ? counted(days, "day") : days < 730 ? counted(Math.floor(days / 30.4), "month") : counted(Math.floor(days / 365.25), "year")} ago`;
}

function figures(releases) {
  const { products: [products], pulls: [pulls], findings, stale_after_days: limit } = data.overview;
  const isStale = pulls.count > 0 && daysBetween(pulls.last_day, data.today) > limit;
  const tile = (href, number, name, ...remark) =>
    html("a", { href, class: "panel tile" }, html("b", {}, figure(number)), html("span", {}, name), html("small", {}, remark));
  return html("div", { id: "figures" },
    tile(hashOf({ table: PRODUCT_RULES }), products.listed, "products listed", `of ${figure(products.on_record)} on record`),
    tile(hashOf({ ledger: "all", filter: "action=release" }), releases.length, "releases",
      releases.length ? `latest ${RECORDED} ${age(dayOf(releases[0].recorded_at))}` : "none is recorded"),
    tile(hashOf({ ledger: "all", filter: "action=pull" }), pulls.count, "pulls of T7",
      pulls.count ? `latest ${age(pulls.last_day)} ` : "T7's tables are empty", isStale && badge("stale", "caution")),
    tile(hashOf({ findings: "all" }), total(findings, "open"), "open findings", `and ${figure(total(findings, "waived"))} waived`));
}

function coverage() {
  const held = new Map(data.overview.coverage.map((row) => [row.rule_table, row]));
  const rows = data.tables.filter((table) => held.has(table.name)).map((table) => {
    const row = held.get(table.name);
    return tableRow([
      [link(hashOf({ table: table.name }), table.title), /^(Annex |T7)/.test(table.annex) && html("small", {}, table.is_pulled ? "T7" : table.annex)],
      html("td", { class: "number" }, figure(row.row_count)), html("td", { class: "day if-room" }, row.first_day),
      html("td", { class: "day" }, row.evidence_on && [html("span", {}, row.evidence_on), html("small", { class: "if-room" }, age(row.evidence_on))]),
    ], { "data-table": table.name });
  });
  const lacking = data.tables.filter((table) => !held.has(table.name));
  const named = [...groupBy(lacking, (table) => table.is_pulled)].flatMap(([isPulled, own]) =>
    (own.length === data.tables.filter((table) => table.is_pulled === isPulled).length
      ? [isPulled ? "T7 reference data" : "the annexes"]
      : own.map((table) => `${table.title.toLowerCase()}${isPulled ? " (T7)" : ""}`)));
  return panel("coverage", "What is covered", "and how fresh it is",
    rows.length > 0 && plainTable(["table", html("th", { class: "number" }, "rows today"), html("th", { class: "if-room" }, "since"), "newest evidence"], rows),
    named.length > 0 && quiet(`Nothing is on record for ${named.join(", ")}.`),
    quiet("A row is the last word on record. It may be older than its table's newest evidence, and a product's page says how old."));
}

const datedItem = (day, ...children) => html("li", {}, html("time", {}, day), html("div", {}, children));

function coming() {
  const { coming: changes, closed } = data.overview;
  const items = changes.slice(0, LISTED_ON_FRONT).map((row) => datedItem(row.day,
    link(hashOf({ redline: row.rule_table, from: addDays(row.day, -1), on: row.day }), `${tables.get(row.rule_table).title}: ${counted(row.row_count, "row")}`),
    quiet(row.keys.join(", "), row.row_count > row.keys.length && " and more", " · ", row.release_id ?? `undated, revealed by ${row.revealed_by}`)));
  const closure = (row) => datedItem(row.day, row.is_for_all ? "Eurex is closed"
    : [`Closed for ${counted(row.count, "product")}`, quiet(row.products.join(", "), row.count > row.products.length && " and more")]);
  return panel("coming", "What is coming", null,
    items.length ? html("ul", { class: "dated" }, items) : absent("No change of a rule is on record for a later day."),
    changes.length > items.length && quiet(link(hashOf({ redline: "all", from: data.today, on: changes.at(-1).day }), "All that is coming")),
    closed.length > 0 && html("ul", { class: "dated" }, closed.map(closure)));
}

function openFindings() {
  const { findings } = data.overview;
  const items = findings.filter((check) => check.open).map((check, at) => html("li", {},
    link(hashOf({ findings: "all", filter: `status=open check_name=${check.check_name}` }), label(check.check_name)), " ",
    badge(figure(check.open), "contested"), at < CHECKS_WITH_EXAMPLES && check.examples.map((message) => quiet(message))));
  const [waived, unsealed] = [total(findings, "waived"), total(findings, "unsealed")];
  return panel("open-findings", "Open findings", null,
    items.length ? html("ul", { class: "plain" }, items) : absent("No finding is open."),
    waived > 0 && quiet(link(hashOf({ findings: "all", filter: "waived" }), `${figure(waived)} waived`), unsealedText(unsealed, waived), "."));
}

function latestReleases(releases) {
  const items = releases.toSorted((a, b) => compare(b.first_day, a.first_day)).slice(0, LISTED_ON_FRONT)
    .map((entry) => datedItem(entry.first_day, link(entryHref(entry), entry.title || entry.release_id)));
  return html("ul", { id: "releases", class: "dated", "aria-label": "The latest releases" }, items);
}

const frontPage = {
  needs: () => ["ledger"],
  draw() {
    const entries = frame("ledger").records();
    const releases = entries.filter((entry) => entry.action === "release" && entry.known_to === null);
    const daysOld = daysBetween(data.today, dayOf(Date.now() * 1000));
    return [
      heading(`Eurex's contract specifications, on any day, as ${KNOWN} at any time`,
        `This is the record as it stood on ${data.today}. `, daysOld > 0 && [badge(`written ${counted(daysOld, "day")} ago`, "caution"), " "],
        "Find a product above, open a table, or choose a release to see what it says."),
      figures(releases),
      panel("history", "Releases and pulls", releases.length > 0 && `a line joins the day that a release was ${RECORDED} to the day that it takes effect`,
        entries.length ? [timeline(entries), latestReleases(releases)] : absent("Nothing is recorded yet.")),
      html("div", { class: "columns" }, coverage(), html("div", {}, coming(), openFindings())),
    ];
  },
};
