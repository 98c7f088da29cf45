// Shows a run: colours the input, lights the picture, and steps. Text goes in only as text.
(() => {
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("data").textContent);
  const { machine, pictures } = data;
  const figures = [...document.querySelectorAll("#picture figure")];
  const choice = byId("choice");

  // `frames` has each step of each walk, in order; `cells` has an element for each unit.
  let [result, frames, cells, position] = [null, [], [], 0];
  // Until the reader chooses a picture, the page picks one that the walk is in.
  let followsWalk = true;

  function element(tag, text, className = "") {
    return Object.assign(document.createElement(tag), { textContent: text, className });
  }

  function lex() {
    result = run(data, byId("input").value);
    [frames, cells] = [[], []];
    const pieces = document.createDocumentFragment();
    for (const walk of result.walks) {
      const first = frames.length;
      walk.steps.forEach((step) => frames.push({ walk, step }));
      const piece = element("span", walk.start === walk.end && walk.item ? "∎" : "", `piece ${walk.outcome}`);
      piece.title = walk.label;
      // The golden angle keeps neighbouring rules' colours apart.
      piece.style.setProperty("--hue", 200 + 137.5 * (walk.colour ?? 0));
      piece.addEventListener("click", () => show(first));
      for (const { text } of result.units.slice(walk.start, walk.end)) {
        cells.push(piece.appendChild(element("span", text === "\n" ? "↵\n" : text)));
      }
      pieces.append(piece);
    }
    byId("coloured").replaceChildren(pieces);
    byId("summary").textContent = result.complete ? result.summary : "The input is too long to follow to its end.";
    show(0);
  }

  function show(index) {
    position = Math.max(0, Math.min(index, frames.length - 1));
    const frame = frames[position];
    byId("first").disabled = byId("back").disabled = position === 0;
    byId("step").disabled = byId("finish").disabled = position >= frames.length - 1;
    byId("progress").textContent = frame ? `${position + 1} of ${frames.length}` : "";
    cells.forEach((cell, at) => {
      cell.className = frame.walk.start <= at && at < frame.step.at ? "read" : at === frame.step.at ? "next" : "";
    });
    light(frame);
    describe(frame);
  }

  // A walk that is stuck goes back to its last match, so that is the step to light.
  function litStep({ walk, step }) {
    return step.states.length === 0 && walk.lastMatch ? walk.lastMatch : step;
  }

  function describe(frame) {
    const facts = {};
    if (frame) {
      const { walk, step } = frame;
      facts.Mode = machine.modes?.[walk.mode].name;
      facts.Read = quote(result.units, walk.start, step.at);
      const { states } = litStep(frame);
      const names = listed(states.map((id) => machine.states[id].name));
      const renamed = pictures[choice.selectedIndex].renaming[states[0]];
      facts.State = states === step.states ? names || "none" : `none, so back to ${names}`;
      if (renamed && renamed !== names) facts.State += ` (${renamed} in this picture)`;
      Object.assign(facts, step.facts);
      facts.Result = step === walk.steps.at(-1) ? walk.why.join("\n") : "";
    }
    const rows = Object.entries(facts).filter(([, text]) => text);
    byId("status").replaceChildren(...rows.flatMap(([name, text]) => [element("dt", name), element("dd", text)]));
  }

  function bestPicture(walk) {
    const mode = walk?.mode ?? machine.firstMode;
    const rule = walk?.rule ?? walk?.steps.findLast((step) => step.alive?.length)?.alive[0];
    const wishes = [(picture) => picture.mode === mode, (picture) => picture.rule === rule];
    const found = wishes.map((wish) => pictures.findIndex((picture) => picture.drawn && wish(picture)));
    return found.find((index) => index >= 0) ?? 0;
  }

  function light(frame) {
    if (followsWalk) choice.selectedIndex = bestPicture(frame?.walk);
    figures.forEach((figure, index) => (figure.hidden = index !== choice.selectedIndex));
    const [figure, picture] = [figures[choice.selectedIndex], pictures[choice.selectedIndex]];
    const name = (id) => (picture.rule === null ? machine.states[id].name : picture.renaming[id]);
    const step = frame && litStep(frame);
    const states = new Set(step?.states.map(name));
    const edges = new Set(step?.edges.map(([from, to]) => `${name(from)} ${name(to)}`));
    for (const node of figure.querySelectorAll(".state")) node.classList.toggle("lit", states.has(node.dataset.state));
    for (const edge of figure.querySelectorAll(".edge"))
      edge.classList.toggle("lit", edges.has(`${edge.dataset.from} ${edge.dataset.to}`));

    const lit = figure.querySelector(".state.lit")?.getBoundingClientRect();
    const view = figure.getBoundingClientRect();
    if (lit && (lit.left < view.left || lit.right > view.right))
      figure.scrollLeft += lit.left - view.left - view.width / 2;
    if (lit && (lit.top < view.top || lit.bottom > view.bottom))
      figure.scrollTop += lit.top - view.top - view.height / 2;
  }

  function finishToken() {
    const { walk } = frames[position + 1];
    show(frames.findLastIndex((frame) => frame.walk === walk));
  }

  byId("input").value = data.input;
  byId("input").addEventListener("input", lex);
  byId("first").addEventListener("click", () => show(0));
  byId("back").addEventListener("click", () => show(position - 1));
  byId("step").addEventListener("click", () => show(position + 1));
  byId("finish").addEventListener("click", finishToken);
  byId("chooser").hidden = pictures.length === 1;
  byId("fit").addEventListener("change", ({ target }) => byId("picture").classList.toggle("fit", target.checked));
  choice.addEventListener("change", () => {
    followsWalk = false;
    show(position);
  });
  document.addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move && !event.altKey && !event.target.matches("textarea, select")) show(position + move);
  });
  lex();
})();
