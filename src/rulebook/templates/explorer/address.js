// The address holds the whole view, so that a link or the Back button brings it back.
const PAGES = { key: "subject", release: "release", redline: "redline", table: "table", findings: "findings", ledger: "ledger" };

const address = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

function hashOf(parts) {
  return `#${new URLSearchParams(Object.entries(parts).filter(([, value]) => value))}`;
}

// Another page, at the same two times.
function linkTo(parts) {
  const { on, known } = address();
  return hashOf({ ...parts, on: parts.on ?? on, known: parts.known ?? known });
}

// Change the address, and add no step to the browser's history.
function remember(change) {
  history.replaceState(null, "", hashOf({ ...address(), ...change }));
}

const pageOf = (given) => PAGES[Object.keys(PAGES).find((name) => given[name])] ?? "front";

// Throws a RangeError that says which time cannot be read.
function readView(given) {
  const state = { on: given.on ? parseDay(given.on) : data.today, known: parseInstant(given.known ?? "") };
  const from = { on: given.from ? parseDay(given.from) : addDays(state.on, -1), known: parseInstant(given.from_known ?? "") };
  return { ...given, ...state, from, page: pageOf(given), id: (given.key ?? "").trim().toUpperCase() };
}

// The redline of a ledger entry: across its days as known once it was there, or across a withdrawal.
function redlineOf(entry) {
  const known = instantText(entry.recorded_at);
  const before = entry.action === "withdrawal"
    ? { from: entry.last_day, from_known: instantText(entry.recorded_at - 1) }
    : { from: addDays(entry.first_day, -1), from_known: known };
  return { redline: entry.action === "release" ? "annexes" : "all", ...before, on: entry.last_day, known };
}

// A waiver has no page.
const entryHref = (entry) => entry.first_day && hashOf(entry.action === "withdrawal" ? redlineOf(entry) : { release: entry.release_id });
