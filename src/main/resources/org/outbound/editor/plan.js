// Draws the floor in hand with Leaflet, whose latitude is y and whose longitude is x.

import { tag } from "./dom.js";
import { extent, middle } from "./geometry.js";
import { floors, list, shapesOn } from "./items.js";
import { outline } from "./outline.js";
import { at, state } from "./store.js";

/** @import {Part, Point} from "./wkt.js" */
/** @import {Shape} from "./items.js" */

const MOST_LABELS = 150;

/** From the bottom up. Lists that are not named here are drawn on top, like zones. @type {Record<string, L.PathOptions>} */
const STYLES = {
  walkable: { stroke: false, fillColor: "#fff", fillOpacity: 1 },
  rooms: { color: "#8fa3b5", weight: 1, dashArray: "4 4", fillOpacity: 0.06 },
  zones: { color: "#e69f00", weight: 1, fillOpacity: 0.2 },
  fire: { color: "#c4122f", weight: 11, dashArray: "6 3", lineCap: "butt", fill: false },
  occupants: { color: "#0072b2", weight: 1, fillOpacity: 0.14 },
  refuges: { color: "#009e73", weight: 1, dashArray: "4 4", fillOpacity: 0.25 },
  obstacles: { color: "#1f2933", weight: 2, fillColor: "#6b7785", fillOpacity: 1 },
  doors: { color: "#a6761d", weight: 5, lineCap: "butt" },
  stairs: { color: "#8e5ea2", weight: 7, lineCap: "butt" },
  stairways: { color: "#8e5ea2", weight: 7, lineCap: "butt" },
  lifts: { color: "#56b4e9", weight: 7, lineCap: "butt" },
  exits: { color: "#009e73", weight: 7, lineCap: "butt", fillOpacity: 0.3 },
};

/** @type {Record<string, string>} */
const ROLES = { wall: "#31475e", door: "#a6761d", other: "#b4bdc6", ignored: "#dfe3e7" };

export const map = L.map("plan", {
  crs: L.CRS.Simple,
  preferCanvas: true,
  minZoom: -4,
  maxZoom: 10,
  zoomSnap: 0,
  doubleClickZoom: false,
  boxZoom: false,
  keyboard: false,
  attributionControl: false,
  zoomAnimation: false,
  inertia: false,
}).setView([7, 10], 5);

L.control.scale({ imperial: false }).addTo(map);
map.createPane("picture").style.zIndex = "350";

// What changes as the pointer moves has a canvas of its own, so that the plan is not drawn again.
const front = L.canvas({ pane: "shadowPane" });
const plan = L.layerGroup().addTo(map);

/** @type {Record<string, L.LayerGroup>} */
const overlays = {};

/** @type {{key: string, layer?: L.ImageOverlay}} */
const picture = { key: "" };

/** @type {(point: Point) => L.LatLngTuple} */
const place = ([x, y]) => [y, x];

/** @type {(pixels: number) => number} */
export const metres = (pixels) => pixels / 2 ** map.getZoom();

/** @type {(event: MouseEvent) => Point} */
export function pointOf(event) {
  const { lat, lng } = map.mouseEventToLatLng(event);
  return [lng, lat];
}

/** @type {(point: Point) => boolean} */
export const inView = (point) => map.getBounds().contains(place(point));

/** @type {(part: Part, style: L.PathOptions) => L.Path} */
function path(part, style) {
  const options = { ...style, interactive: false };
  const rings = part.rings.map((ring) => ring.map(place));
  if (part.type === "POINT")
    return L.circle(rings[0][0], { ...options, radius: 0.2, fillOpacity: 0.8 });
  return part.type === "POLYGON" ? L.polygon(rings, options) : L.polyline(rings, options);
}

/** @type {(part: Part, style?: L.PathOptions) => L.Layer} */
export const sketch = (part, style = {}) =>
  path(part, { color: "#0072b2", weight: 3, fillOpacity: 0.08, renderer: front, ...style });

/** @type {(point: Point, style?: Partial<L.CircleMarkerOptions>) => L.Layer} */
export const dot = (point, style = {}) =>
  L.circleMarker(place(point), {
    radius: 5,
    color: "#0072b2",
    weight: 2,
    fillColor: "#fff",
    fillOpacity: 1,
    interactive: false,
    renderer: front,
    ...style,
  });

/** @type {(point: Point, text: string, className: string) => L.Marker} */
export const words = (point, text, className) =>
  L.marker(place(point), {
    icon: L.divIcon({ className, html: tag("span", {}, text), iconSize: [0, 0] }),
    interactive: false,
    keyboard: false,
  });

/** A mark that opens its content when it is clicked. @type {(point: Point, text: string, content: () => HTMLElement) => L.Layer} */
export function question(point, text, content) {
  const mark = words(point, text, "pin orange");
  mark.options.interactive = true;
  return mark.bindPopup(content, { maxHeight: 300 });
}

/** Lines of a drawing, each as x, y, x, y. @type {(lines: number[][], style: L.PathOptions) => L.Path} */
const strokes = (lines, style) =>
  L.polyline(
    lines.map(pairs).map((line) => line.map(place)),
    { interactive: false, weight: 1, ...style },
  );

/** @type {(line: number[]) => Point[]} */
export const pairs = (line) =>
  line.flatMap((x, i) => (i % 2 ? [] : [/** @type {Point} */ ([x, line[i + 1]])]));

/** Replaces the layers of one name over the plan. @type {(name: string, layers: L.Layer[]) => void} */
export function overlay(name, layers) {
  overlays[name]?.remove();
  overlays[name] = L.layerGroup(layers).addTo(map);
}

/** @param {number[][]} lines */
export const highlight = (lines) =>
  overlay("layer", [strokes(lines, { color: "#c4122f", weight: 2, renderer: front })]);

/** @param {Shape} shape */
function label(shape) {
  const item = at(shape.path.slice(0, 2));
  if (shape.kind === "refuges") return `${item.id ?? "refuge"} · room for ${item.capacity ?? 1}`;
  const inRoom = list(state.work.scenario.occupants).filter(
    (group) => group.room != null && group.room === item.id,
  );
  const groups = shape.kind === "occupants" ? [item] : inRoom;
  const people = groups.map((group) =>
    group.count == null
      ? `people${group.use ? ` (${group.use})` : ""}`
      : `${group.count} ${group.count === 1 ? "person" : "people"}`,
  );
  return shape.kind === "occupants" ? people[0] : [item.id, ...people].join(" · ");
}

function drawPicture() {
  const source = state.work.picture;
  if (JSON.stringify(source ?? "") !== picture.key) {
    picture.key = JSON.stringify(source ?? "");
    picture.layer?.remove();
    picture.layer =
      source &&
      L.imageOverlay(`picture?file=${encodeURIComponent(source.file)}`, pictureBox().map(place), {
        pane: "picture",
      }).addTo(map);
  }
}

/** @returns {Point[]} */
function pictureBox() {
  const source = state.work.picture;
  return source
    ? [
        source.origin,
        [
          source.origin[0] + source.width * source.metres,
          source.origin[1] + source.height * source.metres,
        ],
      ]
    : [];
}

/** The drawing's layers, and the lines of its storey for this floor. */
export function underlay() {
  const { layers, sheets } = state.drawing;
  const sheet =
    sheets.find((one) => one.name === floors()[state.floor]?.id) ??
    (sheets.length === 1 ? sheets[0] : undefined);
  return [...(sheets.length > 1 ? [] : layers), { role: "other", lines: sheet?.lines ?? [] }];
}

export function draw() {
  drawPicture();
  plan.clearLayers();
  const shapes = shapesOn(state.floor);
  const kinds = Object.keys(STYLES);
  /** @type {(shape: Shape) => number} */
  const rank = (shape) => (kinds.includes(shape.kind) ? kinds.indexOf(shape.kind) : kinds.length);
  /** @param {Shape} shape */
  const add = (shape) => {
    const style = { ...(STYLES[shape.kind] ?? STYLES.zones) };
    if (at(shape.path.slice(0, 2)).guessed) style.color = "#d55e00";
    if (at(shape.path.slice(0, 2)).serves === "nobody") style.dashArray = "3 3";
    if (shape.kind === "walkable" && state.work.picture) style.fillOpacity = 0.45;
    for (const part of shape.parts) {
      const weight = part.type === "POLYGON" ? (shape.kind === "fire" ? 4 : 1) : style.weight;
      plan.addLayer(path(part, { ...style, weight, opacity: shape.copied ? 0.5 : 1 }));
    }
  };
  shapes.sort((a, b) => rank(a) - rank(b));
  shapes.filter((shape) => rank(shape) === 0).forEach(add);
  for (const layer of underlay()) plan.addLayer(strokes(layer.lines, { color: ROLES[layer.role] }));
  const walls = kinds.indexOf("obstacles");
  shapes.filter((shape) => rank(shape) > 0 && rank(shape) < walls).forEach(add);
  for (const shape of shapes.filter((one) => rank(one) === 0))
    plan.addLayer(
      L.polyline(
        outline(shape.parts).map((line) => line.map(place)),
        { color: "#1f2933", weight: 1.5, interactive: false },
      ),
    );
  shapes.filter((shape) => rank(shape) >= walls).forEach(add);
  drawLabels();
}

/** Only where the area is large enough on the screen to hold its words. */
function drawLabels() {
  const labels = shapesOn(state.floor)
    .filter(
      (shape) =>
        ["rooms", "refuges", "occupants"].includes(shape.kind) &&
        shape.parts[0]?.type === "POLYGON",
    )
    .map((shape) => ({ shape, box: extent(shape.parts), text: label(shape) }))
    .filter(
      ({ box, text }) =>
        box[1][0] - box[0][0] > metres(6 * text.length) &&
        box[1][1] - box[0][1] > metres(40) &&
        inView(middle(box)),
    );
  overlay(
    "labels",
    labels
      .slice(0, MOST_LABELS)
      .map(({ shape, box, text }) =>
        words(
          [middle(box)[0], middle(box)[1] + metres(shape.kind === "rooms" ? 8 : -8)],
          text,
          "label",
        ),
      ),
  );
}

/** Shows the whole floor or, if there is none yet, the drawing. */
export function fit() {
  const own = shapesOn(state.floor).flatMap((shape) => shape.parts);
  const drawn = [pictureBox(), ...underlay().flatMap((layer) => layer.lines.map(pairs))];
  const box = extent(
    own.length > 0 ? own : drawn.map((ring) => ({ type: "LINESTRING", rings: [ring] })),
  );
  map.invalidateSize();
  if (Number.isFinite(box[0][0]))
    map.fitBounds(box.map(place), { padding: [40, 40], maxZoom: 6, animate: false });
}

/** @type {(floor: number, point: Point) => void} */
export function goTo(floor, point) {
  state.floor = floor;
  map.setView(place(point), Math.max(map.getZoom(), 4.5), { animate: false });
}

map.on("moveend", () => state.schema.properties && drawLabels());
