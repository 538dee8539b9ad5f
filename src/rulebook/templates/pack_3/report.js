"use strict";
// A rule's rows are shown or hidden together, since only the first names it.
const groups = [...document.querySelectorAll("section:not(#summary) :is(.rules tbody, table:not(.rules) tbody tr)")].map((node) => ({
  node,
  text: [node.closest(".part")?.dataset.about, ...[...node.querySelectorAll("th, td")].map((cell) => cell.textContent)].join(" ").toLowerCase(),
}));

document.getElementById("search").oninput = (event) => {
  const words = event.target.value.toLowerCase().split(/\s+/).filter(Boolean);
  const shown = groups.filter(({ node, text }) => !(node.hidden = !words.every((word) => text.includes(word))));
  const parts = new Set(shown.map(({ node }) => node.closest(".part")));
  for (const part of document.querySelectorAll(".part")) part.hidden = words.length > 0 && !parts.has(part);
  // This line prints too, so that a filtered printout cannot pass for the whole report.
  document.getElementById("filtered").textContent =
    words.length ? `Filtered by “${event.target.value}”: ${shown.length} of ${groups.length} rules and rows are shown.` : "";
};
