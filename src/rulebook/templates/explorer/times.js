// A day is its ISO text. An instant is microseconds since 1970, and is read and written on Frankfurt's clock.
const LATEST = Infinity;
const NOTHING_KNOWN = -Infinity;
const DAY_MS = 86400000;
const DAY_FORM = String.raw`(\d{4}-\d\d?-\d\d?|\d\d?\.\d\d?\.\d{4})`;
// In an address, an offset's plus sign arrives as a space.
const INSTANT_FORM = new RegExp(
  String.raw`^${DAY_FORM}(?:[ T](\d\d?):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(?: ?(Z|UTC)| ?([-+ ])(\d\d)(?::?(\d\d))?)?)?$`, "i");
let frankfurt;

const isoOf = (ms) => new Date(ms).toISOString();
const addDays = (day, days) => isoOf(Date.parse(day) + days * DAY_MS).slice(0, 10);
const daysBetween = (first, last) => Math.round((Date.parse(last) - Date.parse(first)) / DAY_MS);

function offsetAt(ms) {
  frankfurt ??= new Intl.DateTimeFormat("en", { timeZone: "Europe/Berlin", timeZoneName: "longOffset" });
  return Number(frankfurt.format(ms).match(/GMT\+(\d\d)/)[1]) * 3600000;
}

function parseDay(text) {
  const given = text.trim();
  if (!new RegExp(`^${DAY_FORM}$`).test(given)) throw new RangeError(`“${text}” is not a day. Write it as 2024-03-25.`);
  const day = (given.includes(".") ? given.split(".").reverse() : given.split("-")).map((part) => part.padStart(2, "0")).join("-");
  if (Number.isNaN(Date.parse(day)) || addDays(day, 0) !== day) throw new RangeError(`“${text}” is not a day in the calendar.`);
  if (day < "1900" || day >= "3000") throw new RangeError(`“${text}” is outside the years 1900 to 2999.`);
  return day;
}

// As in the commands, a bare day is the end of that day.
function parseInstant(text) {
  const word = text.trim().toLowerCase();
  if (["", "latest", "now"].includes(word)) return LATEST;
  if (word === "none") return NOTHING_KNOWN;
  const match = INSTANT_FORM.exec(word);
  if (!match) throw new RangeError(`“${text}” is not a time. Write it as 2024-03-25 or 2024-03-25 09:30.`);
  const [, day, hour, minute, second = 0, fraction = "", utc, sign, hours, minutes = 0] = match;
  if (hour > 23 || minute > 59 || second > 59 || hours > 23 || minutes > 59) throw new RangeError(`“${text}” is not a time of day.`);
  const clock = Date.parse(parseDay(day)) + 1000 * (hour ? hour * 3600 + minute * 60 + Number(second) : 86399);
  const offsets = utc || sign
    ? [utc ? 0 : (sign === "-" ? -60000 : 60000) * (hours * 60 + Number(minutes))]
    : [...new Set([offsetAt(clock - DAY_MS), offsetAt(clock + DAY_MS)])].filter((offset) => offsetAt(clock - offset) === offset);
  if (offsets.length !== 1) throw new RangeError(`Frankfurt's clock skipped or repeated “${text}”. Add an offset, such as +01:00.`);
  return (clock - offsets[0]) * 1000 + (hour ? Number(fraction.padEnd(6, "0").slice(0, 6)) : 999999);
}

// Text that parseInstant reads back exactly.
function instantText(instant) {
  if (!Number.isFinite(instant)) return instant === LATEST ? "" : "none";
  const whole = Math.floor(instant / 1e6) * 1000;
  const [offset, micros] = [offsetAt(whole), instant - whole * 1000];
  const clock = isoOf(whole + offset).slice(0, 19).replace("T", " ");
  if (clock.endsWith("23:59:59") && micros === 999999) return clock.slice(0, 10);
  return `${clock}${micros ? `.${String(micros).padStart(6, "0")}` : ""}+0${offset / 3600000}:00`;
}

const shortInstant = (instant) => instantText(instant).slice(0, 19);
const dayOf = (instant) => instantText(instant).slice(0, 10);
const KNOWN = data.by_publication ? "public" : "known";
const RECORDED = data.by_publication ? "public" : "recorded";

function stateText({ on, known }) {
  if (known === NOTHING_KNOWN) return `${on}, before anything was ${RECORDED}`;
  const when = known === LATEST ? data.today : shortInstant(known);
  return `${on}, as ${KNOWN} ${when.length > 10 ? "at" : "on"} ${when}`;
}
