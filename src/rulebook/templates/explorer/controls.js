// The time controls, and drawing the page that the address names.
const VIEWS = { front: frontPage, subject: subjectPage, release: releasePage, table: tablePage, redline: redlinePage, findings: findingsPage, ledger: ledgerPage };
const TYPED = { "valid-day": "on", "known-time": "known", "from-day": "from", "from-known": "from_known" };
const firstFilled = data.tables.find((table) => data.overview.coverage.some((row) => row.rule_table === table.name)) ?? data.tables[0];
let [drawn, stops, turn] = [null, null, 0];

function goTo(change) {
  remember(change);
  return render();
}

// The redline opens on the last day for which a document or a pull changed something.
function showTabs(given) {
  const targets = {
    front: "#", table: linkTo({ table: given.table ?? firstFilled.name }), findings: hashOf({ findings: "all" }), ledger: hashOf({ ledger: "all" }),
    redline: given.redline ? location.hash : hashOf({ redline: "all", ...data.overview.last_amended[0] }),
  };
  for (const [page, href] of Object.entries(targets)) build(byId(`to-${page}`), { href, "aria-current": String(page === pageOf(given)) }, []);
}

function showTimes(given, view, problem) {
  const page = pageOf(given);
  byId("controls").hidden = !problem && !["subject", "table", "redline"].includes(page);
  byId("controls").className = `for-${page}`;
  byId("day-label").textContent = page === "redline" ? "To day" : "Valid on";
  byId("problem").hidden = !problem;
  byId("problem").textContent = problem;
  const texts = { ...given, ...(view && { on: view.on, from: view.from.on }) };
  for (const [id, name] of Object.entries(TYPED)) {
    const isBeingTyped = byId(id) === document.activeElement && byId(id).value.trim() === (given[name] ?? "");
    if (!isBeingTyped) byId(id).value = texts[name] ?? "";
  }
}

// Each slider stops where something happened, and once before it all.
function showSliders(view, found) {
  const days = distinct(found.days).sort();
  stops = {
    days: days.length ? [addDays(days[0], -1), ...days] : [data.today],
    instants: [NOTHING_KNOWN, ...distinct(found.instants).sort(compare), LATEST],
  };
  for (const [id, values, value, text] of [["valid-on", stops.days, view.on, view.on], ["known-at", stops.instants, view.known, instantText(view.known) || "latest"]]) {
    build(byId(id), { max: values.length - 1, "aria-valuetext": text }, []);
    byId(id).value = Math.max(values.findLastIndex((stop) => stop <= value), 0);
  }
}

function finish(...children) {
  byId("view").replaceChildren();
  build(byId("view"), { "aria-busy": "false" }, children);
}

// A time that cannot be read gets no answer, since any other time's would pass for its own.
async function render(isNewPage = false) {
  const [given, mine] = [address(), ++turn];
  showTabs(given);
  let view;
  try {
    view = readView(given);
  } catch (error) {
    showTimes(given, null, error.message);
    return finish();
  }
  showTimes(given, view, "");
  const page = VIEWS[view.page];
  const pending = loading(page.needs(view));
  if (pending) {
    byId("view").setAttribute("aria-busy", "true");
    await pending;
    if (mine !== turn) return;
  }
  if (page.stops) showSliders(view, page.stops(view));
  finish(page.draw(view, isNewPage ? null : drawn));
  drawn = view;
  document.title = view.page === "front" ? "Rulebook explorer" : `${byId("subject").textContent} · Rulebook explorer`;
  if (isNewPage) scrollTo(0, 0);
}

function isReadable(change) {
  try {
    return Boolean(readView({ ...address(), ...change }));
  } catch {
    return false;
  }
}

// More typing could not mend a day that has all of its digits.
const isWholeDay = (text) => /^(\d{4}-\d\d?-\d\d|\d\d?\.\d\d?\.\d{4})$/.test(text);

// A time is taken as it is typed. Leaving the box then redraws nothing, and so the click that leaves it finds its target.
for (const [id, name] of Object.entries(TYPED)) {
  const typed = () => ({ [name]: byId(id).value.trim() });
  byId(id).oninput = () => (isReadable(typed()) || isWholeDay(typed()[name])) && goTo(typed());
  byId(id).onchange = () => typed()[name] !== (address()[name] ?? "") && goTo(typed());
  byId(id).onblur = () => drawn && byId("problem").hidden && setTimeout(() => showTimes(address(), drawn, ""));
}
byId("valid-on").oninput = (event) => goTo({ on: stops.days[event.target.value] });
byId("known-at").oninput = (event) => goTo({ known: instantText(stops.instants[event.target.value]) });
addEventListener("beforeprint", () => {
  for (const button of document.querySelectorAll(".more")) button.showUpTo(ROWS_PRINTED);
  for (const folded of document.querySelectorAll("details")) folded.open = true;
});
addEventListener("hashchange", () => render(true));
render();
