// The fire under the plan: its conditions at one time, or each place's available time.

import { call } from "./api.js";
import { byId, fill, tag } from "./dom.js";
import { shapesOn } from "./items.js";
import { map, overlay } from "./plan.js";
import { state } from "./store.js";

/** @typedef {{message: string, floor?: number, x?: number, y?: number}} Fault */
/** @typedef {{faults: Fault[], notes?: string[]}} Findings */
/** @typedef {{end: number, x: number, y: number, side: number, columns: number, squares: (number | "?" | "never" | null)[]}} Squares */
/** @typedef {[least: number, colour: string, words: string][]} Bands Ascending. Below the first, nothing is drawn. */

/** Pixels along the longer side of the picture. */
const PIXELS = 2000;
const UNKNOWN = "#b9a3e3";
const REDS = ["#fee8b0", "#fdbb84", "#f4845f", "#d9534f"];

/** @type {(limits: number[], unit: string) => Bands} */
const rising = (limits, unit) => limits.map((least, i) => [least, REDS[i], `${least} ${unit}+`]);

/** Four equal spans of whole tens of seconds. @type {(end: number) => Bands} */
function spans(end) {
  const span = 10 * Math.ceil(end / 40);
  return REDS.toReversed().map((colour, i) => [
    i * span,
    colour,
    i < 3 ? `${i * span}–${(i + 1) * span} s` : `${i * span} s+`,
  ]);
}

/** By the server's key. Visibility is 3 / extinction. @type {Record<string, {name: string, bands: (end: number) => Bands}>} */
const VIEWS = {
  extinction: {
    name: "Smoke",
    bands: () => [
      [0.01, "#f0ece6", "haze"],
      [0.1, "#ddd5c9", "sight 30 m"],
      [0.3, "#c2b6a5", "10 m"],
      [0.6, "#a59682", "5 m"],
      [1, "#877763", "3 m or less"],
    ],
  },
  temperature: { name: "Temperature", bands: () => rising([30, 45, 60, 120], "°C") },
  aset: { name: "ASET", bands: spans },
  none: { name: "No fire shown", bands: () => [] },
};

const view = tag(
  "select",
  { name: "fire-view", ariaLabel: "What is shown of the fire", onchange: () => refresh() },
  ...Object.entries(VIEWS).map(([value, { name }]) => tag("option", { value }, name)),
);
const slider = tag("input", {
  type: "range",
  name: "fire-time",
  ariaLabel: "Seconds since the fire began",
  max: "1000000",
  value: "60",
  oninput: () => refresh(),
});
const clock = tag("output");
const legend = tag("span", { className: "legend" });
fill(byId("fire"), view, slider, clock, legend);
map.createPane("smoke").classList.add("smoke");

/** Who is told of the fire's faults. There is nobody while the plan is unchecked or faulty. @type {((findings: Findings) => void) | undefined} */
let listener;
let isAsking = false;
let isStale = false;
let drawnFloor = -1;

/** @type {(pen: CanvasRenderingContext2D) => CanvasPattern | string} */
function hatching(pen) {
  const tile = tag("canvas", { width: 24, height: 24 });
  const own = /** @type {CanvasRenderingContext2D} */ (tile.getContext("2d"));
  Object.assign(own, { strokeStyle: UNKNOWN, lineWidth: 6 });
  own.stroke(new Path2D("M-12 12L12 -12M-12 36L36 -12M12 36L36 12"));
  return pen.createPattern(tile, "repeat") ?? UNKNOWN;
}

/** @type {(answer: Squares, bands: Bands) => L.Layer} */
function picture({ x, y, side, columns, squares }, bands) {
  const rows = squares.length / columns;
  const size = Math.ceil(PIXELS / Math.max(columns, rows));
  const canvas = tag("canvas", { width: columns * size, height: rows * size });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  /** @type {(kind: string) => Path2D} */
  const areas = (kind) => {
    const all = new Path2D();
    const parts = shapesOn(state.floor).flatMap((one) => (one.kind === kind ? one.parts : []));
    for (const part of parts.filter((one) => one.type === "POLYGON")) {
      for (const [i, ring] of part.rings.entries()) {
        const area = ring.reduce((sum, [a, b], k) => {
          const [c, d] = ring[(k + 1) % ring.length];
          return sum + a * d - b * c;
        }, 0);
        // Areas may overlap, so holes must wind the other way.
        const corners = (area > 0 === (i === 0) ? ring : ring.toReversed()).map(
          ([a, b]) => `${((a - x) / side) * size} ${(rows - (b - y) / side) * size}`,
        );
        all.addPath(new Path2D(`M${corners.join("L")}Z`));
      }
    }
    return all;
  };
  const unknown = hatching(pen);
  for (const [i, value] of squares.entries()) {
    const colour =
      value === "?"
        ? unknown
        : typeof value === "number" && bands.findLast(([least]) => value >= least)?.[1];
    if (colour) {
      pen.fillStyle = colour;
      pen.fillRect((i % columns) * size, (rows - 1 - Math.floor(i / columns)) * size, size, size);
    }
  }
  Object.assign(pen, { globalCompositeOperation: "destination-in", fillStyle: "#000" });
  pen.fill(areas("walkable"));
  pen.globalCompositeOperation = "destination-out";
  pen.fill(areas("obstacles"));
  // This overlay takes any element, and a canvas need not be encoded.
  return L.svgOverlay(
    /** @type {any} */ (canvas),
    [
      [y, x],
      [y + rows * side, x + columns * side],
    ],
    { pane: "smoke" },
  );
}

/** @type {(background: string, words: string) => HTMLElement} */
const key = (background, words) =>
  tag("span", {}, tag("i", { style: `background: ${background}` }), words);

/** @param {string} why */
function clear(why) {
  overlay("smoke", []);
  fill(legend, why);
}

/** @param {Squares} answer */
function draw(answer) {
  const bands = VIEWS[view.value].bands(answer.end);
  const isAset = view.value === "aset";
  slider.max = String(answer.end);
  slider.hidden = clock.hidden = isAset || bands.length === 0;
  clock.value = `${slider.value} s`;
  drawnFloor = state.floor;
  if (bands.length === 0) return clear("");
  overlay("smoke", [picture(answer, bands)]);
  fill(
    legend,
    ...bands.map(([, colour, words]) => key(colour, words)),
    isAset && key("#fff", "not while known"),
    key(`repeating-linear-gradient(-45deg, ${UNKNOWN} 0 2px, #fff 2px 5px)`, "unknown"),
  );
}

/** One request at a time, since the first may take long to read a fire model's files. */
async function refresh() {
  isStale = true;
  if (isAsking) return;
  isAsking = true;
  byId("fire").ariaBusy = "true";
  while (isStale && listener) {
    isStale = false;
    const [told, floor, shown] = [listener, state.floor, view.value];
    /** @type {Findings & Squares} */
    const answer = await call("fire", {
      scenario: state.work.scenario,
      file: state.file.name,
      floor,
      show: shown === "none" ? "aset" : shown,
      time: Number(slider.value),
    }).catch((fault) => ({ faults: [{ message: fault.message }] }));
    if (told !== listener) continue;
    told(answer);
    if (answer.faults.length > 0) clear("The fire has a fault.");
    else if (floor === state.floor && shown === view.value) draw(answer);
    else isStale = true;
  }
  isAsking = false;
  byId("fire").ariaBusy = "false";
}

/** Shows the fire of a plan that passed its check, and tells what it finds. @param {(findings: Findings) => void} tell */
export function showFire(tell) {
  if (!state.work.scenario.fire) return;
  listener = tell;
  if (!legend.querySelector("i")) fill(legend, "Reading the fire…");
  refresh();
}

/** After an edit, answers about the earlier plan are dropped. */
export function forgetFire() {
  listener = undefined;
}

export const hideFire = () => clear("The fire is shown once the plan has no faults.");

export function drawFire() {
  const isHidden = !state.work.scenario.fire;
  if (byId("fire").hidden !== isHidden) {
    byId("fire").hidden = isHidden;
    map.invalidateSize({ pan: false });
  }
  if (isHidden || drawnFloor !== state.floor) {
    overlay("smoke", []);
    refresh();
  }
}
