// Each release joins the day it was recorded to the day it takes effect. Pulls are a band, broken where they stopped.
const LANES = { recorded: 30, effective: 92 };

function pullRuns(pulls) {
  const runs = [];
  for (const day of distinct(pulls.map((pull) => pull.last_day)).sort()) {
    const run = runs.at(-1);
    if (run && daysBetween(run.last, day) <= data.overview.stale_after_days) Object.assign(run, { last: day, days: run.days + 1 });
    else runs.push({ first: day, last: day, days: 1 });
  }
  return runs;
}

// Round years, or months on a short timeline. A narrow screen shows every other one.
function timelineTicks(first, last) {
  const monthOf = (day) => day.slice(0, 4) * 12 + Number(day.slice(5, 7)) - 1;
  const step = [1, 3, 6, 12, 24, 60, 120, 240, 600, 1200].find((months) => (monthOf(last) - monthOf(first)) / months <= 12) ?? 2400;
  const ticks = [];
  for (let month = Math.ceil((monthOf(first) + 1) / step) * step; month <= monthOf(last); month += step) {
    const day = `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, "0")}-01`;
    ticks.push([day, day.slice(0, step < 12 ? 7 : 4)]);
  }
  return ticks;
}

function timeline(entries) {
  const releases = entries.filter((entry) => entry.action === "release");
  const runs = pullRuns(entries.filter((entry) => entry.action === "pull" && entry.known_to === null));
  const days = [data.today, ...runs.flatMap((run) => [run.first, run.last]), ...releases.flatMap((entry) => [entry.first_day, dayOf(entry.recorded_at)])];
  const [first, last] = [addDays(earliest(days), -20), addDays(latest(days), 20)];
  const place = (day) => 2 + (96 * daysBetween(first, day)) / daysBetween(first, last);
  const x = (day) => `${place(day)}%`;
  const pullLane = releases.length ? LANES.effective + 44 : LANES.recorded;
  const lanes = [
    ...(releases.length ? [[RECORDED, LANES.recorded], ["in effect", LANES.effective]] : []), ...(runs.length ? [["pulls", pullLane]] : []),
  ];
  const bottom = (lanes.at(-1)?.[1] ?? pullLane) + 20;
  const rule = (day, kind) => svg("line", { x1: x(day), x2: x(day), y1: 14, y2: bottom, class: kind });
  return html("div", { class: "timeline" },
    svg("svg", { height: bottom + 20, "aria-hidden": "true" }, lanes.map(([name, y]) => svg("text", { x: 0, y: y + 4 }, name))),
    svg("svg", { id: "timeline", height: bottom + 20, role: "group", "aria-label": "Releases and pulls over time" },
      timelineTicks(first, last).map(([day, text], at) =>
        [rule(day, "tick"), svg("text", { x: x(day), y: bottom + 14, class: at % 2 ? "tick minor" : "tick" }, text)]),
      rule(data.today, "today"), svg("text", { x: x(data.today), y: 9, class: "today" }, "today"),
      releases.map((entry) => {
        const [recorded, effective] = [x(dayOf(entry.recorded_at)), x(entry.first_day)];
        const isDistant = Math.abs(place(dayOf(entry.recorded_at)) - place(entry.first_day)) > 15;
        return svg("a", { href: entryHref(entry), class: `release ${entry.known_to === null ? "" : "ended"} ${isDistant ? "distant" : ""}` },
          svg("title", {}, [entry.release_id, entry.title, `In effect ${entry.effective}, ${RECORDED} ${dayOf(entry.recorded_at)}`, fateOf(entry)].filter(Boolean).join("\n")),
          svg("line", { x1: recorded, x2: effective, y1: LANES.recorded, y2: LANES.effective }),
          svg("circle", { cx: recorded, cy: LANES.recorded, r: 4, class: "recorded" }),
          svg("circle", { cx: effective, cy: LANES.effective, r: 6 }));
      }),
      runs.map((run) => svg("a", { href: hashOf({ ledger: "all", filter: "action=pull" }) },
        svg("rect", { x: x(run.first), y: pullLane - 7, height: 14, rx: 2, width: `${Math.max(place(run.last) - place(run.first), 0.5)}%`, class: "pulls" },
          svg("title", {}, `Pulled on ${counted(run.days, "day")}, from ${run.first} to ${run.last}`))))));
}
