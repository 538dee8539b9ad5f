// Matching typed text. `findSubjects` follows the macro find, and is tested against it.
const PLAIN_LETTERS = { ß: "ss", æ: "a", œ: "o", ø: "o", ł: "l", đ: "d" };

const unaccented = (text) =>
  text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replace(/[ßæœøłđ]/g, (letter) => PLAIN_LETTERS[letter]);
// T7 spells an umlaut with an e, and the annexes do not.
const folded = (text) => unaccented(text).replace(/([aou])e/g, "$1").replace(/[^\p{L}\p{N}]+/gu, " ").trim();

// Products and groups, the closest first.
function findSubjects(text) {
  const [id, words] = [text.trim().toUpperCase(), folded(text).split(" ")];
  const distance = (subject) => {
    const own = subject.words ?? "";
    if (subject.id === id) return 1;
    if (id && subject.isins?.split(" ").includes(id)) return 2;
    if (!words[0]) return 0;
    if (words.every((word) => own.split(" ").includes(word))) return 3;
    if (words.every((word) => folded(subject.markets ?? "").split(" ").includes(word))) return 4;
    if (subject.id.startsWith(id)) return 5;
    return words.every((word) => own.replaceAll(" ", "").includes(word)) ? 6 : 0;
  };
  const subjects = frame("subjects");
  return (subjects.all ??= subjects.records()).map((subject) => [distance(subject), subject])
    .filter(([far]) => far).sort(([a], [b]) => a - b).map(([, subject]) => subject);
}

// A row passes if it has every word in some column. A word such as `group_id=CH12` must be that column's whole value.
// That value takes as many of the following words as make it one that the column has, or else is in quotes.
// An empty cell passes such a word too if `passesEmpty` says so of its column.
function filterOf(source, names, text, passesEmpty = () => false) {
  const plain = (value) => unaccented(String(value ?? "")).replace(/\s+/g, " ");
  const joined = unaccented(text).replace(/(\w+)\s+=\s*/g, (whole, name) => (names.includes(name) ? `${name}=` : whole));
  const [words, tests] = [joined.match(/(?:"[^"]*"|\S)+/g) ?? [], []];
  while (words.length) {
    const word = words.shift().replace(/"([^"]*)"/, "$1");
    const [, name, first] = word.match(/^(\w+)=(.*)$/) ?? [];
    if (names.includes(name)) {
      const values = new Set(source.columns.get(name).values.map(plain));
      const taken = words.findLastIndex((_, at) => values.has([first, ...words.slice(0, at + 1)].join(" ").trim())) + 1;
      const wanted = [first, ...words.splice(0, taken)].join(" ").trim();
      tests.push(source.test(name, (value) => plain(value) === wanted || (value === null && passesEmpty(name))));
    } else {
      const columns = names.map((column) => source.test(column, (value) => plain(value).includes(word)));
      tests.push((row) => columns.some((test) => test(row)));
    }
  }
  return (row) => tests.every((test) => test(row));
}
