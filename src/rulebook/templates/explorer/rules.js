// A product's rows of rule_values_history, with its bands. The marts have resolved every rule.
const shortTime = (time) => time?.replace(/:00$/, "");
const withAside = (text, aside) => text && (aside ? `${text} (${aside})` : text);

// A start is given for each season, unless it holds all year.
function seasonsText(winter, summer, until, isAllYear) {
  const [from, inSummer, to] = [winter, summer, until].map(shortTime);
  const start = isAllYear === false
    ? from ? withAside(from, `${inSummer ?? "not on record"} in summer`) : inSummer && `${inSummer} in summer (winter not on record)`
    : from;
  if (start && to) return `${start} to ${to}`;
  return start ? `from ${start}, end not on record` : to && `until ${to}, start not on record`;
}

const blockText = (size, long, bands) => bands ?? withAside(size, long && `${long} for long terms`);
const ladderText = (tick, threshold, bands) => bands ?? (tick && `${tick}${threshold ? ", then by price" : ""}`);

// Each line's name, its title, the rules that it shows, and how it puts their values.
const RULES = [
  ["listing", "Listed", ["is_listed"], (isListed, wide) => isListed && (isListed === "true" ? "yes" : `no${wide.delisted_on ? `, since ${wide.delisted_on}` : ""}`)],
  ["size", "Contract size", ["contract_size"], (size) => size],
  ["point", "Value of a point", ["point_value"], (value, wide) => value && [value, wide.currency].filter(Boolean).join(" ")],
  ["tick", "Tick in the order book", ["tick_size", "threshold", "simple_book_ticks"], ladderText],
  ["strategy_tick", "Tick of a calendar spread", ["strategy_tick", "strategy_book_ticks"], (tick, bands) => bands ?? tick],
  ["off_book_tick", "Tick off the book", ["off_book_tick", "simple_tes_ticks"], (tick, bands) => bands ?? tick],
  ["finest_tick", "Finest step in any channel", ["finest_tick"], (tick) => withAside(tick, "a tick may be any multiple of it")],
  ["tes", "Smallest TES block", ["min_block_tes", "min_block_tes_long", "simple_tes_blocks"], blockText],
  ["enlight", "Smallest EnLight block", ["min_block_enlight", "min_block_enlight_long", "simple_enlight_blocks"], blockText],
  ["term", "Longest term", ["max_term_months", "last_expiry"], (months, last) => (months ? counted(Number(months), "month") : last && `to ${last}`)],
  ["hours", "Continuous trading", ["continuous_from", "continuous_from_summer", "continuous_until"], (winter, summer, until, wide) => seasonsText(winter, summer, until, wide.is_start_all_year)],
  ["auction", "Closing auction", ["closing_auction_until"], (until) => until && `to ${shortTime(until)}`],
  ["off_book_hours", "Off-book trading", ["off_book_from", "off_book_from_summer", "off_book_until"], (winter, summer, until, wide) => seasonsText(winter, summer, until, wide.is_off_book_start_all_year)],
  ["last_day", "Close on the last day", ["last_day_until", "last_day_until_march"], (until, march) => until && withAside(shortTime(until), march && `${shortTime(march)} in March`)],
  ["allocation", "Allocation", ["allocation_scheme"], (scheme) => valueText("allocation_scheme", scheme)],
  ["market", "Cash market", ["cash_market_id"], (market) => market],
];
// Most products have none of these, so a line for them would only say so.
const ONLY_IF_ON_RECORD = ["strategy_tick", "finest_tick", "auction", "market"];
// These are in the page's heading, in its bands, or in its sources' rows.
const SHOWN_ELSEWHERE = ["name", "product_type", "product_kind", "t7_product_type", "underlying_category", "group_id", "currency", "product_isin",
  "underlying_isin", "tick_below", "tick_above", "threshold_2", "tick_above_2", "pre_trading_from", "post_trading_until",
  "off_book_post_until", "last_day_post_until"];

const isOwn = (rule) => rule.startsWith("own_");
const ruleLabel = (rule) => data.rule_labels[rule] ?? label(rule);
function valueText(rule, value) {
  if (isOwn(rule)) return value;
  return rule === "allocation_scheme" ? value?.replace("_", " ") : value?.replace(/^(\d\d:\d\d):00$/, "$1");
}

// Any other rule gets a line of its own, and the firm's come last.
function otherLines(held) {
  const placed = [...RULES.flatMap(([, , rules]) => rules), ...SHOWN_ELSEWHERE];
  return [...held.keys()].filter((rule) => isOwn(rule) || (rule in data.rule_labels && !placed.includes(rule)))
    .sort((a, b) => isOwn(a) - isOwn(b)).map((rule) => [rule, capitalised(ruleLabel(rule)), [rule], (value) => valueText(rule, value)]);
}

const doubted = (doubt) => [badge("contested", "contested"), html("small", {}, doubt)];
const unknown = (text = "not on record") => html("span", { class: "absent" }, text);
const uncertain = (isDateCertain) => isDateCertain === false && [" ", badge("date not yet certain", "caution")];

function sourceText(source, release) {
  const table = tables.get(source);
  return html("div", {}, `${table.is_pulled ? "T7" : /^(product_|own_)/.test(source) ? table.title : table.annex} · `, releaseLink(release));
}

// What one line says of a day's rules, and its doubt if any of them is contested.
function lineOf([, , rules, textOf], held, wide) {
  const rows = rules.map((rule) => held.get(rule)).filter(Boolean);
  const text = (rows.length > 0 && textOf(...rules.map((rule) => held.get(rule)?.value), wide)) || null;
  const contested = rows.find((row) => row.is_contested);
  const other = contested && textOf(...rules.map((rule) => held.get(rule)?.[held.get(rule).is_contested ? "other_value" : "value"] ?? undefined), wide);
  return { rows, text, doubt: contested && `We hold ${text}, and ${contested.other_release_id} shows ${other && other !== text ? other : "otherwise"}.` };
}

function ruleRow(line, held, wide) {
  const [[name, title], { rows, text, doubt }] = [line, lineOf(line, held, wide)];
  if (!rows.length && ONLY_IF_ON_RECORD.includes(name)) return null;
  const value = doubt ? doubted(doubt) : text ? html("b", {}, text) : unknown();
  return html("tr", { "data-rule": name }, html("th", { scope: "row" }, title),
    html("td", {}, value, uncertain(rows.every((row) => row.is_date_certain))),
    html("td", { class: "credit" }, [...groupBy(rows, (row) => `${row.source} ${row.release_id}`).values()].map(([row]) => sourceText(row.source, row.release_id))));
}

// `held` has the product's rows for the view by rule, and `wide` is its row of product_rules.
function rulesPanel(held, wide) {
  const lines = held.get("is_listed")?.value === "false" ? RULES.slice(0, 1) : [...RULES, ...otherLines(held)];
  return panel("rules", "Rules in force", "each from the source that spoke last",
    html("table", { class: "values" }, lines.map((line) => ruleRow(line, held, wide))));
}

// A group has no rules of its own. These are the cells that it gives to its products.
function groupRulesPanel(entries, view) {
  const cells = (table) => entries.filter((entry) => entry.table.name === table && (table !== "allocation_schemes" || entry.key.startsWith("stock_options/")))
    .sort((a, b) => (a.key === OPTION_DEFAULT) - (b.key === OPTION_DEFAULT)).map((entry) => cellsAt(entry, view)).filter((found) => found.size);
  const held = new Map();
  const give = (rule, source, cell, value = cell?.value) => cell && held.set(rule, {
    ...cell, value, source, is_contested: Boolean(cell.doubt), other_value: cell.doubt?.other_value, other_release_id: cell.doubt?.other_release_id,
  });
  for (const [field, cell] of cells("trading_hours")[0] ?? []) give(field, "trading_hours", cell);
  give("allocation_scheme", "allocation_schemes", cells("allocation_schemes")[0]?.get("scheme"));
  const markets = cells("group_markets").map((found) => found.get("cash_market_id"));
  give("cash_market_id", "group_markets", markets[0], markets.map((cell) => cell.value).join(", "));
  const lines = RULES.filter(([name]) => ["hours", "off_book_hours", "last_day", "allocation", "market"].includes(name));
  return panel("rules", "Rules in force", "for the group's products, unless a product has its own",
    html("table", { class: "values" }, lines.map((line) => ruleRow(line, held, {}))));
}

function rangeText(lower, upper, [above, upTo]) {
  return [lower !== null && `${above} ${lower}`, upper !== null && `${upTo} ${upper}`].filter(Boolean).join(", ") || "any";
}

function bandsPanel(id, title, headings, bands, rangeOf, valueOf) {
  return bands.length > 0 && panel(id, title, null, plainTable(["instrument", "channel", ...headings], bands.map((band) => tableRow([
    band.instrument, label(band.channel), rangeOf(band),
    band.doubt ? doubted(band.doubt) : [valueOf(band) ?? unknown(), uncertain(band.is_date_certain)],
  ], { title: band.release_id }))));
}

const between = (least, most) => (least === most ? least : most === null ? `at least ${least}` : least === null ? `at most ${most}` : `${least} to ${most}`);

function bandPanels(rules) {
  const ticks = frame("tick_bands").where("tick_bands_id", rules.tick_bands_id);
  const blocks = frame("block_bands").where("block_bands_id", rules.block_bands_id);
  return [
    bandsPanel("ticks", "Ticks", ["price", "tick"], ticks,
      (band) => rangeText(band.price_from, band.price_to, band.includes_end ? ["above", "up to"] : ["from", "below"]),
      (band) => band.tick_size ?? band.possible_ticks ??
        (band.finest_tick && !band.coarsest_tick ? `not on record: ${band.finest_tick} is only the finest step` : between(band.finest_tick, band.coarsest_tick))),
    bandsPanel("blocks", "Smallest blocks", ["expiry", "contracts"], blocks,
      (band) => `${rangeText(band.above, band.up_to, ["above", "up to"])}${(band.above ?? band.up_to) === null ? "" : band.measure === "rank" ? " in rank" : " months"}`,
      (band) => between(band.smallest_size, band.largest_size)),
  ];
}
