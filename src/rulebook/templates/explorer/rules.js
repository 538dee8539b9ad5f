// A product's row of product_rules, with its bands. The mart has resolved every rule.
const shortTime = (time) => time?.replace(/:00$/, "") ?? "?";
const hoursText = (from, until) => (from ?? until) && `${shortTime(from)} to ${shortTime(until)}`;

// A start is given for each season, unless it holds all year.
function seasonsText(rules, prefix, isAllYear) {
  const [winter, summer, until] = ["from", "from_summer", "until"].map((end) => rules[`${prefix}_${end}`]);
  if (isAllYear !== false) return hoursText(winter, until);
  return `${shortTime(winter)} (${shortTime(summer)} in summer) to ${shortTime(until)}`;
}

function blockText(rules, channel) {
  const [size, long] = [rules[`min_block_${channel}`], rules[`min_block_${channel}_long`]];
  return size && `${size}${long ? ` (${long} for long terms)` : ""}`;
}

// Each rule's prefix in the mart, its title, its value, and the column that says whether its date is certain.
const RULES = [
  ["listing", "Listed", (r) => r.is_listed !== null && (r.is_listed ? "yes" : `no${r.delisted_on ? `, since ${r.delisted_on}` : ""}`), "is_listing_certain"],
  ["size", "Contract size", (r) => r.contract_size],
  ["tick", "Tick in the order book", (r) => r.tick_size && `${r.tick_size}${r.has_thresholds ? ", then by price" : ""}`, "is_book_tick_certain"],
  ["off_book_tick", "Tick off the book", (r) => r.off_book_tick],
  ["tes", "Smallest TES block", (r) => blockText(r, "tes")],
  ["enlight", "Smallest EnLight block", (r) => blockText(r, "enlight")],
  ["term", "Longest term", (r) => (r.max_term_months ? counted(r.max_term_months, "month") : r.last_expiry && `to ${r.last_expiry}`), "is_term_certain"],
  ["hours", "Continuous trading", (r) => seasonsText(r, "continuous", r.is_start_all_year), "is_hours_certain"],
  ["off_book_hours", "Off-book trading", (r) => seasonsText(r, "off_book", r.is_off_book_start_all_year), "is_off_book_hours_certain"],
  ["last_day", "Close on the last day", (r) => r.last_day_until &&
    `${shortTime(r.last_day_until)}${r.last_day_until_march ? ` (${shortTime(r.last_day_until_march)} in March)` : ""}`, "is_last_day_certain"],
];

const BANDED = ["tick", "off_book_tick", "tes", "enlight"];

const doubted = (doubt) => [badge("contested", "contested"), html("small", {}, doubt)];
const unknown = (text = "not on record") => html("span", { class: "absent" }, text);
const uncertain = (isDateCertain) => isDateCertain === false && [" ", badge("date not yet certain", "caution")];

function sourceCell(source, release) {
  const table = tables.get(source);
  return html("td", { class: "credit" }, table && `${table.is_pulled ? "T7" : source === "product_specs" ? table.title : table.annex} · `, release);
}

function rulesPanel(rules) {
  const blocks = frame("block_bands").where("block_bands_id", rules.block_bands_id);
  const isBlockCertain = (channel) => blocks.find((band) => band.instrument === "simple" && band.channel === channel)?.is_date_certain;
  const shown = RULES.filter(([name]) => rules.is_listed !== false || rules[`${name}_release_id`]);
  const rows = shown.map(([name, title, valueOf, certain]) => {
    const [doubt, value] = [rules[`${name}_doubt`], valueOf(rules)];
    const release = rules[`${name}_release_id`];
    return html("tr", { "data-rule": name }, html("th", { scope: "row" }, title),
      html("td", {}, doubt ? doubted(doubt) : value ? [html("b", {}, value), uncertain(rules[certain] ?? isBlockCertain(name))] : unknown(release && BANDED.includes(name) ? "see its bands" : undefined)),
      sourceCell(rules[`${name}_source`], release));
  });
  return panel("rules", "Rules in force", "from a document or T7, whichever has the later evidence", html("table", { class: "values" }, rows));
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

const between = (least, most) => (least === most ? least : `${least ?? "?"} to ${most ?? "?"}`);

function bandPanels(rules) {
  const ticks = frame("tick_bands").where("tick_bands_id", rules.tick_bands_id);
  const blocks = frame("block_bands").where("block_bands_id", rules.block_bands_id);
  return [
    bandsPanel("ticks", "Ticks", ["price", "tick"], ticks,
      (band) => rangeText(band.price_from, band.price_to, band.includes_end ? ["above", "up to"] : ["from", "below"]),
      (band) => band.tick_size ?? band.possible_ticks ?? between(band.finest_tick, band.coarsest_tick)),
    bandsPanel("blocks", "Smallest blocks", ["expiry", "contracts"], blocks,
      (band) => `${rangeText(band.above, band.up_to, ["above", "up to"])}${(band.above ?? band.up_to) === null ? "" : band.measure === "rank" ? " in rank" : " months"}`,
      (band) => between(band.smallest_size, band.largest_size)),
  ];
}
