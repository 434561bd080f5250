"use strict";
// Each JSON block is one element. A step is [id, kind, symbol, title, clause, value, inputs, extra];
// kind to clause index the block's words. Only symbols, values and formulas are markup, and those
// are the program's own: all that may hold the user's text is set as text.
const PAGE = 150;
const OUTCOMES = { "verificato": "ok", "non verificato": "no", "non eseguita": "skip" };
const byId = (id) => document.getElementById(id);
const steps = [], byName = new Map();

for (const script of document.querySelectorAll('script[type="application/json"]')) {
  const block = JSON.parse(script.textContent), { words } = block;
  block.steps.forEach(([id, kind, symbol, title, clause, value, inputs, extra, ref]) => {
    const step = {
      block, value, inputs, extra, id: block.prefix + id, ref,
      kind: words[kind], symbol: words[symbol], title: words[title], clause: words[clause],
    };
    steps.push(step);
    byName.set(step.id, step).set(step.ref, step);
  });
}
const checks = steps.filter((step) => step.extra.e).sort((a, b) => b.extra.s - a.extra.s);
const inputsOf = (step) => step.inputs.map((ref) => byName.get(ref));
const address = (step) => "#" + encodeURIComponent(step.id).replaceAll("%2F", "/").replaceAll("%40", "@");

let users;
function usersOf(step) {
  if (!users) {
    users = new Map();
    for (const user of steps) {
      for (const input of new Set(inputsOf(user))) {
        if (!users.has(input)) users.set(input, []);
        users.get(input).push(user);
      }
    }
  }
  return users.get(step) ?? [];
}

function make(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}
const outcome = (step) => make("span", { className: OUTCOMES[step.extra.e] }, step.extra.e);

function row(step) {
  const { e, w } = step.extra;
  const cells = e
    ? [make("span", {}, `${step.block.id}: ${step.title}`), make("b", {}, step.value), make("small", {}, w), outcome(step)]
    : [make("span", {}, step.title), make("span", { innerHTML: step.extra.t && step.value === "—" ? "tabella" : `${step.symbol} = ${step.value}` }),
      make("small", {}, step.id), make("small", {}, step.ref)];
  return make("li", {}, make("a", { href: address(step) }, ...cells));
}

// Long lists are shown a page at a time, so that their length costs nothing.
function paged(items, parent, button, render) {
  let shown = 0;
  button.onclick = () => {
    parent.append(...items.slice(shown, shown += PAGE).map(render));
    button.hidden = shown >= items.length;
  };
  button.onclick();
}

function section(title, items, parent, render) {
  if (!items.length) return [];
  const button = make("button", {}, "Mostra altri");
  paged(items, parent, button, render);
  return [make("h3", {}, `${title} (${items.length})`), parent, button];
}

function refresh() {
  const terms = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const failuresOnly = byId("failures").checked;
  const text = (step) => step.text ??= `${step.id} ${step.title} ${step.clause} ${step.extra.w ?? ""}`.toLowerCase();
  const matches = (step) => terms.every((term) => step.ref === term || text(step).includes(term));
  let found = checks.filter((step) => matches(step) && (!failuresOnly || step.extra.e === "non verificato"));
  const count = `Verifiche, dalla più sfruttata: ${found.length}`;
  const others = terms.length && !failuresOnly ? steps.filter((step) => !step.extra.e && matches(step)) : [];
  byId("count").textContent = count + (others.length ? `; altri passi: ${others.length}` : "");
  found = found.concat(others);
  byId("list").replaceChildren();
  paged(found, byId("list"), byId("more"), row);
}

function mathematics(step, inputs) {
  const link = (index, html) => `<a href="${address(inputs[index])}">${html}</a>`;
  const fill = (template, leaf) => template.replace(/\{(\d+)\}/g, (_, index) => link(index, leaf(index)));
  const symbol = (index) => inputs[index].symbol;
  if (step.extra.e) {
    const named = (index) => `${link(index, symbol(index))} = ${inputs[index].value}`;
    return inputs.length ? [`domanda ${named(0)}`, `capacità ${named(1)}`, `D/C = <b>${step.value}</b>`] : [];
  }
  if (step.extra.f === undefined) return step.extra.t && step.value === "—" ? [] : [`${step.symbol} = <b>${step.value}</b>`];
  const [formula, condition] = step.block.formulas[step.extra.f], { v, b } = step.extra;
  const number = (index) => (v[index].startsWith("−") || v[index].includes("·") ? `(${v[index]})` : v[index]);
  return [
    `${step.symbol} = ${fill(formula, symbol)}`, `= ${fill(formula, number)}`,
    `${b ? `= ${b} ` : ""}= <b>${step.value}</b>`, ...(condition ? [`per ${fill(condition, symbol)}`] : []),
  ];
}

function show() {
  let name = location.hash.slice(1);
  try { name = decodeURIComponent(name); } catch { /* a malformed link names no step */ }
  const step = byName.get(name), article = byId("step");
  if (!step) {
    const hint = "Scegli una verifica a sinistra, poi fai clic su un simbolo per risalire al passo che lo produce.";
    article.replaceChildren(make("p", {}, name ? `Il passo «${name}» non esiste in questa traccia.` : hint));
    return;
  }
  const inputs = inputsOf(step), { e, w, n, o, t } = step.extra;
  const meta = [`rif. ${step.ref}`, step.kind, step.clause, o].filter(Boolean).join(" · ");
  const table = t && make("table", {}, make("tr", {}, ...t[0].map((head) => make("th", { innerHTML: head }))));
  article.replaceChildren(
    make("h2", {}, step.title),
    make("p", { className: "meta" }, make("a", { href: address(step), title: "Collegamento a questo passo" }, step.id), ` · ${meta}`),
    make("div", { className: "math", innerHTML: mathematics(step, inputs).map((line) => `<div>${line}</div>`).join("") }),
    make("p", {}, ...(e ? [outcome(step), ` (${w}) `] : []), n ?? ""),
    ...(t ? section("Valori", t.slice(1), table, (cells) => make("tr", {}, ...cells.map((cell) => make("td", {}, cell)))) : []),
    ...section("Deriva da", [...new Set(inputs)], make("ol", { id: "inputs" }), row),
    ...section("È usato da", usersOf(step), make("ol", { id: "users" }), row),
  );
  article.scrollTop = 0;
  for (const link of byId("list").querySelectorAll("a")) link.classList.toggle("current", link.hash === address(step));
}

byId("search").addEventListener("input", refresh);
byId("failures").addEventListener("change", refresh);
addEventListener("hashchange", show);
refresh();
show();
