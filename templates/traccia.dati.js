"use strict";
// Each JSON block is one element, or a string that holds it deflated. Its `counts` are of checks passed,
// failed and not run; a view is [title, sticks], and a stick [member, x0, y0, x1, y1, place of its label].
// A step is [id, kind, symbol, title, clause, value, inputs, extra, reference]; kind to clause index the
// block's words. In `extra`:
//   f, v, b, q   a formula: its index, its numbers, its result in their units, whether it is a residual
//   y            its inputs' symbols, where two of their own would read alike
//   e, w, c, s   a check: its outcome, its place or else its combination, its combination, its severity
//   g, x         its index in GROUPS, if it is the element's own; demand and capacity, if it is omitted
//   n, o, t      a note, a source, a table
// Only symbols, values, formulas and a table's heads are markup, and those are the program's own:
// all that may hold the user's text is set as text.
const PAGE = 150;
const OUTCOMES = { "verificato": "ok", "non verificato": "no", "non eseguita": "skip" };
const GROUPS = ["Resistenza", "Esercizio", "Dettagli costruttivi", "Non eseguite"];
const byId = (id) => document.getElementById(id);
const steps = [], byName = new Map(), blocks = new Map();

const failed = (step) => step.extra.e === "non verificato";
const worseFirst = (a, b) => b.extra.s - a.extra.s || !!a.extra.x - !!b.extra.x;
const inputsOf = (step) => step.inputs.map((ref) => byName.get(ref));
const address = (step) => "#" + encodeURIComponent(step.id).replaceAll("%2F", "/").replaceAll("%40", "@");
// Of checks in order, the one that speaks for them: a failure, or else the least margin of safety.
const leading = (checks) => checks.find(failed) ?? checks.find((check) => check.extra.g < 2);

function unpacked(script) {
  const data = JSON.parse(script.textContent);
  if (typeof data !== "string") return data;
  const text = atob(data), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"))).json();
}

async function read() {
  const scripts = [...document.querySelectorAll('script[type="application/json"]')];
  for (const block of await Promise.all(scripts.map(unpacked))) {
    const { words } = block;
    block.steps = block.steps.map(([id, kind, symbol, title, clause, value, inputs, extra, ref]) => {
      const step = {
        block, value, inputs, extra, id: block.prefix + id, ref,
        kind: words[kind], symbol: words[symbol], title: words[title], clause: words[clause],
      };
      steps.push(step);
      byName.set(step.id, step).set(step.ref, step);
      return step;
    });
    block.checks = block.steps.filter((step) => step.extra.g !== undefined).sort(worseFirst);
    block.members = [];
    blocks.set(block.id, block);
    if (block.owner) blocks.get(block.owner).members.push(block);
  }
  return [...blocks.values()].flatMap((block) => block.checks).sort(worseFirst);
}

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
const isTable = (step) => step.extra.t && step.value === "—";

function row(step, named = true) {
  const { e, w } = step.extra;
  const cells = e
    ? [make("span", {}, named ? `${step.block.id}: ${step.title}` : step.title), make("b", {}, step.value), make("small", {}, w), outcome(step)]
    : [make("span", {}, step.title), make("span", { innerHTML: isTable(step) ? "tabella" : `${step.symbol} = ${step.value}` }),
      make("small", {}, step.id), make("small", {}, step.ref)];
  return make("li", {}, make("a", { href: address(step) }, ...cells));
}

// Long lists are shown a page at a time, so that their length costs nothing.
function paged(items, parent, button, render) {
  let shown = 0;
  button.onclick = () => {
    parent.append(...items.slice(shown, shown += PAGE).map((item) => render(item)));
    button.hidden = shown >= items.length;
  };
  button.onclick();
}
