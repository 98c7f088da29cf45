// Runs the page's tables over some text. Nothing here touches the document.
//
// A run is a list of walks, one for each try at a token. A walk has `start` and `end` (indexes
// into the units), an `outcome`, its `steps` and the sentences `why`. `lastMatch` is the step
// that won, if any, and `item` is what `lexgen run` would give.
"use strict";

// Fallback makes the number of steps quadratic in the input.
const MAX_STEPS = 100000;

// Splits text into what the automaton reads: characters, or bytes.
function toUnits(data, text) {
  const symbolOf = (code) =>
    data.alphabet.findIndex(({ ranges }) => ranges.some(([low, high]) => low <= code && code <= high));
  const symbols = new Map();
  const encoder = new TextEncoder();
  const units = [];
  for (const character of text) {
    const codes = data.machine.bytes ? encoder.encode(character) : [character.codePointAt(0)];
    codes.forEach((code, index) => {
      if (!symbols.has(code)) symbols.set(code, symbolOf(code));
      units.push({ code, symbol: symbols.get(code), text: index === 0 ? character : "" });
    });
  }
  return units;
}

function quote(units, start, end) {
  const text = units
    .slice(start, Math.min(end, start + 60))
    .map((unit) => unit.text)
    .join("");
  return JSON.stringify(end - start > 60 ? text + "…" : text);
}

function listed(names) {
  return names.slice(0, 12).join(", ") + (names.length > 12 ? ` and ${names.length - 12} more` : "");
}

// A regex's automaton, on all of its paths at once. Its longest matches are the tokens.
function runAutomaton({ states, starts }, units) {
  const END = null;
  const closure = (ids, next) => {
    const [all, edges] = [new Set(ids), []];
    for (const id of all) {
      for (const { to, symbols, lookahead } of states[id].transitions) {
        if (symbols || (lookahead && !lookahead.includes(next))) continue;
        all.add(to);
        edges.push([id, to]);
      }
    }
    return { ids: [...all].sort((a, b) => a - b), edges };
  };
  const accepts = (ids) => closure(ids, END).ids.some((id) => states[id].accepting);
  const first = starts.map(({ state }) => state);
  const walks = [];
  let budget = MAX_STEPS;
  let accepted = units.length === 0 && accepts(first);
  for (let start = 0; (start < units.length || walks.length === 0) && budget > 0; start = walks.at(-1).end) {
    const steps = [];
    let [ids, taken, longest] = [first, [], start];
    for (let at = start; ; at++, budget--) {
      const next = at < units.length ? units[at].symbol : END;
      const open = closure(ids, next);
      const matches = accepts(ids);
      if (matches) longest = at;
      steps.push({ at, states: open.ids, edges: taken.concat(open.edges), facts: { Matches: matches ? "yes" : "no" } });
      if (next === END || ids.length === 0) break;
      taken = open.ids.flatMap((id) =>
        states[id].transitions.filter(({ symbols }) => symbols?.includes(next)).map(({ to }) => [id, to]),
      );
      ids = [...new Set(taken.map(([, to]) => to))];
    }
    accepted ||= start === 0 && longest > 0 && longest === units.length;
    const matched = longest > start || (units.length === 0 && accepted);
    const why = matched ? `The longest match is ${quote(units, start, longest)}.` : "No match starts here.";
    const end = Math.max(longest, Math.min(start + 1, units.length));
    const lastMatch = matched ? steps[longest - start] : undefined;
    walks.push({
      start,
      end,
      steps,
      lastMatch,
      outcome: matched ? "token" : "error",
      label: matched ? "match" : "no match",
      colour: walks.length % 2,
      why: [why],
    });
    if (units.length === 0) break;
  }
  return { walks, complete: budget > 0, summary: `As a whole, the input is ${accepted ? "accepted" : "rejected"}.` };
}

// What an anchor can know of a character, as the generator numbers it. `sides` has the rest, by symbol.
const [LINE_FEED, NOTHING, RETURN, RETURN_LINE_FEED] = [1, 2, 3, 6];

function sideOf(sides, unit) {
  if (unit === undefined) return NOTHING;
  return { 10: LINE_FEED, 13: RETURN }[unit.code] ?? sides[unit.symbol];
}

// What a lexer checks in the text after a match.
function lookahead({ contexts, sides }, units) {
  const ends = (state, from, to) => {
    const found = [];
    for (let at = from; state !== 0; state = contexts[state].next[units[at++].symbol]) {
      if (contexts[state].accepting) found.push(at);
      if (at === to) break;
    }
    return found;
  };
  const atEdge = (edges, at) => {
    const isCrLf = units[at]?.code === 13 && units[at + 1]?.code === 10;
    const after = isCrLf ? RETURN_LINE_FEED : sideOf(sides, units[at]);
    return ((edges[sideOf(sides, units[at - 1])] >> after) & 1) === 1;
  };
  return {
    holds(guard, at) {
      if (!guard) return true;
      if (guard.not === undefined) return atEdge(guard.edge, at);
      return !ends(guard.not, at, units.length).some((end) => atEdge(guard.edge, end));
    },
    endOfHead(split, start, end) {
      if (!split) return end;
      if (split.headLength !== undefined) return start + split.headLength;
      if (split.contextLength !== undefined) return end - split.contextLength;
      return ends(split.head, start, end).findLast((at) => at > start && ends(split.context, at, end).includes(end));
    },
  };
}

// One try at a token: the steps, and the match that wins, if any.
function attempt(machine, units, start, state) {
  const { states, rules } = machine;
  const after = lookahead(machine, units);
  const names = (ids) => listed(ids.map((id) => rules[id].name));
  const [steps, lengths, refused] = [[], new Map(), new Map()];
  let best;
  for (let at = start, edges = []; ; at++) {
    const { name, matched, alive, next } = states[state];
    const valid = matched.filter((id) => after.holds(rules[id].guard, at));
    matched.forEach((id) => (valid.includes(id) ? lengths : refused).set(id, at));
    if (valid.length > 0) best = { rule: valid[0], end: at };
    steps.push({
      at,
      states: name === null ? [] : [state],
      edges,
      alive,
      facts: { Matches: names(valid), "Still alive": names(alive) },
    });
    if (at === units.length || alive.length === 0 || name === null) break;
    edges = [[state, next[units[at].symbol]]];
    state = next[units[at].symbol];
  }
  const why = [];
  const furthest = steps.findLast((step) => step.states.length > 0) ?? steps[0];
  if (furthest.at > (best?.end ?? start)) {
    const fallback = best ? `, so the lexer falls back to ${quote(units, start, best.end)}` : "";
    why.push(`Reading on to ${quote(units, start, furthest.at)} gave no match${fallback}.`);
  }
  for (const [id, end] of refused) {
    const wouldWin = !best || end > best.end || (end === best.end && id < best.rule);
    if (wouldWin) why.push(`${rules[id].name} fits ${quote(units, start, end)}, but ${rules[id].guard.text}.`);
  }
  if (!best) return { steps, why, end: Math.max(start + 1, machine.longErrors ? furthest.at : 0) };
  const winner = rules[best.rule];
  why.push(`${winner.name} wins with ${quote(units, start, best.end)}, the longest match.`);
  lengths.delete(best.rule);
  for (const [id, end] of lengths) {
    const { name, line } = rules[id];
    why.push(
      end < best.end
        ? `${name} matches only ${quote(units, start, end)}.`
        : `${name} (line ${line}) matches the same text, but comes later.`,
    );
  }
  const end = after.endOfHead(winner.split, start, best.end);
  if (end < best.end) why.push(`${quote(units, end, best.end)} is trailing context, and is given back.`);
  return { steps, why, rule: best.rule, end, lastMatch: steps[best.end - start] };
}

// The longest match at `start` of each rule that is off in `row`, but on in one of the `others`.
function missedMatches(machine, units, start, row, others) {
  const { states, rules } = machine;
  const after = lookahead(machine, units);
  const ends = new Map();
  let steps = 0;
  for (let state of others) {
    for (let at = start; at < units.length && states[state].alive.length > 0; steps++) {
      state = states[state].next[units[at++].symbol];
      for (const id of states[state].matched) {
        if (rules[id].offRows.includes(row) && after.holds(rules[id].guard, at)) ends.set(id, at);
      }
    }
  }
  return { ends, steps };
}

function runLexer(machine, units) {
  const { modes, rules } = machine;
  const [walks, stack] = [[], []];
  let [mode, at, kept, budget] = [machine.firstMode, 0, 0, MAX_STEPS];
  // A mode has a row of starts for each class of previous token.
  let [row, previous] = [0, null];
  const current = () => modes[mode].rows[row];
  const mark = machine.bytes ? [0xef, 0xbb, 0xbf] : [0xfeff];
  const hasMark = machine.heedsMark && mark.every((code, index) => units[index]?.code === code);

  const record = (walk, outcome, label, kind = null) => {
    if (outcome === "token" || outcome === "error") walk.item = { kind, start: kept, end: walk.end };
    if (outcome !== "more") kept = walk.end;
    walks.push(Object.assign(walk, { outcome, label, colour: walk.rule }));
    at = walk.end;
    budget -= walk.steps.length;
  };
  // Returns whether a mode was popped.
  const apply = (walk) => {
    const { change, outcome, message, name, kind, nextRow } = rules[walk.rule];
    if (change?.pop ? stack.length === 0 : change?.push !== undefined && stack.length >= machine.maxDepth) {
      walk.why.push(change.pop ? "Error: there is no mode to pop." : "Error: the mode stack is full.");
      record(walk, "error", "error");
      return false;
    }
    if (change?.push !== undefined) stack.push(mode);
    if (change) mode = change.pop ? stack.pop() : (change.push ?? change.goto);
    if (change) walk.why.push(`The mode is now ${modes[mode].name}.`);
    if (outcome === "more") walk.why.push("The text is kept for the next match.");
    if (outcome === "error") walk.why.push(`Error: ${message}.`);
    if (nextRow !== null) [row, previous] = [nextRow, kind];
    record(walk, outcome, name, outcome === "token" ? kind : null);
    return Boolean(change?.pop);
  };

  // A walk that reads nothing.
  const still = (why) => ({ start: at, end: at, mode, steps: [{ at, states: [], edges: [], facts: {} }], why: [why] });

  const startOf = ({ starts }, from) =>
    starts[from === mark.length && hasMark ? NOTHING : sideOf(machine.sides, units[from - 1])];

  // Names each rule that would have won, but for the previous token.
  const addMissed = (walk) => {
    const others = new Set(modes[mode].rows.map((other) => startOf(other, at)));
    others.delete(startOf(current(), at));
    const { ends, steps } = missedMatches(machine, units, at, row, others);
    const best = walk.lastMatch?.at ?? at;
    const cause = previous === null ? "there is no previous token" : `the previous token is ${previous}`;
    for (const [id, end] of ends) {
      if (end > best || (end === best && id < walk.rule))
        walk.why.unshift(`${rules[id].name} fits ${quote(units, at, end)}, but its \`after\` turns it off: ${cause}.`);
    }
    budget -= steps;
  };
  const applyOtherwise = (walk, rule) => {
    let end = at + 1;
    for (; end < units.length; end++) {
      const next = attempt(machine, units, end, startOf(current(), end));
      budget -= next.steps.length;
      if (next.rule !== undefined) break;
      if (budget <= 0) return;
    }
    walk.why.push(`No pattern matches here, so the \`otherwise\` of ${rules[rule].name} takes ${quote(units, at, end)}.`);
    apply({ ...walk, rule, end });
  };

  if (hasMark && machine.skipsMark)
    record({ ...still("`bom = skip` skips the byte-order mark."), end: mark.length }, "skip", "byte-order mark");
  while (at < units.length && budget > 0) {
    const walk = { start: at, mode, ...attempt(machine, units, at, startOf(current(), at)) };
    addMissed(walk);
    if (walk.rule !== undefined) {
      apply(walk);
    } else if (at === 0 && hasMark) {
      walk.why.push("No rule matches the byte-order mark, so it is skipped.");
      record({ ...walk, end: mark.length }, "skip", "byte-order mark");
    } else if (current().otherwise !== null) {
      applyOtherwise(walk, current().otherwise);
    } else {
      walk.why.push(`No rule matches, so ${quote(units, kept, walk.end)} is an error.`);
      record(walk, "error", "error");
    }
  }
  const complete = at === units.length;
  for (let popped = complete; popped && current().eof !== null;) {
    const rule = current().eof;
    popped = apply({ ...still(`The input ends, and ${rules[rule].name} is this mode's eof rule.`), rule });
  }
  if (complete && kept < at)
    record(still(`The input ends with ${quote(units, kept, at)} still kept, which is an error.`), "error", "error");

  const count = (outcome) => {
    const number = walks.filter((walk) => walk.outcome === outcome).length;
    return `${number} ${outcome}${number === 1 ? "" : "s"}`;
  };
  return { walks, complete, summary: `${count("token")}, ${count("error")}. Actions do not run here.` };
}

function run(data, text) {
  const units = toUnits(data, text);
  return { units, ...(data.machine.kind === "lexer" ? runLexer : runAutomaton)(data.machine, units) };
}
