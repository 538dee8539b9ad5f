// The page of a product or group.
const subjectTables = data.tables.filter((table) => !table.lapses_on && !["clauses", "closures", "special_days", "closure_lists"].includes(table.name));
const GROUP_TABLES = ["group_markets", "trading_hours"];

function entriesNaming(id, columns) {
  return subjectTables.flatMap((table) => {
    const column = table.key.find((name) => columns.includes(name));
    return column ? entriesWhere(table.name, column, id) : [];
  });
}

// A group's rows, with a blank for markets or hours that it lacks, and the class's default beside its allocation.
function groupEntries(id, hasOptions) {
  const entries = entriesNaming(id, ["group_id", "applies_to"]);
  const has = (name) => entries.some((entry) => entry.table.name === name);
  const blanks = GROUP_TABLES.filter((name) => !has(name)).map((name) => ({ table: tables.get(name), key: id, versions: [] }));
  const defaults = hasOptions || has("allocation_schemes")
    ? entriesWhere("allocation_schemes", "group_id", "ALL").filter((entry) => entry.key === OPTION_DEFAULT)
    : [];
  return [...blanks, ...entries, ...defaults].sort((a, b) => data.tables.indexOf(a.table) - data.tables.indexOf(b.table));
}

// What does not depend on the two times is gathered once for a subject.
let gathered;
function subjectOf(id) {
  if (gathered?.id === id) return gathered;
  const listings = frame("subjects").where("id", id);
  const isProduct = listings.some((listing) => listing.kind === "product");
  const rules = frame(PRODUCT_RULES).where("product_id", id);
  const hasOptions = rules.some((row) => row.product_type === "stock_option" || row.allocation_scheme);
  const groups = isProduct ? distinct(rules.map((row) => row.group_id)) : [id];
  return (gathered = {
    id, isProduct, rules, values: frame("rule_values").where("product_id", id), hasOptions, isOnRecord: listings.length > 0,
    name: listings.find((listing) => listing.kind === "product")?.name,
    own: isProduct ? entriesNaming(id, ["product_id", "applies_to"]) : [],
    groups: new Map(groups.map((group) => [group, groupEntries(group, hasOptions)])),
  });
}

function productHeading(subject, rules, view) {
  const stated = (field) => subject.own.map((entry) => versionAt(entry, view)?.cells?.[field]).find(Boolean);
  const facts = [
    (rules?.product_type ?? rules?.t7_product_type)?.replaceAll("_", " ").toLowerCase(), rules?.currency,
    rules?.group_id && ["group ", subjectLink(rules.group_id)], stated("product_isin") && `ISIN ${stated("product_isin")}`,
    rules?.underlying_isin && `underlying ${rules.underlying_isin}`,
  ].filter(Boolean);
  // On a day with no name, it has the last one before that day, or else the first after it.
  const named = subject.rules.filter((row) => row.name && isKnown(row, view.known));
  const nearest = named.findLast((row) => row.valid_from <= view.on) ?? named[0];
  return heading([subject.id, rules?.name ?? nearest?.name ?? subject.name].filter(Boolean).join(" · "), facts.map((fact) => [fact, " · "]), `on ${stateText(view)}`);
}

function nothingInForce(subject, view) {
  const next = earliest(subject.rules.filter((row) => isKnown(row, view.known) && row.valid_from > view.on).map((row) => row.valid_from));
  return panel("rules", "Rules in force", null, absent("Not on record at these two times. ",
    next && ["The nearest evidence is from ", link(linkTo({ key: subject.id, on: next }), next), "."]),
    subject.values.some((row) => isInForce(row, { ...view, known: LATEST })) && hiddenByKnowledge());
}

function members(view) {
  const source = frame(PRODUCT_RULES);
  const [isMember, isInView] = [source.test("group_id", (id) => id === view.id), source.inForce(view)];
  const products = source.records((row) => isMember(row) && isInView(row)).filter((row) => row.is_listed !== false);
  return panel("members", "Products", products.length > 0 && figure(products.length), products.length
    ? html("p", { class: "chips" }, products.map((row) => html("a", { href: linkTo({ key: row.product_id }), title: row.name }, row.product_id)))
    : absent("None is on record at these two times."));
}

function sourceCards(subject, entries, view, previous, held) {
  const isBand = (entry) => (entry.table.is_pulled && entry.table.key.length > 1) || entry.table.key.includes("rule");
  const lists = data.tables.filter((table) => table.lapses_on && entries.some((entry) => entry.table.is_pulled));
  const filter = `${subject.isProduct ? "product_id" : "group_id"}=${subject.id}`;
  const since = earliest(entries.filter((entry) => !subject.isProduct || subject.own.includes(entry))
    .flatMap((entry) => entry.versions).filter((version) => isKnown(version, view.known) && version.valid_from < view.on).map((version) => version.valid_from));
  return [
    html("h2", {}, "What each source says"),
    html("div", { id: "terms" }, entries.filter((entry) => !isBand(entry)).map((entry) => card(entry, view, previous, held)),
      [...groupBy(entries.filter(isBand), (entry) => entry.table).values()].map((bands) => bandsCard(bands, view, held))),
    html("p", { class: "chips" },
      lists.map((table) => link(linkTo({ table: table.name, filter, sort: `-${table.lapses_on}` }), `${tableTitle(table)} →`)),
      since && link(linkTo({ redline: "all", from: since, from_known: address().known, filter }), `Redline since ${since} →`)),
  ];
}

const subjectPage = {
  needs: () => ["subjects", "rule_values", "product_changes", "ledger", "findings", "documents", "tick_bands", "block_bands",
    "pull_periods", ...CLOSURE_FRAMES, ...subjectTables.flatMap((table) => [...historyFrames(table.name), `statements/${table.name}`])],
  stops(view) {
    const subject = subjectOf(view.id);
    const rows = [subject.own, ...subject.groups.values()].flat().flatMap((entry) => entry.versions).concat(subject.rules, subject.values);
    return { days: [...stopsOf(rows, "valid_from", "valid_to"), ...rows.map((row) => row.certain_from)], instants: stopsOf(rows, "known_from", "known_to") };
  },
  draw(view, previous) {
    const subject = subjectOf(view.id);
    if (!subject.isOnRecord) return [heading(`${view.id} is not on record`), suggestions(view.key)];
    const rules = subject.rules.find((row) => isInForce(row, view));
    const held = new Map(subject.values.filter((row) => isInForce(row, view)).map((row) => [row.rule, row]));
    const group = subject.isProduct ? rules?.group_id : view.id;
    const entries = [...subject.own, ...(subject.groups.get(group) ?? [])].sort((a, b) => a.table.is_pulled - b.table.is_pulled);
    const choice = entries.find((entry) => entry.table.name === "strike_groups");
    const hasStrikes = subject.isProduct
      ? subject.hasOptions || subject.own.some((entry) => versionAt(entry, view)?.cells?.product_line === "OPTION")
      : Boolean(choice);
    const cells = entries.flatMap((entry) => valueCells(entry, view));
    const closures = subject.isProduct ? closuresNear(view) : [];
    const versions = [...entries, ...(hasStrikes ? strikeBands(choice, view) : [])].map((entry) => versionAt(entry, view));
    const [ticks, blocks] = rules ? bandPanels(rules) : [];
    // Each of T7's holidays may come from a pull of its own, which its row already names.
    const announced = closures.filter((row) => row.release_id && releaseNamed(row.release_id).action !== "pull");
    const cited = [...versions, ...cells, ...announced].flatMap((row) => [row?.release_id, row?.doubt?.other_release_id]);
    return [
      subject.isProduct ? productHeading(subject, rules, view) : heading(`Group ${view.id}`, `On ${stateText(view)}`),
      !subject.isProduct && !versions.some(Boolean) && entries.some((entry) => versionAt(entry, { ...view, known: LATEST })) && hiddenByKnowledge(),
      subject.isProduct && html("div", { class: "columns story" }, changesPanel(view.id, view), lanesPanel(subject, view)),
      html("div", { class: "columns" },
        !subject.isProduct ? html("div", {}, groupRulesPanel(entries, view), members(view))
          : held.size ? rulesPanel(held, rules ?? {}) : nothingInForce(subject, view),
        html("div", {}, standingPanel(cells), findingsPanel(entries, view, group))),
      html("div", { class: "columns" },
        html("div", {}, ticks, hasStrikes && strikePanel(choice, view)),
        html("div", {}, blocks, rules && rules.is_listed !== false && closuresPanel(closures, view))),
      sourceCards(subject, entries, view, previous?.id === view.id ? previous : null, held),
      documentsPanel([...cited, ...[...held.values()].flatMap((row) => [row.release_id, row.other_release_id])]),
    ];
  },
};
