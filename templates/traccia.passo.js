// One step, with all that it rests on.
function section(title, items, parent, render) {
  if (!items.length) return [];
  const button = make("button", {}, "Mostra altri");
  paged(items, parent, button, render);
  return [make("h3", {}, title), make("div", { className: "scroll" }, parent), button];
}

const link = (step, html = step.symbol) => `<a href="${address(step)}">${html}</a>`;

// The pieces of a step's equation, each of which may start a line.
function equation(step, head) {
  const inputs = inputsOf(step), { f, v, b, y } = step.extra;
  if (f === undefined) return [`${head} = <b>${step.value}</b>`];
  const fill = (template, leaf) => template.replace(/\{(\d+)\}/g, (_, index) => link(inputs[index], leaf(index)));
  const symbol = (index) => (y ? y[index] : inputs[index].symbol);
  const number = (index) => (v[index].startsWith("−") || v[index].includes("·") ? `(${v[index]})` : v[index]);
  const [formula, condition] = step.block.formulas[f], bare = /^\{\d+\}$/.test(formula);
  return [
    `${head} = ${fill(formula, symbol)}`, ...(bare || !formula.includes("{") ? [] : [`= ${fill(formula, number)}`]),
    `${b && !bare ? `= ${b} ` : ""}= <b>${step.value}</b>`, ...(condition ? [`<small>per ${fill(condition, symbol)}</small>`] : []),
  ];
}

function headline(step) {
  const inputs = inputsOf(step), { e, x } = step.extra;
  if (!e) return isTable(step) ? [] : equation(step, step.symbol);
  const sides = x ?? inputs.map((input) => `${link(input)} = ${input.value}`);
  const names = ["domanda", "capacità", "domanda minima"];
  return sides.length ? [...sides.map((side, i) => `<small>${names[i]}</small> ${side}`), `D/C = <b>${step.value}</b>`] : [];
}

// What `roots` rest on, each after its inputs, and the equilibria that confirm what was iterated.
// It stops at the results of an analysis, which rest on the whole model.
function ancestry(roots, seen) {
  const found = [], scope = (step) => step.id.slice(0, step.id.lastIndexOf("/"));
  const visit = (step) => {
    if (seen.has(step)) return;
    seen.add(step);
    if (step.kind !== "analisi") inputsOf(step).forEach(visit);
    found.push(step);
  };
  roots.forEach(visit);
  for (const solved of found.filter((step) => step.kind === "iterazione")) {
    solved.block.steps.filter((step) => step.extra.q && scope(step) === scope(solved)).forEach(visit);
  }
  return found;
}

const ORIGINS = { analisi: "dall'analisi", iterazione: "per iterazione", progettato: "scelto dal programma", predefinito: "predefinito" };
function line(step) {
  const pieces = isTable(step) ? [link(step, "tabella")] : equation(step, link(step));
  const about = [step.title, step.clause, ORIGINS[step.kind], step.extra.o].filter(Boolean).join(" · ");
  return make("li", { title: step.extra.n ?? "" },
    make("small", {}, make("span", { className: "ref" }, step.ref), ` ${about}`),
    make("div", { className: "line", innerHTML: pieces.map((piece) => `<span>${piece}</span>`).join(" ") }));
}

// A check's own steps come first, so that they fit the screen; what it shares with others follows.
function derivation(step) {
  const inputs = inputsOf(step), seen = new Set([step]);
  const parts = step.extra.e ? [["Domanda", inputs.slice(0, 1)], ["Capacità", inputs.slice(1)]] : [["Deriva da", inputs]];
  const found = parts.map(([title, roots]) => [title, ancestry(roots, seen)]), all = found.flatMap(([, list]) => list);
  const place = (each) => each.id.split("/").slice(0, -1).slice(0, 2).join("/"), places = [step, ...inputs].map(place);
  const worked = (each) => each.extra.f !== undefined || each.kind === "iterazione";
  const own = (each) => inputs.includes(each) || (worked(each) && places.includes(place(each)));
  const list = (title, items, className) => section(title, items, make("ol", { className }), line);
  const rest = all.filter((each) => !own(each));
  return make("div", { id: "derivation" },
    ...found.flatMap(([title, items]) => list(title, items.filter(own), "worked")),
    ...list("Valori comuni ad altri passi", rest.filter(worked), "worked"),
    ...list("Risultati dell'analisi", rest.filter((each) => each.kind === "analisi"), "given"),
    ...list("Dati", rest.filter((each) => !worked(each) && each.kind !== "analisi"), "given"));
}

// The command names a reference where it can: an id may hold characters that a shell would read.
function command(name) {
  const argument = /^\d+:\d+$/.test(name) ? name : /^[\p{L}\d][\p{L}\d ,.@/()_+'-]*$/u.test(name) ? `"${name}"` : "PASSO";
  return [make("p", {}, "Per svolgerlo, nella cartella di questo file:"), make("pre", {}, `rcreport explain . ${argument}`)];
}

function absent(name) {
  const known = (block) => block.condensed && (name.startsWith(block.prefix) || name.startsWith(block.steps[0].ref.replace(/\d+$/, "")));
  return [...blocks.values()].some(known)
    ? [make("p", {}, `Il passo «${name}» non è in questa traccia, che di ogni asta svolge i soli casi determinanti.`), ...command(name)]
    : [make("p", {}, `Il passo «${name}» non esiste in questa traccia.`)];
}

function page(step) {
  const { e, w, c, n, o, t, g, x } = step.extra;
  const meta = [`rif. ${step.ref}`, step.kind, step.clause, o].filter(Boolean).join(" · ");
  const table = t && make("table", {}, make("tr", {}, ...t[0].map((head) => make("th", { innerHTML: head }))));
  const cell = (text) => make("td", { className: /\p{L}/u.test(text) ? "text" : "" }, text);
  const others = g === undefined ? [] : step.block.checks.filter((check) => check !== step && check.symbol === step.symbol);
  const used = e ? [] : usersOf(step);
  return [
    make("h2", {}, e ? `${step.block.id}: ${step.title} ` : step.title, ...(e ? [outcome(step)] : [])),
    make("p", { className: "meta" }, make("a", { href: address(step), title: "Collegamento a questo passo" }, step.id), ` · ${meta}`),
    ...(e ? [make("p", { className: "meta" }, c ? `Posizione: ${w}. Combinazione: ${c}` : `Combinazione: ${w}`)] : []),
    make("div", { className: "math", innerHTML: headline(step).map((piece) => `<span>${piece}</span>`).join(" ") }),
    ...(n ? [make("p", {}, n)] : []),
    ...(e && g === undefined ? [make("p", {}, "Riguarda una proposta del programma, e non concorre all'esito.")] : []),
    ...(x ? [make("p", {}, "Non è il caso determinante: la traccia ne registra solo questi valori."), ...command(step.ref)] : []),
    ...(t ? section(`Valori (${t.length - 1})`, t.slice(1), table, (cells) => make("tr", {}, ...cells.map(cell))) : []),
    derivation(step),
    ...section(`Altri casi (${others.length})`, others, make("ol", { id: "cases", className: "rows" }), (check) => row(check, false)),
    ...section(`È usato da (${used.length})`, used, make("ol", { id: "users", className: "rows" }), row),
  ];
}
