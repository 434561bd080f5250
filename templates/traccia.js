// The page: the verdict, the structure, the list of elements and the search.
const USES = [["low", "fino a 0,5"], ["mid", "fino a 0,8"], ["high", "fino a 1"], ["over", "non verificata"]];
const use = (check) => (check ? USES[failed(check) ? 3 : (check.extra.s > 0.5) + (check.extra.s > 0.8)][0] : "none");
let checks = [];

function showVerdict() {
  const [passed, failures, skipped] = [0, 1, 2].map((i) => [...blocks.values()].reduce((sum, block) => sum + block.counts[i], 0));
  const failing = `non\u00a0soddisfatte:\u00a0${failures}`;
  byId("verdict").append(
    make("b", { className: failures ? "no" : "ok" }, failures ? "Non verificato" : "Verificato"), ` Soddisfatte: ${passed}; `,
    failures ? make("a", { href: address(checks.find(failed)), title: "Apri la più grave" }, failing) : failing, `; non\u00a0eseguite:\u00a0${skipped}`);
}

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function drawing(sticks, current) {
  const xs = sticks.flatMap((s) => [s[1], s[3]]), ys = sticks.flatMap((s) => [s[2], s[4]]);
  const left = Math.min(...xs), top = Math.max(...ys), wide = Math.max(...xs) - left || 1, tall = top - Math.min(...ys) || 1;
  const scale = Math.min(300 / wide, 230 / tall), margin = (335 - wide * scale) / 2;
  const isPoint = (s) => s[1] === s[3] && s[2] === s[4];
  const members = sticks.toSorted((a, b) => isPoint(a) - isPoint(b)).map((stick) => {
    const block = blocks.get(stick[0]), check = leading(block.checks), share = stick[5] ?? 0.5;
    const [x1, y1, x2, y2] = stick.slice(1, 5).map((v, i) => (i % 2 ? (top - v) * scale + 18 : (v - left) * scale + margin));
    const ends = { x1, y1, x2, y2 }, upright = x1 === x2;
    const at = { x: x1 + (x2 - x1) * share + 6 * upright, y: y1 + (y2 - y1) * share + (upright && !isPoint(stick) ? 4 : -6) };
    const labelled = check && (block === current || sticks.length <= 60);
    return shape("a", { href: address(check ?? block.checks[0] ?? block.steps[0]), class: `${use(check)}${isPoint(stick) ? " point" : ""}${block === current ? " current" : ""}` },
      shape("title", {}, check ? `${block.id}: ${check.title}, D/C ${check.value}` : block.id),
      shape("line", { ...ends, class: "halo" }), shape("line", ends),
      ...(labelled ? [shape("text", { ...at, "text-anchor": upright ? "start" : "middle" }, check.value)] : []));
  });
  return shape("svg", { viewBox: `0 0 360 ${tall * scale + 30}` }, ...members);
}

let shownView;
function showMap(current, chosen) {
  const drawn = (block) => block?.views.length;
  const structure = [blocks.get(current?.owner), current].find(drawn) ?? [...blocks.values()].find(drawn);
  byId("map").hidden = !structure;
  if (!structure) return;
  const { views } = structure, holds = (view) => view[1].some(([member]) => member === current?.id);
  const candidates = views.includes(shownView) ? [shownView, ...views] : views;
  shownView = chosen ?? candidates.find(holds) ?? candidates[0];
  const choice = make("select", { ariaLabel: "Vista", hidden: views.length < 2, onchange: () => showMap(current, views[choice.selectedIndex]) },
    ...views.map((view) => make("option", { selected: view === shownView }, view[0])));
  byId("map").replaceChildren(
    make("figcaption", {}, `${structure.id}: massimo D/C di resistenza o di esercizio `, choice), drawing(shownView[1], current),
    make("p", { className: "legend" }, ...USES.map(([name, text]) => make("span", { className: name }, text))));
}

// Each rule's governing case, by group. A structure lists its members instead.
function contents(block) {
  const groups = GROUPS.flatMap((title, g) => {
    const governing = new Map();
    for (const check of block.checks) if (check.extra.g === g && !governing.has(check.symbol)) governing.set(check.symbol, check);
    const rows = [...governing.values()].map((check) => row(check, false));
    return rows.length ? [make("h4", {}, title), make("ol", { className: "rows" }, ...rows)] : [];
  });
  return [...groups, ...block.members.map((member) => member.entry)];
}

function entry(block) {
  const all = block.members.length ? [block, ...block.members].flatMap((each) => each.checks).sort(worseFirst) : block.checks;
  const check = leading(all), skipped = block.counts[2] ? ` · non eseguite: ${block.counts[2]}` : "";
  const summary = make("summary", { className: use(check) },
    make("span", {}, make("b", {}, block.name), make("small", {}, ` ${block.kind}${check ? ` · ${check.title}` : ""}${skipped}`)),
    make("b", { className: check && failed(check) ? "no" : "" }, check?.value ?? ""));
  const details = make("details", {}, summary);
  let filled = false;
  block.open = () => {
    if (!filled && all.length) details.append(...contents(block));
    if (!filled && !all.length) {
      const list = make("ol", { className: "rows" }), button = make("button", {}, "Mostra altri");
      paged(block.steps, list, button, row);
      details.append(list, button);
    }
    details.open = filled = true;
  };
  details.ontoggle = () => details.open && block.open();
  return details;
}

function refresh() {
  const terms = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const failuresOnly = byId("failures").checked, filtered = failuresOnly || terms.length > 0;
  const text = (step) => step.text ??= `${step.id} ${step.title} ${step.clause} ${step.extra.w ?? ""}`.toLowerCase();
  const matches = (step) => terms.every((term) => step.ref === term || text(step).includes(term));
  const found = filtered ? checks.filter((step) => (!failuresOnly || failed(step)) && matches(step)) : [];
  const others = filtered && !failuresOnly ? steps.filter((step) => step.extra.g === undefined && matches(step)) : [];
  byId("elements").hidden = filtered;
  byId("count").textContent = filtered ? `Verifiche, dalla più sfruttata: ${found.length}${others.length ? `; altri passi: ${others.length}` : ""}` : "";
  byId("list").replaceChildren();
  paged(found.concat(others), byId("list"), byId("more"), row);
}

let opened;
function show() {
  let name = location.hash.slice(1);
  try { name = decodeURIComponent(name); } catch { /* a malformed link names no step */ }
  const step = name ? byName.get(name) : checks.find((check) => check.extra.g === 0) ?? leading(checks) ?? checks[0] ?? steps[0];
  byId("step").replaceChildren(...(step ? page(step) : absent(name)));
  byId("step").scrollTop = document.documentElement.scrollTop = 0;
  showMap(step?.block);
  if (!step) return;
  if (step.extra.e || !opened) {
    if (opened?.owner && opened !== step.block) opened.entry.open = false;
    opened = step.block;
    blocks.get(opened.owner)?.open();
    opened.open();
  }
  for (const each of document.querySelectorAll("nav li a")) each.classList.toggle("current", each.getAttribute("href") === address(step));
}

read().then((found) => {
  checks = found;
  for (const block of blocks.values()) block.entry = entry(block);
  byId("elements").append(...[...blocks.values()].filter((block) => !block.owner).map((block) => block.entry));
  byId("search").addEventListener("input", refresh);
  byId("failures").addEventListener("change", refresh);
  byId("index").onclick = () => document.querySelector("nav").scrollIntoView();
  addEventListener("hashchange", show);
  showVerdict();
  refresh();
  show();
}, (error) => {
  byId("step").append("La traccia non si apre: il file è danneggiato, o il browser è anteriore al 2023.");
  throw error;
});
