// A product's closures. This follows the macro product_closures, and is tested against it.
const CLOSURE_FRAMES = ["versions/t7_holidays", "versions/closures", "product_rules", "pull_periods", "holidays"];

// `is_closed` is null where the sources do not settle it.
function closuresOf(id, known) {
  const counting = (rows) => rows.filter((row) => !row.is_absent && isKnown(row, known));
  // One that a pull dropped before its day was called off.
  const held = counting(frame("versions/t7_holidays").where("product_id", id))
    .filter((row) => row.valid_to === null || row.valid_to >= row.holiday);
  const listed = groupBy(held, (row) => row.holiday);
  const [firstDay, lastDay] = [earliest(held.map((row) => row.valid_from)), latest(listed.keys())];
  const isInHorizon = (day) => held.length > 0 && firstDay <= day && day <= lastDay;
  const rules = counting(frame("product_rules").where("product_id", id));
  const byCountry = counting(frame("versions/closures").records()).flatMap((closure) => {
    const day = closure.closed_on;
    const terms = rules.find((row) => covers(row, day));
    if (!terms || !covers(closure, day) || !["ALL", terms.country].includes(closure.country)) return [];
    const isClosed = (closure.country === "ALL" || terms.follows_closures) && isCertain(closure, day);
    return [{ day, isClosed, release: closure.release_id, saidOn: closure.valid_from }];
  });
  const byCalendar = frame("holidays").columns.get("holiday").values.filter(isInHorizon)
    .map((day) => ({ day, isClosed: true, saidOn: "" }));
  const pulls = counting(frame("pull_periods").where("rule_table", "t7_holidays"));
  const claimed = [...groupBy([...byCountry, ...byCalendar], (claim) => claim.day)].filter(([day]) => !listed.has(day));
  return [
    ...[...listed].map(([day, rows]) => ({ closed_on: day, is_closed: true, release_id: earliest(rows.map((row) => row.release_id)) })),
    ...claimed.map(([day, claims]) => {
      // T7's list, if it is the later word and reaches that far, says that the product trades.
      const saidOn = latest(claims.map((claim) => claim.saidOn));
      const isDenied = isInHorizon(day) && pulls.some((pull) => covers(pull, day) && pull.valid_from >= saidOn);
      const isClosed = !isDenied && claims.some((claim) => claim.isClosed);
      return { closed_on: day, is_closed: isClosed || null, release_id: earliest(claims.map((claim) => claim.release)) };
    }),
  ].sort((a, b) => compare(a.closed_on, b.closed_on));
}
