// Steps through the parse that trial.rs recorded. A step is a rule to reduce by, or null to shift.

const SHOWN = { stackEntries: 24, tokensBefore: 12, tokensAfter: 24 };

function parseView(section) {
  if (!data.trial) {
    const command = html("pre", {}, "rightmost report GRAMMAR --text 'some input' -o report.html");
    const advice = html(
      "p",
      {},
      "To step through a parse, make this page with an input file or with:",
    );
    fill(
      section,
      html("div", { class: "card" }, html("h2", {}, "No input was given"), advice, command),
    );
    return {};
  }
  const moments = replay(data.trial);
  const last = moments.length - 1;
  const slider = html("input", {
    type: "range",
    min: 0,
    max: last,
    "aria-label": "Step",
    input: () => go(slider.valueAsNumber),
  });
  const counter = aside();
  const action = html("div", { id: "action", "aria-live": "polite" });
  const [input, stack] = [
    html("div", { class: "cells" }),
    html("div", { class: "cells", id: "stack" }),
  ];
  const trees = scroller("Trees on the stack");
  const lastStep = memory("sessionStorage", `step ${location.pathname}`);
  let now = 0;
  const go = (step) => {
    slider.value = now = Math.min(Math.max(step, 0), last);
    lastStep.set(now);
    const [moment, rule] = [moments[now], data.trial.steps[now]];
    const focus = document.activeElement;
    fill(counter, `step ${now} of ${last}`);
    fill(action, nextView(moment, rule));
    fill(input, inputCells(moment.read));
    fill(stack, stackCells(moment.top, rule));
    fill(trees, forestView(moment.top, rule));
    trees.scrollLeft = trees.scrollWidth;
    if (!focus.isConnected) section.focus({ preventScroll: true });
  };
  const contested = range(moments.length).filter((step) => conflictAt(moments[step]));
  const nextConflict = () => go(contested.find((step) => step > now) ?? contested[0]);
  const keys = {
    Home: () => go(0),
    ArrowLeft: () => go(now - 1),
    ArrowRight: () => go(now + 1),
    End: () => go(last),
  };
  const buttons = [
    button("Start", keys.Home),
    button("‹ Back", keys.ArrowLeft),
    button("Step ›", keys.ArrowRight, { id: "step" }),
    button("End", keys.End),
    contested.length > 0 && button("Next conflict", nextConflict),
  ];
  const parts = [
    data.trial.warning && html("p", { class: "notice warning" }, prose(data.trial.warning)),
    html("div", { class: "tools" }, buttons, slider, counter),
    action,
    [html("h3", {}, "Input"), input],
    [html("h3", {}, "Stack"), stack],
    [html("h3", {}, "Trees on the stack"), trees],
  ];
  fill(section, html("div", { class: "card" }, parts));
  go(lastStep.get() ?? 0);
  return { keys };
}

/** The stack and the count of tokens read, before each step and after the last. Stacks share tails. */
function replay({ start, steps }) {
  const moments = [{ top: { state: start }, read: 0 }];
  for (const rule of steps) {
    const { top, read } = moments.at(-1);
    if (rule === null) {
      const { symbol, name, text } = tokenAt(read);
      moments.push({ top: push(top, symbol, { name, text, isTerminal: true }), read: read + 1 });
    } else {
      const { left, right } = data.productions[rule];
      const [below, ...handle] = topEntries(top, right.length + 1);
      const node = { name: nameOf(left), children: handle.map((entry) => entry.node) };
      moments.push({ top: push(below, left, node), read });
    }
  }
  return moments;
}

function push(below, symbol, node) {
  return { below, symbol, node, state: successor(data.states[below.state], symbol) };
}

/** Up to `most` entries from the top of a stack, the lowest first. */
function topEntries(top, most) {
  const entries = [];
  for (let entry = top; entry && entries.length < most; entry = entry.below) entries.push(entry);
  return entries.reverse();
}

/** A token, with its text where its name does not say that. */
function tokenAt(position) {
  const [symbol, text] = data.trial.tokens[position] ?? [END, ""];
  const name = symbol === null ? "not a token" : nameOf(symbol);
  return { symbol, name, text: addsText({ name, text }) ? text : "" };
}

/** The state and the token of the conflict that the parser is at, if it is at one. */
function conflictAt({ top, read }) {
  const place = [top.state, tokenAt(read).symbol];
  return isConflict(...place) && place;
}

function nextView(moment, rule) {
  const conflict = conflictAt(moment);
  const contest = conflict && contestView(...conflict, actionsOf(conflict[0]).get(conflict[1]));
  const notice = contest && html("p", { class: `notice ${CONFLICT_LOOK}` }, contest);
  return [stepView(moment, rule), notice];
}

function stepView({ top, read }, rule) {
  const line = (...content) => html("p", {}, aside("Next"), " ", content);
  if (rule === null) {
    const { symbol } = tokenAt(read);
    const target = successor(data.states[top.state], symbol);
    return line("shift ", symbolsView([symbol], 1), " to ", stateLink(target));
  }
  if (rule !== undefined) return line(actionView({ kind: "reduce", rule }));
  return data.trial.error
    ? html("pre", { class: "notice unresolved" }, data.trial.error)
    : line(html("b", {}, "accept"));
}

/** The top of a stack. What `rule` is about to reduce is marked. */
function shownEntries(top, rule) {
  const entries = topEntries(top, SHOWN.stackEntries);
  const handleStart = entries.length - (data.productions[rule]?.right.length ?? 0);
  return entries.map((entry, index) => ({ ...entry, marked: index >= handleStart }));
}

function stackCells(top, rule) {
  const entries = shownEntries(top, rule);
  const cells = entries.map(({ symbol, state, marked }) =>
    cell(
      symbol === undefined ? "⊥" : symbolView(symbol),
      stateLink(state, String(state)),
      marked && "marked",
    ),
  );
  return [entries[0].below && cell("…", ""), cells];
}

function forestView(top, rule) {
  const entries = shownEntries(top, rule).filter(({ node }) => node);
  const roots = entries.map(({ node, marked }) => ({ ...node, marked }));
  return roots.length ? drawForest(roots) : aside("Nothing has been read yet.");
}

function inputCells(read) {
  const total = data.trial.tokens.length + 1;
  const [from, to] = [
    Math.max(0, read - SHOWN.tokensBefore),
    Math.min(total, read + SHOWN.tokensAfter),
  ];
  const cells = range(to - from).map((offset) => {
    const position = from + offset;
    const { name, text } = tokenAt(position);
    const look = position < read ? "read" : position === read && "marked";
    return cell(html("span", { class: "terminal" }, name), shorten(text), look);
  });
  return [from > 0 && cell("…", ""), cells, to < total && cell("…", "")];
}

function cell(above, below, look = false) {
  return html("span", { class: look }, html("span", {}, above), html("small", {}, below));
}
