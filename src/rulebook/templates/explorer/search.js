// The search box.
const MATCHES_SHOWN = 50;

function matchItem(subject) {
  return html("li", {}, html("button", { onclick: () => choose(subject.id) }, html("b", {}, subject.id),
    html("span", {}, subject.kind === "group" ? "Group" : subject.name),
    html("small", {}, subject.product_type?.replaceAll("_", " ").toLowerCase())));
}

function suggestions(text) {
  const found = findSubjects(text).slice(0, MATCHES_SHOWN);
  return found.length > 0 && panel("suggestions", "It could mean", null, html("ul", { class: "matches" }, found.map(matchItem)));
}

function choose(id) {
  byId("found").hidden = true;
  history.pushState(null, "", linkTo({ key: id }));
  render(true);
}

async function listMatches() {
  const pending = loading(["subjects"]);
  if (pending) await pending;
  const found = findSubjects(byId("search").value);
  byId("found").hidden = !byId("search").value.trim();
  byId("matches").replaceChildren(...found.slice(0, MATCHES_SHOWN).map(matchItem));
  byId("match-count").textContent = found.length > MATCHES_SHOWN ? `The first ${MATCHES_SHOWN} of ${figure(found.length)}` : `${found.length} found`;
  return found;
}

byId("search").oninput = byId("search").onfocus = listMatches;
byId("finder").onkeydown = async (event) => {
  const stops = [byId("search"), ...byId("matches").querySelectorAll("button")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (event.key === "Escape") {
    byId("found").hidden = true;
  } else if (event.key === "Enter" && event.target === stops[0]) {
    const [first] = await listMatches();
    if (first) choose(first.id);
  }
};
addEventListener("click", (event) => {
  if (!byId("finder").contains(event.target)) byId("found").hidden = true;
});
