// A product's story: its rows of product_changes_history, and each of its rules over time.
const CHANGES_SHOWN = 8;
const LISTING_WORDS = { listed: "Listed", delisted: "Delisted" };

function whenText({ earliest_on: first, latest_on: last }) {
  return first === last ? first : last ? `between ${first} and ${last}` : `on or after ${first}`;
}

function changeLine(change) {
  const shown = (tag, value) => (value === null ? unknown() : html(tag, {}, valueText(change.rule, value)));
  if (change.change === "renamed") return html("div", {}, "Renamed from ", subjectLink(change.old_value), " to ", subjectLink(change.new_value));
  return html("div", { "data-changed": change.rule }, LISTING_WORDS[change.change] ??
    [`${capitalised(ruleLabel(change.rule))}: `, shown("del", change.old_value), " → ", shown("ins", change.new_value)]);
}

// The changes of one release and day share an item. The latest come first.
function changesPanel(id, view) {
  const source = frame("product_changes");
  const [isOwn, wasOwn] = ["product_id", "old_value"].map((name) => source.test(name, (value) => value === id));
  const counts = source.isKnown(view.known);
  const changes = source.records((row) => counts(row) && (isOwn(row) || (wasOwn(row) && source.get("change", row) === "renamed")));
  const events = [...groupBy(changes.toSorted((a, b) => compare(b.valid_from, a.valid_from)), (change) => `${whenText(change)} ${change.release_id}`).values()];
  const section = panel("story", "Changes");
  function draw(limit) {
    const items = events.slice(0, limit).map((own) => {
      const [first] = own, release = releaseNamed(first.release_id);
      return html("li", {}, link(linkTo({ key: id, on: first.valid_from }), html("time", {}, whenText(first))),
        html("div", {}, own.map(changeLine), quiet(releaseLink(first.release_id, release.source || release.title || release.release_id))));
    });
    section.replaceChildren(section.firstChild);
    build(section, {}, [
      items.length ? html("ul", { class: "dated" }, items) : absent("No change is on record. A value that is only first seen is no change."),
      events.length > limit && html("p", {}, moreRows(limit, 10 * CHANGES_SHOWN, draw)),
    ]);
  }
  draw(CHANGES_SHOWN);
  return section;
}

// One line's stretches: each has its first day, its kind and its text.
function stretchesOf(line, states) {
  const stretches = [];
  for (const { day, held, wide } of states) {
    const { rows, text, doubt } = lineOf(line, held, wide);
    const isUnlisted = held.get("is_listed")?.value === "false";
    const kind = isUnlisted ? "unlisted" : doubt ? "contested" : !text ? "unknown" : rows.every((row) => row.is_date_certain) ? "held" : "uncertain";
    const words = { unlisted: "not listed", unknown: "not on record", contested: `${text}, contested`, uncertain: `${text}, date uncertain` }[kind] ?? text;
    if (stretches.at(-1)?.words !== words) stretches.push({ day, kind, words, doubt });
  }
  return stretches;
}

function lanesPanel(subject, view) {
  const [values, wides] = [subject.values, subject.rules].map((rows) => rows.filter((row) => isKnown(row, view.known)));
  const days = stopsOf(values, "valid_from", "valid_to");
  if (!days.length) return null;
  const states = days.map((day) => ({
    day, held: new Map(values.filter((row) => covers(row, day)).map((row) => [row.rule, row])), wide: wides.find((row) => covers(row, day)) ?? {},
  }));
  // The last stretch has no end, and gets room for its words.
  const first = days[0], reached = latest([days.at(-1), data.today]);
  const last = latest([reached, addDays(days.at(-1), Math.ceil(daysBetween(first, reached) / 7) + 30)]);
  const share = (day) => (100 * daysBetween(first, day)) / daysBetween(first, last);
  const onRecord = new Map(values.map((row) => [row.rule, row]));
  const lanes = [...RULES, ...otherLines(onRecord)].filter(([, , rules]) => rules.some((rule) => onRecord.has(rule))).map((line) => {
    const stretches = stretchesOf(line, states);
    const boxes = stretches.map((one, at) => html("a", {
      href: linkTo({ key: subject.id, on: one.day }), class: `stretch is-${one.kind}`,
      style: `width: ${share(stretches[at + 1]?.day ?? last) - share(one.day)}%`,
      title: `From ${one.day}${stretches[at + 1] ? ` until ${stretches[at + 1].day}` : ""}: ${one.doubt ?? one.words}`,
    }, html("span", {}, one.words)));
    const marker = view.on >= first && view.on <= last && html("i", { style: `left: ${share(view.on)}%` });
    return html("div", { class: "lane", "data-lane": line[0] }, html("span", {}, line[1]), html("div", {}, boxes, marker));
  });
  const ticks = timelineTicks(first, last).filter(([day]) => share(day) > 3 && share(day) < 97)
    .map(([day, text], at) => html("small", { class: at % 2 ? "if-room" : null, style: `left: ${share(day)}%` }, text));
  return panel("lanes", "Each rule over time", "choose a stretch to go to its first day", lanes, html("div", { class: "lane axis" }, html("span", {}), html("div", {}, ticks)));
}
