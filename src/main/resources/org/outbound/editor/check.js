// After each edit: the faults on the plan or, without any, the lower bound and what decides it.

import { call } from "./api.js";
import { button, buttons, byId, fill, muted, tag } from "./dom.js";
import { extent, line, middle } from "./geometry.js";
import { floors, list, shapesOn } from "./items.js";
import { folded } from "./panel.js";
import { dot, goTo, overlay, sketch, words } from "./plan.js";
import { forgetFire, hideFire, showFire } from "./smoke.js";
import { state, viewChanged } from "./store.js";

/** @typedef {{floor: number, x: number, y: number}} Place */
/** @typedef {{faults?: ({message: string} & Partial<Place>)[], lowerBound?: number | null, crowds?: number, people?: number, deciding?: ({name: string, width: number, stairway: number} & Place)[], gaps?: typeof state.gaps, notes?: string[]}} Answer */

/** Milliseconds of quiet after an edit, so that a held key asks only once. */
const PAUSE = 80;

/** @type {Answer} */
let answer = {};
let asked = 0;

/** @type {number | undefined} */
let previous;

const lacksFloor = () => floors().some((floor) => floor.walkable == null && floor.like == null);

/** What a new plan needs before it has a bound. */
function missing() {
  const { exits, stairways, occupants } = state.work.scenario;
  return [
    lacksFloor() &&
      (state.work.source ? "Settle what stops the import, below." : "Draw a room (R)."),
    list(exits).length === 0 &&
      !list(stairways).some((one) => one.exitWidth) &&
      "Click an outer wall with the Exit tool (E).",
    list(occupants).length === 0 && "Add people (P).",
  ].flatMap((step) => (step ? [step] : []));
}

/** @type {(place: Partial<Place>) => HTMLElement | false} */
const showing = ({ floor, x, y }) =>
  floor !== undefined &&
  floor < floors().length &&
  buttons(
    button("Show", () => {
      goTo(floor, [x ?? 0, y ?? 0]);
      viewChanged();
    }),
  );

function bound() {
  const { lowerBound, crowds, people, deciding = [], notes = [] } = answer;
  const isProvisional =
    list(state.work.scenario.guesses).length > 0 ||
    list(state.work.scenario.exits).some((exit) => exit.guessed);
  const goal = list(state.work.scenario.refuges).length > 0 ? "out or into a refuge" : "out";
  const change = previous !== undefined && lowerBound != null ? lowerBound - previous : 0;
  return [
    tag("h2", {}, isProvisional ? "Lower bound, provisional" : "Lower bound"),
    tag(
      "p",
      {},
      tag(
        "span",
        { className: "time" },
        lowerBound == null ? "Never" : `${lowerBound.toFixed(1)} s`,
      ),
      Math.abs(change) >= 0.05 && ` ${change > 0 ? "+" : "−"}${Math.abs(change).toFixed(1)} s`,
    ),
    muted(
      lowerBound == null
        ? "Somebody has no way to safety, or cannot take it before the doors shut."
        : `No routing gets all ${people} ${goal} sooner (mean of ${crowds} ${crowds === 1 ? "crowd" : "crowds"}). It is no safe figure${state.work.scenario.fire ? ", and leaves out the fire" : ""}: Run gives the time to expect.`,
    ),
    lowerBound != null &&
      tag(
        "p",
        {},
        deciding.length > 0
          ? `It is decided by ${deciding.map((one) => `${one.name} (${one.width.toFixed(2)} m)`).join(", ")}, ringed in red.`
          : "It is decided by the longest walk.",
      ),
    notes.length > 0 && folded("Warnings", () => notes.map((note) => muted(note))),
  ];
}

function report() {
  const faults = (answer.faults ?? []).map((fault, i) =>
    tag("div", { className: "fault" }, `${i + 1}. ${fault.message}`, showing(fault)),
  );
  const steps = missing();
  fill(
    byId("bound"),
    ...(steps.length > 0
      ? [tag("h2", {}, "Still to do"), ...steps.map((step) => tag("p", {}, step)), ...faults]
      : faults.length > 0
        ? [tag("h2", {}, "To mend"), ...faults]
        : bound()),
  );
  byId("bound").ariaBusy = "false";
  drawMarks();
}

/** A stairway's flights are not drawn, so its door stands for them. @type {(one: Place & {stairway: number}) => import("./wkt.js").Point[]} */
const spots = (one) =>
  one.floor === state.floor
    ? [[one.x, one.y]]
    : shapesOn(state.floor)
        .filter((shape) => shape.kind === "stairways" && shape.path[1] === one.stairway)
        .map((shape) => middle(extent(shape.parts)));

export function drawMarks() {
  overlay("faults", [
    ...state.gaps
      .filter((gap) => gap.floor === state.floor)
      .map((gap) =>
        sketch(line(...gap.ends), { color: "#a6761d", weight: 3, opacity: 0.35, lineCap: "butt" }),
      ),
    ...(answer.faults ?? []).flatMap((fault, i) =>
      fault.floor === state.floor
        ? [words([fault.x ?? 0, fault.y ?? 0], String(i + 1), "pin")]
        : [],
    ),
    ...(answer.deciding ?? [])
      .flatMap(spots)
      .map((spot) => dot(spot, { radius: 17, color: "#c4122f", fillOpacity: 0 })),
  ]);
}

/** The next bound is not compared with the last. */
export function forgetBound() {
  answer = {};
}

/** Adds what the fire's files give, which comes later than the check. @type {(plain: Answer) => (findings: import("./smoke.js").Findings) => void} */
function withFire(plain) {
  let known = JSON.stringify([[], []]);
  return ({ faults, notes = [] }) => {
    if (known === JSON.stringify([faults, notes])) return;
    known = JSON.stringify([faults, notes]);
    answer = { ...plain, faults, notes: [...new Set([...(plain.notes ?? []), ...notes])] };
    report();
  };
}

export async function check() {
  const own = ++asked;
  forgetFire();
  state.gaps = [];
  byId("bound").ariaBusy = "true";
  await new Promise((resolve) => setTimeout(resolve, PAUSE));
  if (own !== asked) return;
  /** @type {Answer} */
  const next = lacksFloor()
    ? { faults: [] }
    : await call("check", { scenario: state.work.scenario, file: state.file.name }).catch(
        (fault) => ({ faults: [{ message: fault.message }] }),
      );
  if (own === asked && !next.faults) {
    // A request that came late, or one from another tab, has stopped this one.
    setTimeout(() => own === asked && check(), 3000 * Math.random());
  } else if (own === asked) {
    // What is still to do is a fault too, but one without a place.
    if (missing().length > 0)
      next.faults = next.faults?.filter((fault) => fault.floor !== undefined);
    state.gaps = next.gaps ?? [];
    previous = answer.lowerBound ?? undefined;
    answer = next;
    report();
    if (missing().length > 0 || next.faults?.length) hideFire();
    else showFire(withFire(next));
  }
}
