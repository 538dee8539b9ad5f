"use strict";
const search = document.getElementById("search");
// A rule's rows are shown or hidden together, since only the first names it.
const groups = [...document.querySelectorAll("section:not(#summary) :is(.rules tbody, table:not(.rules) tbody tr)")].map((node) => ({
  node,
  text: [node.closest(".part")?.dataset.about, node.dataset.words, ...[...node.querySelectorAll("th, td")].map((cell) => cell.textContent)].join(" ").toLowerCase(),
  spans: (node.dataset.days ?? "").split(" ").filter(Boolean).map((span) => span.split("/")),
}));

// A month or a day finds each row that has a value then.
function isDuring(word, spans) {
  const day = word.replace(/^(\d\d?)\.(\d\d?)\.(\d{4})$/, (_, d, m, y) => `${y}-${m.padStart(2, "0")}-${d.padStart(2, "0")}`);
  return /^\d{4}(-\d\d){1,2}$/.test(day) && spans.some(([first, last]) => first.slice(0, day.length) <= day && day <= last);
}

function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const shown = groups.filter(({ node, text, spans }) => !(node.hidden = !words.every((word) => text.includes(word) || isDuring(word, spans))));
  const parts = new Set(shown.map(({ node }) => node.closest(".part")));
  for (const part of document.querySelectorAll(".part")) part.hidden = words.length > 0 && !parts.has(part);
  // This line prints too, so that a filtered printout cannot pass for the whole report.
  document.getElementById("filtered").textContent =
    words.length ? `Filtered by “${search.value}”: ${shown.length} of ${groups.length} rules and rows are shown.` : "";
}

search.oninput = filter;
document.onclick = (event) => {
  const link = event.target.closest("a[href^='#']");
  if (link && document.getElementById(link.hash.slice(1))?.closest("[hidden]")) {
    search.value = "";
    filter();
  }
};
