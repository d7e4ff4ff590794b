// Draws the levels of BuildingView.java stacked, in parallel projection. The eye is always above,
// so what is higher is nearer, and painting from the bottom up hides the right things.
const WALL_HEIGHT = 1;
const BODY_RADIUS = 0.22;
const STEP_LENGTH = 0.45;
const WIDEST_SPREAD = 12;
// In pixels. A floor's name goes in the left margin.
const MARGIN = { left: 130, right: 40, y: 30 };
const LINE = 15;
const PAPER = { width: 700, height: 680, ratio: 3 };

const section = document.getElementById("building");
const { colours, levels } = JSON.parse(section.querySelector("script").textContent);
const [canvas, caption, lowest, highest, spread, runChoice] = [
  "canvas",
  "figcaption",
  ".lowest",
  ".highest",
  ".spread",
  ".run-choice",
].map((selector) => section.querySelector(selector));
const pen = canvas.getContext("2d");
const upwards = [...lowest.options].map((option) => Number(option.value));
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
const mix = (from, to, share) => from + share * (to - from);
const mean = (numbers) => numbers.reduce((sum, one) => sum + one) / numbers.length;
const least = (numbers) => numbers.reduce((a, b) => Math.min(a, b));
const most = (numbers) => numbers.reduce((a, b) => Math.max(a, b));
const lifted = (line, z) => line.map(([x, y]) => [x, y, z]);
const view = {};
let runs = [];
let scene;
let onScreen = false;
let printing = false;

for (const level of levels) {
  level.corners = level.edges
    ? level.edges.flatMap((edge) => lifted(edge.line, edge.z))
    : lifted([...level.outline, ...level.exits.flatMap((exit) => exit.lines)].flat(), level.z);
  level.z ??= mean(level.edges.map((edge) => edge.z));
}

// Where somebody is who stands at these coordinates of a level.
function inSpace(level, x, y) {
  if (!level.edges) return [x, y, level.z];
  const share = clamp(x / level.length, 0, 1);
  const next = level.edges.findIndex((edge, index) => index > 0 && edge.share >= share);
  const [from, to] = level.edges.slice(next - 1, next + 1);
  const along = (share - from.share) / (to.share - from.share || 1);
  const across = ({ line }, axis) => mix(line[0][axis], line[1][axis], y / level.width);
  const on = (axis) => mix(across(from, axis), across(to, axis), along);
  return [on(0), on(1), mix(from.z, to.z, along)];
}

function turned([x, y, z]) {
  const depth = x * Math.sin(view.turn) + y * Math.cos(view.turn);
  return [
    x * Math.cos(view.turn) - y * Math.sin(view.turn),
    -depth * Math.sin(view.tilt) - z * spread.value * Math.cos(view.tilt),
  ];
}

function extent(points, axis) {
  const values = points.map((point) => point[axis]);
  return { size: most(values) - least(values), middle: (most(values) + least(values)) / 2 };
}

// The longer side faces the eye, and the storeys are spread until they hardly hide each other.
function reset() {
  const storeys = upwards.map((index) => levels[index]);
  const corners = storeys.flatMap((storey) => storey.corners);
  const upright = extent(corners, 1).size > extent(corners, 0).size;
  // A tower is seen more from the front, which needs less height.
  const steepness = clamp(6 / storeys.length, 0.5, 1);
  const turn = (upright ? Math.PI / 2 : 0) - 0.37 * steepness;
  Object.assign(view, { turn, tilt: 0.42 * steepness, zoom: 1, x: 0, y: 0 });
  const heights = new Set(storeys.map((storey) => storey.z));
  const rise = extent(corners, 2).size / Math.max(1, heights.size - 1);
  const depth = mean(storeys.map((storey) => extent(storey.corners.map(turned), 1).size));
  const wanted = rise > 0 ? Math.max(1, (0.85 * depth) / (rise * Math.cos(view.tilt))) : 1;
  Object.assign(spread, { min: 1, max: Math.max(WIDEST_SPREAD, 2 * wanted), value: wanted });
}

function path(lines, project, closed) {
  const all = new Path2D();
  for (const line of lines) {
    for (const [index, point] of line.entries())
      all[index ? "lineTo" : "moveTo"](...project(point));
    if (closed) all.closePath();
  }
  return all;
}

function band({ ends: [from, to] }) {
  return [...lifted(from.line, from.z), ...lifted(to.line, to.z).reverse()];
}

function floorShapes(level, project) {
  const flat = (lines, z = level.z) => lines.map((line) => lifted(line, z));
  const top = level.z + WALL_HEIGHT / spread.value;
  // All run from left to right, so that one fill covers them all and overlaps do not cancel.
  const upright = (lines) =>
    lines.map(([a, b]) => {
      const line = turned([...a, 0])[0] < turned([...b, 0])[0] ? [a, b] : [b, a];
      return [...lifted(line, level.z), ...lifted(line, top).reverse()];
    });
  const slab = path(flat(level.outline), project, true);
  const exits = path(flat(level.exits.flatMap((exit) => (exit.shut ? [] : exit.lines))), project);
  const edge = level.name === undefined ? colours.stair : colours.wall;
  return [
    { path: slab, fill: level.name === undefined ? "#e6dcf0" : "#f6f8fad0", rule: "evenodd" },
    { path: slab, stroke: edge, width: 0.8 },
    { path: path(upright(level.walls), project, true), fill: `${colours.wall}30` },
    { path: path(flat(level.walls, top), project), stroke: colours.wall, width: 0.6 },
    {
      path: path(flat(level.refuges), project, true),
      fill: `${colours.refuge}30`,
      stroke: colours.refuge,
      width: 1,
    },
    {
      path: path(level.rides.map(band), project, true),
      fill: `${colours.ride}40`,
      stroke: colours.ride,
      width: 1,
    },
    { path: exits, fill: `${colours.exit}66`, stroke: colours.exit, width: 4 },
    {
      path: path(upright(level.shut), project, true),
      fill: colours.ink,
      stroke: colours.ink,
      width: 2,
    },
  ];
}

function stairShapes(level, project) {
  const edges = level.edges.map((edge) => lifted(edge.line, edge.z));
  const slopes = edges.slice(1).map((edge, index) => [...edges[index], edge[1], edge[0]]);
  const steps = [];
  for (let x = STEP_LENGTH; x < level.length - STEP_LENGTH / 2; x += STEP_LENGTH)
    steps.push([inSpace(level, x, 0), inSpace(level, x, level.width)]);
  return [
    ...slopes.map((slope) => ({
      path: path([slope], project, true),
      fill: "#e6dcf0cc",
      stroke: colours.stair,
      width: 0.8,
    })),
    { path: path(steps, project), stroke: `${colours.stair}66`, width: 0.6 },
  ];
}

// All that stays the same from one moment of the replay to the next.
function compose({ width, height, ratio }) {
  const chosen = upwards.slice(lowest.selectedIndex, highest.selectedIndex + 1);
  const shown = levels.filter((level) => chosen.includes(level.storey)).sort((a, b) => a.z - b.z);
  const corners = shown.flatMap((level) => level.corners).map(turned);
  const [across, down] = [extent(corners, 0), extent(corners, 1)];
  const left = Math.min(MARGIN.left, width / 4);
  const room = width - left - MARGIN.right;
  const scale = view.zoom * Math.min(room / across.size, (height - 2 * MARGIN.y) / down.size);
  const centre = left + room / 2 + view.zoom * view.x;
  const project = (point) => {
    const [x, y] = turned(point);
    return [
      centre + scale * (x - across.middle),
      height / 2 + view.zoom * view.y + scale * (y - down.middle),
    ];
  };
  const layers = shown.map((level) => ({
    level,
    shapes: (level.edges ? stairShapes : floorShapes)(level, project),
  }));
  const labels = labelsOf(shown, project, centre, centre - (scale * across.size) / 2);
  return { width, height, ratio, scale, project, layers, labels };
}

// The storeys come first, then the exits, then the top of each stair.
function labelsOf(shown, project, centre, left) {
  const middle = (points) => [0, 1].map((axis) => extent(points.map(project), axis).middle);
  const storeys = shown
    .filter((level) => level.name !== undefined)
    .map((level) => ({
      level,
      at: [left - 3 * LINE, middle(level.corners)[1]],
      colour: colours.ink,
    }));
  const exits = shown.flatMap((level) =>
    (level.exits ?? []).map((exit) => {
      const [x, y] = middle(lifted(exit.lines.flat(), level.z));
      const words = exit.shut ? `${exit.label} shut` : exit.label;
      return { words, at: [x, y + LINE], colour: exit.shut ? colours.ink : colours.exit };
    }),
  );
  const tops = new Map(shown.filter((level) => level.edges).map((level) => [level.label, level]));
  const stairs = [...tops].map(([words, level]) => {
    const [x, y] = middle(level.corners);
    return {
      words,
      at: [x + Math.sign(x - centre) * 2 * LINE, y - LINE / 2],
      colour: colours.stair,
    };
  });
  const rides = new Map(shown.flatMap((level) => level.rides ?? []).map((one) => [one.label, one]));
  const lifts = [...rides].map(([words, ride]) => {
    const [x, y] = middle(band(ride));
    return { words, at: [x + Math.sign(x - centre) * 2.5 * LINE, y], colour: colours.ride };
  });
  return [...storeys, ...exits, ...stairs, ...lifts];
}

// A label that would cover an earlier one is left out.
function writeLabels(counts) {
  const taken = [];
  Object.assign(pen, { font: "bold 12px Helvetica, Arial, sans-serif", textBaseline: "middle" });
  Object.assign(pen, { strokeStyle: "#fff", lineWidth: 3 });
  for (const { level, words: own, at, colour } of scene.labels) {
    const words = own ?? (counts ? `${level.name} (${counts[level.storey]})` : level.name);
    const { width } = pen.measureText(words);
    const [x, y] = [level ? Math.max(4, at[0] - width) : at[0] - width / 2, at[1]];
    if (!taken.some((box) => x < box.end && box.x < x + width && Math.abs(box.y - y) < LINE)) {
      taken.push({ x, y, end: x + width });
      pen.fillStyle = colour;
      pen.strokeText(words, x, y);
      pen.fillText(words, x, y);
    }
  }
}

function paint() {
  const { clientWidth: width, clientHeight: height } = canvas;
  scene ??= compose(printing ? PAPER : { width, height, ratio: window.devicePixelRatio });
  // Setting the size clears the canvas.
  canvas.width = Math.round(scene.width * scene.ratio);
  canvas.height = Math.round(scene.height * scene.ratio);
  pen.scale(scene.ratio, scene.ratio);
  pen.lineJoin = "round";
  const run = runs[runChoice?.selectedIndex ?? 0];
  const crowds = new Map(scene.layers.map(({ level }) => [level, []]));
  const counts = upwards.map(() => 0);
  run?.eachPerson((index, x, y, ...kind) => {
    crowds.get(levels[index])?.push([...scene.project(inSpace(levels[index], x, y)), ...kind]);
    if (index < counts.length) counts[index]++;
  });
  const radius = Math.max(1.5, BODY_RADIUS * scene.scale);
  for (const { level, shapes } of scene.layers) {
    for (const { path, fill, rule, stroke, width } of shapes) {
      Object.assign(pen, { fillStyle: fill, strokeStyle: stroke, lineWidth: width });
      if (fill) pen.fill(path, rule);
      if (stroke) pen.stroke(path);
    }
    for (const [x, y, wheelchair, collapsed] of crowds.get(level)) {
      pen.fillStyle = collapsed ? colours.alarm : wheelchair ? colours.ink : run.colour;
      pen.beginPath();
      if (wheelchair) pen.rect(x - 1.4 * radius, y - 2.8 * radius, 2.8 * radius, 2.8 * radius);
      else if (collapsed) pen.rect(x - 2 * radius, y - radius, 4 * radius, radius);
      else pen.arc(x, y - radius, radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }
  writeLabels(run && counts);
  const inside = run
    ? `${runChoice?.value ?? "The first run"} ${run.words}. The people on each floor are in brackets, without those on its stairs. `
    : "";
  caption.textContent = `${inside}Heights are drawn ${Number(spread.value).toFixed(1)} times as great.`;
}

function redraw() {
  scene = undefined;
  paint();
}

function move(right, down, shifting) {
  if (shifting) {
    view.x += right / view.zoom;
    view.y += down / view.zoom;
  } else {
    view.turn += right / 150;
    view.tilt = clamp(view.tilt + down / 200, 0.05, Math.PI / 2);
  }
}

function zoom(factor) {
  view.zoom = clamp(view.zoom * factor, 1, 60);
}

const KEYS = {
  ArrowLeft: (shifting) => move(-25, 0, shifting),
  ArrowRight: (shifting) => move(25, 0, shifting),
  ArrowUp: (shifting) => move(0, -25, shifting),
  ArrowDown: (shifting) => move(0, 25, shifting),
  "+": () => zoom(1.4),
  "=": () => zoom(1.4),
  "-": () => zoom(1 / 1.4),
  Home: reset,
};

// Listens for an event that changes the picture.
function on(target, type, change) {
  const listener = (event) => {
    if (change(event) !== false) {
      event.preventDefault();
      redraw();
    }
  };
  target?.addEventListener(type, listener, { passive: false });
}

let held;
canvas.addEventListener("pointerdown", (event) => {
  held = event;
  canvas.setPointerCapture(event.pointerId);
});
on(canvas, "pointermove", (event) => {
  if (!canvas.hasPointerCapture(event.pointerId)) return false;
  move(event.clientX - held.clientX, event.clientY - held.clientY, event.shiftKey);
  held = event;
});
on(canvas, "keydown", ({ key, shiftKey, ctrlKey, metaKey, altKey }) =>
  key in KEYS && !(ctrlKey || metaKey || altKey) ? KEYS[key](shiftKey) : false,
);
on(canvas, "wheel", ({ ctrlKey, metaKey, deltaY }) =>
  ctrlKey || metaKey ? zoom(1.4 ** clamp(-deltaY / 60, -1, 1)) : false,
);
on(canvas, "dblclick", KEYS["+"]);
for (const button of section.querySelectorAll("[data-key]"))
  on(button, "click", KEYS[button.dataset.key]);
on(lowest, "change", () => {
  highest.selectedIndex = Math.max(lowest.selectedIndex, highest.selectedIndex);
});
on(highest, "change", () => {
  lowest.selectedIndex = Math.min(lowest.selectedIndex, highest.selectedIndex);
});
spread.addEventListener("input", redraw);
runChoice?.addEventListener("change", paint);
for (const type of ["beforeprint", "afterprint"]) {
  window.addEventListener(type, () => {
    printing = type === "beforeprint";
    redraw();
  });
}
document.addEventListener("replaytime", (event) => {
  const first = runs.length === 0;
  runs = event.detail;
  if (onScreen || first) paint();
});
reset();
new ResizeObserver(redraw).observe(canvas);
new IntersectionObserver((entries) => {
  onScreen = entries.at(-1).isIntersecting;
  if (onScreen) paint();
}).observe(canvas);
