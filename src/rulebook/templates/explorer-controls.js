// The search box, the two time controls and the address bar.
const MATCHES_SHOWN = 100;
const byId = (id) => document.getElementById(id);
const sorted = [...subjects.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
let view;
let stops;

const isDay = (text) => /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text));

function dayBefore(day) {
  return new Date(Date.parse(day) - 86400000).toISOString().slice(0, 10);
}

// The dates where something happened to this subject, with one stop before them all.
function stopsFor(subject) {
  const versions = subject ? entriesOf(subject).flatMap(versionsOf) : [];
  const days = stopsOf(versions, "validFrom", "validTo");
  const certain = versions.map((version) => version.certainFrom).filter(Boolean);
  return {
    days: days.length ? [...new Set([dayBefore(days[0]), ...days, ...certain])].sort() : [data.today],
    instants: [...new Set([-1, ...stopsOf(versions, "knownFrom", "knownTo"), LATEST])],
  };
}

function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const [on, known] = [given.get("on") ?? "", given.get("known") ?? ""];
  // A link made from a longer ledger, or typed, falls back to the last entry recorded by then.
  const isBy = (instant) => (isDay(known) ? instant.slice(0, 10) <= known : Date.parse(instant) <= Date.parse(known));
  const exact = data.instants.indexOf(known.replace("T", " "));
  return {
    id: (given.get("key") ?? "").toUpperCase(),
    on: isDay(on) ? on : data.today,
    known: known === "" ? LATEST : exact >= 0 ? exact : data.instants.findLastIndex(isBy),
  };
}

function goTo(change) {
  const previous = view;
  view = { ...view, ...change };
  const known = view.known < 0 ? "none" : data.instants[view.known].replace(" ", "T");
  history.replaceState(null, "", `#${new URLSearchParams({ key: view.id, on: view.on, known })}`);
  render(previous);
}

function render(previous) {
  const subject = subjects.get(view.id);
  const isSameSubject = previous?.id === view.id;
  if (!isSameSubject) {
    stops = stopsFor(subject);
    listMatches();
  }
  setSlider("valid-on", stops.days, view.on, view.on);
  const known = view.known < 0 ? "before anything was recorded" : instantText(data.instants[view.known]);
  setSlider("known-at", stops.instants, view.known, known);
  byId("valid-day").value = view.on;
  byId("known-label").textContent = known + (view.known === LATEST && LATEST >= 0 ? " (latest)" : "");
  if (!subject) {
    byId("subject").textContent = view.id ? `${view.id} is not on record` : "Choose a product or group";
    byId("terms").replaceChildren(html("p", {}, "Search for an ID or a name, then move either control. " +
      "Each stops at the dates where something happened, and the cells that change are marked."));
    return;
  }
  const name = subject.entries.map((entry) => versionAt(entry, view)?.cells?.get("name")).find(Boolean);
  byId("subject").textContent = subject.isProduct ? [view.id, name].filter(Boolean).join(" · ") : `Group ${view.id}`;
  const cards = entriesOf(subject, view).map((entry) => card(entry, view, comparedWith(entry, isSameSubject && previous), goTo));
  byId("terms").replaceChildren(...cards);
}

// After a move, what was on screen. On a fresh view, the row of the day before this one began, if there is one.
function comparedWith(entry, previous) {
  if (previous) return versionAt(entry, previous) ?? null;
  const version = versionAt(entry, view);
  return version && versionAt(entry, { ...view, on: dayBefore(version.validFrom) });
}

function setSlider(id, values, value, text) {
  const slider = byId(id);
  slider.max = values.length - 1;
  slider.value = Math.max(values.findLastIndex((stop) => stop <= value), 0);
  if (slider.list.children.length !== values.length) {
    slider.list.replaceChildren(...values.map((_, index) => html("option", { value: index })));
  }
  slider.setAttribute("aria-valuetext", text);
}

function matches() {
  const wanted = byId("search").value.trim().toUpperCase();
  const hasId = (subject) => subject.id.startsWith(wanted);
  const hasName = (subject) => [...subject.names].some((name) => name.toUpperCase().includes(wanted));
  return [...sorted.filter(hasId), ...sorted.filter((subject) => !hasId(subject) && hasName(subject))];
}

function listMatches() {
  const found = matches();
  byId("match-count").textContent = found.length > MATCHES_SHOWN
    ? `First ${MATCHES_SHOWN} of ${found.length.toLocaleString("en")}`
    : `${found.length} found`;
  byId("matches").replaceChildren(...found.slice(0, MATCHES_SHOWN).map((subject) => {
    const label = subject.isProduct ? [...subject.names].at(-1) : "Group";
    const button = html("button", { "aria-current": subject.id === view.id }, html("b", {}, subject.id), html("span", {}, label));
    button.onclick = () => goTo({ id: subject.id });
    return html("li", {}, button);
  }));
}

function openAddress() {
  view = readAddress();
  render();
}

byId("search").oninput = () => {
  const id = byId("search").value.trim().toUpperCase();
  if (subjects.has(id) && id !== view.id) goTo({ id });
  else listMatches();
};
byId("search").onkeydown = (event) => {
  const first = event.key === "Enter" && matches()[0];
  if (first) goTo({ id: first.id });
};
byId("valid-on").oninput = (event) => goTo({ on: stops.days[event.target.value] });
byId("known-at").oninput = (event) => goTo({ known: stops.instants[event.target.value] });
byId("valid-day").onchange = (event) => isDay(event.target.value) && goTo({ on: event.target.value });
addEventListener("hashchange", openAddress);
openAddress();
