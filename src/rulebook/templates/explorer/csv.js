// Downloads. Text that a spreadsheet would run gains an apostrophe, as in every CSV that rulebook writes.
const FORMULA_START = new RegExp(data.formula_start);

function csvCell(value, isNumber) {
  const text = String(value ?? "");
  const safe = !isNumber && FORMULA_START.test(text) ? `'${text}` : text;
  // Some spreadsheets split at a semicolon, and a formula could follow one.
  return /[",;\n\r]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

// `rows` gives arrays of values. `isNumber` takes a column's place and the row.
function downloadButton(name, headings, rows, isNumber) {
  const onclick = () => {
    const lines = Array.from(rows(), (row) => `${row.map((value, at) => csvCell(value, isNumber(at, row))).join(",")}\n`);
    // Without the byte order mark, Excel misreads accents.
    const file = new Blob(["\ufeff", `${headings.join(",")}\n`, lines.join("")], { type: "text/csv" });
    const href = URL.createObjectURL(file);
    html("a", { href, download: `${name}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  };
  return html("button", { id: "download", onclick }, "Download CSV");
}

function stateName({ on, known }) {
  return known === LATEST ? on : `${on}_${KNOWN}_${shortInstant(known).replace(" ", "T").replaceAll(":", "")}`;
}
