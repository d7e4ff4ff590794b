// Puts the editor together, and gives the keys their meanings.

import { call } from "./api.js";
import { inTurn, remove } from "./changes.js";
import { check, drawMarks } from "./check.js";
import { attempt, byId } from "./dom.js";
import { chooseFile, drawName, open, save, startNew } from "./files.js";
import { drawFloors } from "./floors.js";
import { drawGuesses } from "./guesses.js";
import { drawSource, followSource } from "./importing.js";
import { drawPanel } from "./panel.js";
import { draw, fit, map } from "./plan.js";
import { drawTools, type, use } from "./pointer.js";
import { run } from "./run.js";
import { drawHandles, nudge } from "./selecting.js";
import { drawFire } from "./smoke.js";
import { history, on, select, state, travel, workChanged } from "./store.js";
import { TOOLS } from "./tools.js";

/** By the id of their button. Each waits for edits that are under way. @type {Record<string, () => unknown>} */
const COMMANDS = {
  new: startNew,
  open: chooseFile,
  save: () => save(false),
  "save-as": () => save(true),
  undo: () => travel("undo"),
  redo: () => travel("redo"),
  run,
};

/** With Ctrl or Command. @type {Record<string, string>} */
const SHORTCUTS = {
  o: "open",
  s: "save",
  S: "save-as",
  z: "undo",
  Z: "redo",
  y: "redo",
  Enter: "run",
};

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @param {string} name */
const command = (name) => attempt(() => inTurn(() => {}).then(COMMANDS[name]));

/** Says whether the key has a meaning on the plan. @param {string} key */
function press(key) {
  const selected = state.selected;
  const tool = Object.keys(TOOLS).find(
    (name) => TOOLS[name].key === key.toLowerCase() && (name !== "Scale" || state.work.picture),
  );
  if (type(key)) return true;
  if (tool) use(tool);
  else if (key === "Escape") {
    use("Select");
    select(undefined);
  } else if (selected && ["Delete", "Backspace"].includes(key)) attempt(() => remove(selected));
  else if (selected && ARROWS[key]) attempt(() => nudge(ARROWS[key]));
  else if (ARROWS[key]) map.panBy([80 * ARROWS[key][0], -80 * ARROWS[key][1]]);
  else if (["+", "-"].includes(key)) map.setZoom(map.getZoom() + (key === "+" ? 0.5 : -0.5));
  else if (key === "0") fit();
  else return false;
  return true;
}

document.addEventListener("keydown", (event) => {
  const field =
    event.target instanceof HTMLElement && event.target.matches("input, select, textarea")
      ? event.target
      : undefined;
  const name = SHORTCUTS[event.key];
  if (document.querySelector("dialog[open]")) return;
  if (event.ctrlKey || event.metaKey) {
    if (name && !(field && ["undo", "redo"].includes(name))) {
      event.preventDefault();
      field?.blur();
      command(name);
    }
  } else if (field ? event.key === "Escape" : press(event.key)) {
    event.preventDefault();
    field?.blur();
  }
});

for (const name of Object.keys(COMMANDS)) byId(name).onclick = () => command(name);
for (const listener of [
  draw,
  drawHandles,
  drawMarks,
  drawFire,
  drawFloors,
  drawTools,
  drawPanel,
  drawSource,
  drawGuesses,
  drawName,
])
  on("view", listener);
on("view", () => {
  byId("undo").toggleAttribute("disabled", history.undo.length === 0);
  byId("redo").toggleAttribute("disabled", history.redo.length === 0);
});
on("work", check);
on("work", () => attempt(followSource));
map.on("moveend", drawHandles);

await attempt(async () => {
  state.schema = await (await fetch("scenario.schema.json")).json();
  const { file, draft } = await call("start");
  Object.assign(state, draft);
  use(draft.work || file ? "Select" : "Room");
  if (file && !draft.work) await open(file).finally(workChanged);
  else workChanged();
  fit();
});
document.body.dataset.ready = "true";
