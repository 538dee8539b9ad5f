// The marts' rows, as rulebook/pages/explorer/frames.py packs them. A frame is unpacked when a view first needs it.
const data = JSON.parse(document.getElementById("data").textContent);
const unpacked = new Map();
const unzipping = new Map();

class Frame {
  constructor(bytes) {
    let at = bytes.indexOf(10) + 1;
    const header = JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)));
    this.size = header.size;
    this.columns = new Map();
    for (const column of header.columns) {
      const planes = bytes.subarray(at, (at += column.width * this.size));
      this.columns.set(column.name, { ...column, code: codeReader(planes, column.width, this.size) });
    }
  }

  get(name, row) {
    const column = this.columns.get(name);
    return column.values[column.code(row)];
  }

  record(row) {
    const record = {};
    for (const [name, column] of this.columns) record[name] = column.values[column.code(row)];
    return record;
  }

  // A test of rows, which asks about each distinct value only once.
  test(name, accepts) {
    const { values, code } = this.columns.get(name);
    const accepted = Uint8Array.from(values, accepts);
    return (row) => accepted[code(row)] === 1;
  }

  rows(test = () => true) {
    const rows = [];
    for (let row = 0; row < this.size; row++) if (test(row)) rows.push(row);
    return rows;
  }

  records(test) {
    return this.rows(test).map((row) => this.record(row));
  }

  where(name, wanted) {
    return wanted === null ? [] : this.records(this.test(name, (value) => value === wanted));
  }

  isKnown(known) {
    const [learned, counts] = [this.test("known_from", (at) => at <= known), this.test("known_to", (at) => at === null || known < at)];
    return (row) => learned(row) && counts(row);
  }

  inForce({ on, known }) {
    const [began, lasts] = [this.test("valid_from", (day) => day <= on), this.test("valid_to", (day) => day === null || on < day)];
    const counts = this.isKnown(known);
    return (row) => began(row) && lasts(row) && counts(row);
  }
}

function codeReader(planes, width, size) {
  if (width < 2) return width ? (row) => planes[row] : () => 0;
  if (width === 2) return (row) => planes[row] | (planes[size + row] << 8);
  return (row) => planes[row] | (planes[size + row] << 8) | (planes[2 * size + row] << 16) | (planes[3 * size + row] << 24);
}

function bytesOf(name) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(data.frames[name].bytes);
  const text = atob(data.frames[name].bytes);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

async function unzip(name) {
  const stream = new Response(bytesOf(name)).body.pipeThrough(new DecompressionStream("gzip"));
  unpacked.set(name, new Frame(new Uint8Array(await new Response(stream).arrayBuffer())));
}

// Null if `frame` can give all of these at once. Otherwise, a promise that it will.
function loading(names) {
  const zipped = names.filter((name) => data.frames[name].is_zipped && !unpacked.has(name));
  for (const name of zipped) if (!unzipping.has(name)) unzipping.set(name, unzip(name));
  return zipped.length ? Promise.all(zipped.map((name) => unzipping.get(name))) : null;
}

function frame(name) {
  if (!unpacked.has(name)) unpacked.set(name, new Frame(bytesOf(name)));
  return unpacked.get(name);
}
