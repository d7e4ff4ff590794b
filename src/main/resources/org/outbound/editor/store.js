// The work in hand, and its history. The scenario is the file's own JSON, so no key gets lost.

import { call } from "./api.js";

/**
 * @typedef {object} Work What undo restores.
 * @property {any} scenario
 * @property {{file: string, options: Record<string, string[]>, advice: string[], made: string}} [source] The import that made it.
 * @property {{file: string, width: number, height: number, metres: number, origin: [number, number], scaled: boolean}} [picture] To trace over: its pixels, their size and its lower left corner.
 */
/** @typedef {{name: string, role: string, lines: number[][]}} Layer */
/** @typedef {{path: (string | number)[], part?: number}} Choice An item of the scenario, or one part of a shape. */

const MOST_STEPS = 200;

/** @returns {Work} */
export const emptyWork = () => ({
  scenario: { format: 1, floors: [{ id: "ground" }], exits: [], occupants: [] },
});

export const state = {
  work: emptyWork(),
  /** The scenario's file, and its stamp and scenario when it was opened or saved. */
  file: { name: "", stamp: "", saved: JSON.stringify(emptyWork().scenario) },
  /** @type {Record<string, string>} Plain WKT for shapes that are in a file or spelt otherwise. */
  shapes: {},
  /** @type {{layers: Layer[], sheets: {name: string, lines: number[][]}[]}} */
  drawing: { layers: [], sheets: [] },
  /** @type {{floor: number, ends: [number, number][]}[]} Doorways that are no listed door, as the last check found them. */
  gaps: [],
  /** @type {any} */
  schema: {},
  floor: 0,
  /** @type {Choice | undefined} */
  selected: undefined,
};

/** @type {{undo: string[], redo: string[]}} */
export const history = { undo: [], redo: [] };

/** @type {{work: (() => void)[], view: (() => void)[]}} */
const listeners = { work: [], view: [] };

let kept = Promise.resolve();

/** Listens for edits, or for anything that changes what is shown. @type {(kind: "work" | "view", listener: () => void) => void} */
export function on(kind, listener) {
  listeners[kind].push(listener);
}

export function viewChanged() {
  state.floor = Math.max(0, Math.min(state.floor, (state.work.scenario.floors?.length ?? 0) - 1));
  if (state.selected && at(state.selected.path) === undefined) state.selected = undefined;
  for (const listener of listeners.view) listener();
}

export function workChanged() {
  viewChanged();
  for (const listener of listeners.work) listener();
  const { work, file, shapes, floor } = state;
  // In order, so that the last draft is the one that stays. The check reports a lost server.
  kept = kept.then(() => call("draft", { work, file, shapes, floor })).catch(() => {});
}

/** One step that can be undone. @param {(scenario: any) => void} change */
export function edit(change) {
  const before = JSON.stringify(state.work);
  try {
    change(state.work.scenario);
  } catch (fault) {
    state.work = JSON.parse(before);
    viewChanged();
    throw fault;
  }
  if (JSON.stringify(state.work) !== before) {
    history.undo = [...history.undo.slice(1 - MOST_STEPS), before];
    history.redo = [];
  }
  workChanged();
}

/** @param {"undo" | "redo"} way */
export function travel(way) {
  const work = history[way].pop();
  if (work) {
    history[way === "undo" ? "redo" : "undo"].push(JSON.stringify(state.work));
    state.work = JSON.parse(work);
    state.selected = undefined;
    workChanged();
  }
}

/** @param {Choice | undefined} choice */
export function select(choice) {
  state.selected = choice;
  viewChanged();
}

export const isUnsaved = () => JSON.stringify(state.work.scenario) !== state.file.saved;

/** @type {(path: (string | number)[]) => any} */
export const at = (path) => path.reduce((node, key) => node?.[key], state.work.scenario);

/** Undefined removes the key or the entry. @type {(path: (string | number)[], value: unknown) => void} */
export function put(path, value) {
  const key = path[path.length - 1];
  const above = path.slice(0, -1);
  if (value !== undefined) {
    if (at(above) == null) put(above, typeof key === "number" ? [] : {});
    at(above)[key] = value;
  } else if (Array.isArray(at(above))) {
    at(above).splice(key, 1);
  } else if (at(above)) {
    delete at(above)[key];
  }
}
