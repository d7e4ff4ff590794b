// An imported drawing: its options, and the roles of its layers.

import { call } from "./api.js";
import { agrees, attempt, button, buttons, byId, field, fill, muted, tag } from "./dom.js";
import { floorIndex, list } from "./items.js";
import { folded } from "./panel.js";
import { fit, highlight, overlay, words } from "./plan.js";
import { edit, emptyWork, select, state } from "./store.js";

/** @typedef {Record<string, string[]>} Options */

/** An option with its value, as the import's advice prints it. */
const ADVISED =
  /--(unit|drawing|most-dropped|widest-opening|level|open|outdoors|void|crop)[= ](-?\d[\d.,+-]*\d|\d|us-ft|[cdm]?m\b|in\b|ft\b|yd\b|all\b)/g;

/** These add to earlier values of their name. */
const REPEATED = ["open", "outdoors", "void"];

/** The option that gives each role. @type {Record<string, string>} */
const ROLES = { wall: "walls", door: "doors", other: "", ignored: "ignore" };

/** The import whose drawing is shown. */
let drawn = "";

/** Takes the server's answer to an import. @type {(file: string, options: Options, opened: any) => void} */
export function adopt(file, options, opened) {
  const scenario = opened.scenario ?? emptyWork().scenario;
  state.drawing = { layers: opened.layers, sheets: opened.sheets };
  drawn = JSON.stringify([file, options]);
  Object.assign(state.work, {
    scenario,
    source: { file, options, advice: opened.advice, made: JSON.stringify(scenario) },
  });
  state.floor = Math.max(0, floorIndex(scenario.exits?.[0]?.floor));
  state.selected = undefined;
}

/** After an undo or a reload, the drawing may be that of other options. */
export async function followSource() {
  const source = state.work.source;
  const wanted = source ? JSON.stringify([source.file, source.options]) : "";
  if (wanted !== drawn) {
    drawn = wanted;
    const { layers, sheets } = source ? await call("open", source) : { layers: [], sheets: [] };
    if (drawn === wanted) {
      state.drawing = { layers, sheets };
      select(state.selected);
    }
  }
}

/** @param {Options} changes */
async function again(changes) {
  const source = state.work.source;
  if (
    !source ||
    (JSON.stringify(state.work.scenario) !== source.made &&
      !(await agrees(
        "Import again?",
        "What you have changed since the import is replaced. Undo brings it back.",
        "Import again",
      )))
  )
    return;
  const options = Object.fromEntries(
    Object.entries({ ...source.options, ...changes }).filter(([, values]) => values.length > 0),
  );
  const file = state.file;
  byId("source").inert = true;
  byId("bound").ariaBusy = "true";
  const opened = await call("open", { file: source.file, options }).finally(() => {
    byId("source").inert = false;
  });
  // Another file may have been opened meanwhile.
  if (state.file !== file) return;
  const wasEmpty = !state.work.scenario.floors[0]?.walkable;
  edit(() => adopt(source.file, options, opened));
  if (wasEmpty || ["unit", "drawing", "crop"].some((key) => key in changes)) fit();
}

/** A button for each option that a text advises. @param {string} text */
export function advised(text) {
  const options = state.work.source?.options;
  const found = new Map([...text.matchAll(ADVISED)].map((match) => [match[0], match]));
  return [...(options ? found.values() : [])].map(([all, key, value]) => {
    const apply = button(`Apply ${all}`, () =>
      again({ [key]: [...(REPEATED.includes(key) ? (options?.[key] ?? []) : []), value] }),
    );
    const [x, y] = value.split(",").map(Number);
    apply.onmouseenter = () =>
      overlay("layer", REPEATED.includes(key) ? [words([x, y], "here", "pin orange")] : []);
    apply.onmouseleave = () => highlight([]);
    return apply;
  });
}

/** Naming one wall or door layer replaces the guess for all, so all are named. @type {(name: string, role: string) => Promise<void>} */
function assign(name, role) {
  const layers = state.drawing.layers.map((layer) =>
    layer.name === name ? { ...layer, role } : layer,
  );
  return again(
    Object.fromEntries(
      Object.entries(ROLES)
        .filter(([, option]) => option)
        .map(([one, option]) => [
          option,
          layers
            .filter((layer) => layer.role === one)
            .map((layer) => layer.name.replaceAll(",", "*")),
        ]),
    ),
  );
}

/** @param {import("./store.js").Layer} layer */
const layerRow = (layer) =>
  tag(
    "div",
    {
      className: "layer",
      onmouseenter: () => highlight(layer.lines),
      onmouseleave: () => highlight([]),
    },
    tag("span", {}, layer.name),
    ...Object.keys(ROLES).map((role) =>
      button(role, () => assign(layer.name, role), role === layer.role),
    ),
  );

/** @type {(label: string, key: string) => HTMLElement} */
function option(label, key) {
  const input = tag("input", {
    name: `import.${key}`,
    value: state.work.source?.options[key]?.join(",") ?? "",
  });
  input.onchange = () => attempt(() => again({ [key]: input.value.trim() ? [input.value] : [] }));
  return field(label, input);
}

/** Its first line says what to do. The rest comes up again once that is done. @param {string} text */
function refusal(text) {
  const [first, ...rest] = text.split("\n");
  const offers = advised(first);
  return tag(
    "div",
    { className: "fault" },
    first,
    buttons(...(offers.length > 0 ? offers : advised(text))),
    rest.length > 0 && folded("More", () => [muted(rest.join("\n"))]),
  );
}

export function drawSource() {
  const { source, picture, scenario } = state.work;
  const offers = list(scenario.notes)
    .map(String)
    .filter(
      (note) =>
        advised(note).length > 0 && !list(scenario.guesses).some((guess) => guess.text === note),
    );
  // The page has its own words for a plan that lacks people or exits.
  const advice = source?.advice.filter((text) => !/^It has no (people|exits)/.test(text)) ?? [];
  const isDxf = /\.dxf$/i.test(source?.file ?? "");
  fill(
    byId("source"),
    picture && tag("h2", {}, picture.file),
    picture &&
      !picture.scaled &&
      tag(
        "div",
        { className: "guess" },
        "The picture has no scale yet. Choose Scale (M), and click two points whose distance you know.",
      ),
    picture && buttons(button("Remove the picture", () => edit(() => delete state.work.picture))),
    source && tag("h2", {}, source.file),
    ...(source && JSON.stringify(scenario) === source.made ? advice : []).map((text) =>
      refusal(text),
    ),
    source && option("People, spread evenly", "people"),
    state.drawing.layers.length > 0 &&
      folded("Layers", () => [
        muted("Point at a layer to see it, and click its role."),
        ...state.drawing.layers.map(layerRow),
      ]),
    offers.length > 0 &&
      source &&
      folded("Openings and other choices", () =>
        offers.map((note) => tag("div", { className: "guess" }, note, buttons(...advised(note)))),
      ),
    source &&
      folded("Import options", () => [
        option("Unit", "unit"),
        ...(isDxf
          ? [option("Drawing", "drawing"), option("Wall layers", "walls")]
          : [option("Levels", "level")]),
        buttons(
          button("Reset all", () =>
            again(Object.fromEntries(Object.keys(source.options).map((key) => [key, []]))),
          ),
        ),
      ]),
  );
}
