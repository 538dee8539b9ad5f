// A product's rows of product_closures_history, beside the holidays of the whole exchange.
const CLOSURE_FRAMES = ["product_closures", "product_rules", "holidays"];
const DAYS_AHEAD = 90;

const closuresOf = (id, known) => frame("product_closures").where("product_id", id).filter((row) => isKnown(row, known));

// The day's own year, and late in a year the start of the next.
const lastNear = (view) => latest([`${view.on.slice(0, 4)}-12-31`, addDays(view.on, DAYS_AHEAD)]);
const isNear = (day, view) => day >= view.on.slice(0, 4) && day <= lastNear(view);
const closuresNear = (view) => closuresOf(view.id, view.known).filter((row) => isNear(row.closed_on, view));

function tradingText(row) {
  if (row.is_closed) return "closed";
  if (row.closed_from) return `the book closes at ${shortTime(row.closed_from)}`;
  return [badge("unknown", "caution"), html("small", {}, {
    home_market_closed: "the home market is closed, and no list on record covers the day",
    home_market_closed_early: `from ${shortTime(row.open_until)}, when the home market closes`,
    early_close: `from ${shortTime(row.open_until)}: the book closes early, at a time that is not on record`,
  }[row.cause] ?? "the sources do not settle whether it trades")];
}

function closuresPanel(closures, view) {
  const own = new Set(closures.map((row) => row.closed_on));
  const calendar = frame("holidays").columns.get("holiday").values.filter((day) => isNear(day, view) && !own.has(day));
  const days = [...closures, ...calendar.map((day) => ({ closed_on: day, is_closed: true }))].sort((a, b) => compare(a.closed_on, b.closed_on));
  return panel("closures", "Closed and short days", `from ${view.on.slice(0, 4)}-01-01 to ${lastNear(view)}`,
    days.length > 0 && plainTable(["day", "trading", "source"], days.map((row) => tableRow([
      html("td", { class: "day" }, row.closed_on), tradingText(row),
      html("td", { class: "credit" }, row.release_id ? releaseLink(row.release_id) : "standing rules"),
    ], { class: row.closed_on === view.on ? "changed" : null }))),
    quiet("The standing rules of Eurex and of the home markets are those of exchange_calendars."));
}
