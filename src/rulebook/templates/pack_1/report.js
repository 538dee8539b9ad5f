"use strict";
const rows = [...document.querySelectorAll("tbody tr")].map((row) => ({
  row,
  text: [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase(),
}));

document.getElementById("search").oninput = (event) => {
  const words = event.target.value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const { row, text } of rows) row.hidden = !words.every((word) => text.includes(word));
  for (const section of document.querySelectorAll("section:not(#summary)")) {
    section.hidden = words.length > 0 && !section.querySelector("tbody tr:not([hidden])");
  }
  // This line prints too, so that a filtered printout cannot pass for the whole report.
  const shown = rows.filter(({ row }) => !row.hidden).length;
  document.getElementById("filtered").textContent =
    words.length ? `Filtered by “${event.target.value}”: ${shown} of ${rows.length} rows.` : "";
};

for (const heading of document.querySelectorAll("th")) {
  heading.onkeydown = (event) => event.key === "Enter" && heading.click();
  heading.onclick = () => {
    const table = heading.closest("table");
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of table.querySelectorAll("th")) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const keyed = [...table.tBodies[0].rows].map((row) => {
      const cell = row.cells[heading.cellIndex];
      return [cell.dataset.sort ?? cell.textContent, row];
    });
    const isNumeric = keyed.every(([text]) => /^-?[\d.]*$/.test(text) && !Number.isNaN(Number(text)));
    const compare = isNumeric ? (a, b) => a - b : new Intl.Collator("en", { numeric: true }).compare;
    keyed.sort(([a], [b]) => (a === "") - (b === "") || sign * compare(a, b));
    for (const [, row] of keyed) table.tBodies[0].append(row);
  };
}
