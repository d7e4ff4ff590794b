// Plays the tracks that ReplayData.java packed, on a canvas over each floor's picture.
const BODY_RADIUS = 0.19;
const WHEELCHAIR_SIDE = 0.6;
const COLLAPSED = "#c4122f";
// The level of somebody in a lift or on an escalator.
const RIDING = -1;
const section = document.getElementById("replay");
const { people, unit, levels, replays, smoke } = JSON.parse(
  section.querySelector("script").textContent,
);
// The view of the whole building has a copy of each control.
const [plays, scrubs, clocks, speeds] = ["play", "scrub", "clock", "speed"].map((name) =>
  document.querySelectorAll(`.${name}`),
);
const end = Math.max(
  ...replays.map((replay) =>
    Math.max(replay.frames * replay.interval, replay.timesOut.at(-1) ?? 0),
  ),
);
let time = 0;
let request = 0;

async function inflate(base64) {
  const packed = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

// A function that gives the next number at each call.
function reader(bytes) {
  let at = 0;
  return () => {
    let zigzag = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      more = bytes[at] > 127;
      zigzag |= (bytes[at++] & 127) << shift;
    }
    return (zigzag >>> 1) ^ -(zigzag & 1);
  };
}

// What SmokeData.java packed.
function unpackSmoke(next) {
  smoke.classes = Uint8Array.from({ length: smoke.histories * smoke.frames }, next);
  for (const grid of smoke.grids)
    grid.squares = Uint32Array.from({ length: grid.columns * grid.rows }, next);
  const bytes = smoke.colours.flatMap((colour) => colour.match(/\w\w/g));
  smoke.pixels = new Uint32Array(Uint8Array.from(bytes, (byte) => parseInt(byte, 16)).buffer);
}

// A picture of one level's smoke now, with a pixel for each square.
function smokeOn(grid) {
  const frame = Math.min(smoke.frames - 1, Math.round(time / smoke.interval));
  if (grid.frame !== frame) {
    const image = new ImageData(grid.columns, grid.rows);
    new Uint32Array(image.data.buffer).set(
      grid.squares.map((history) => smoke.pixels[smoke.classes[history * smoke.frames + frame]]),
    );
    grid.canvas ??= new OffscreenCanvas(grid.columns, grid.rows);
    grid.canvas.getContext("2d").putImageData(image, 0, 0);
    grid.frame = frame;
  }
  return grid.canvas;
}

// Goes under what is drawn already. The last argument turns the sheet's pixels into the canvas's.
function paintSmoke(pen, floor, toCanvas) {
  pen.save();
  Object.assign(pen, {
    globalCompositeOperation: "destination-over",
    imageSmoothingEnabled: false,
  });
  for (const [level, grid] of smoke.grids.entries()) {
    if (levels[level]?.floor === floor) {
      pen.setTransform(...toCanvas);
      pen.transform(...levels[level].matrix);
      pen.drawImage(smokeOn(grid), grid.x, grid.y, grid.width, grid.height);
    }
  }
  pen.restore();
}

function paintCrosses(pen, places, arm) {
  const crosses = new Path2D(
    places
      .map(
        ([x, y]) =>
          `M${x - arm} ${y - arm}L${x + arm} ${y + arm}m0 ${-2 * arm}L${x - arm} ${y + arm}`,
      )
      .join(""),
  );
  Object.assign(pen, { strokeStyle: "#fff", lineWidth: arm }).stroke(crosses);
  Object.assign(pen, { strokeStyle: COLLAPSED, lineWidth: arm / 2 }).stroke(crosses);
}

// Each person's first frame, and their level and their x and y on it in metres, frame by frame.
function unpack(next) {
  return Array.from({ length: people }, () => {
    const first = next();
    const places = new Float32Array(3 * next());
    for (let i = 0, level = 0, x = 0, y = 0; i < places.length; i += 3) {
      const step = next();
      if (step & 1) level = next();
      x += step >> 1;
      y += next();
      places[i] = level;
      places[i + 1] = unit * x;
      places[i + 2] = unit * y;
    }
    return { first, places };
  });
}

// Calls back with the level and the place of everybody who is on one now, and whether they have a
// wheelchair or have collapsed. Returns how many ride. Those who stay in a refuge keep their last
// place.
function eachPerson(replay, visit) {
  const frame = Math.floor(time / replay.interval);
  const share = time / replay.interval - frame;
  let riding = 0;
  for (const { first, places, stays, wheelchair, collapse } of replay.people) {
    if (collapse?.from <= time) {
      visit(collapse.level, collapse.x, collapse.y, false, true);
      continue;
    }
    const i = Math.min(3 * (frame - first), stays ? places.length - 3 : Infinity);
    if (places[i] === RIDING) riding++;
    else if (i >= 0 && i < places.length) {
      const j = places[i + 3] === places[i] ? i + 3 : i;
      const x = places[i + 1] + share * (places[j + 1] - places[i + 1]);
      const y = places[i + 2] + share * (places[j + 2] - places[i + 2]);
      visit(places[i], x, y, wheelchair);
    }
  }
  return riding;
}

function peopleOut(replay) {
  const out = replay.timesOut.findLastIndex((moment) => moment <= time) + 1;
  const riding = eachPerson(replay, () => {});
  const sheltered = replay.sheltered.filter(
    ({ from, until }) => from <= time && time < (until ?? Infinity),
  ).length;
  const collapsed = replay.collapsed.filter(({ from }) => from <= time).length;
  return [
    `${out} of ${people} out`,
    ...(riding ? [`${riding} riding`] : []),
    ...(sheltered ? [`${sheltered} in a refuge`] : []),
    ...(collapsed ? [`${collapsed} incapacitated`] : []),
  ].join(", ");
}

// Copying a dot's pixels is many times faster than drawing thousands of circles.
function dots(width, height, radius, colour) {
  const size = Math.ceil(2 * radius);
  const pen = new OffscreenCanvas(size, size).getContext("2d", { willReadFrequently: true });
  pen.fillStyle = colour;
  pen.arc(size / 2, size / 2, radius, 0, 2 * Math.PI);
  pen.fill();
  const dot = new Uint32Array(pen.getImageData(0, 0, size, size).data.buffer);
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const stamp = (x, y) => {
    const left = Math.round(x - size / 2);
    const top = Math.round(y - size / 2);
    for (let row = Math.max(0, -top); row < Math.min(size, height - top); row++) {
      for (let column = Math.max(0, -left); column < Math.min(size, width - left); column++) {
        const at = (top + row) * width + left + column;
        // Opacity is the highest byte, so the more opaque pixel wins.
        pixels[at] = Math.max(pixels[at], dot[row * size + column]);
      }
    }
  };
  return { image, stamp };
}

function paint(figure) {
  const replay = replays[figure.dataset.replay];
  const floor = Number(figure.closest(".floor").dataset.floor);
  const canvas = figure.querySelector("canvas");
  const box = canvas.getBoundingClientRect();
  const ratio = window.devicePixelRatio;
  const width = Math.round(box.width * ratio);
  const height = Math.round(box.height * ratio);
  if (width === 0 || height === 0) return;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const { a: scale, e: left, f: top } = figure.querySelector(".sheet").getScreenCTM();
  const radius = Math.max(1, BODY_RADIUS * levels[floor].scale * scale) * ratio;
  const { image, stamp } = dots(width, height, radius, replay.colour);
  let here = 0;
  const wheelchairs = [];
  const crosses = [];
  eachPerson(replay, (level, x, y, wheelchair, collapsed) => {
    if (levels[level].floor === floor) {
      const [a, b, c, d, e, f] = levels[level].matrix;
      const across = (left - box.left + scale * (a * x + c * y + e)) * ratio;
      const down = (top - box.top + scale * (b * x + d * y + f)) * ratio;
      if (collapsed) crosses.push([across, down]);
      else if (wheelchair) wheelchairs.push([across, down]);
      else stamp(across, down);
      here++;
    }
  });
  const pen = canvas.getContext("2d");
  pen.putImageData(image, 0, 0);
  const side = Math.max(5, WHEELCHAIR_SIDE * levels[floor].scale * scale) * ratio;
  for (const [x, y] of wheelchairs) pen.fillRect(x - side / 2, y - side / 2, side, side);
  paintCrosses(pen, crosses, Math.max(3 * ratio, 1.2 * radius));
  const corner = [(left - box.left) * ratio, (top - box.top) * ratio];
  if (smoke) paintSmoke(pen, floor, [scale * ratio, 0, 0, scale * ratio, ...corner]);
  const onFloor = section.querySelector(".floor-choice") ? `, ${here} shown here` : "";
  figure.querySelector(".count").textContent = peopleOut(replay) + onFloor;
}

function draw() {
  for (const scrub of scrubs) scrub.value = time;
  for (const clock of clocks) clock.textContent = `${time.toFixed(1)} s`;
  section.querySelectorAll(".floor.shown [data-replay]").forEach(paint);
  const detail = replays.map((replay) => ({
    colour: replay.colour,
    words: `at ${time.toFixed(1)} s: ${peopleOut(replay)}`,
    eachPerson: (visit) => eachPerson(replay, visit),
  }));
  document.dispatchEvent(new CustomEvent("replaytime", { detail }));
}

function pause() {
  cancelAnimationFrame(request);
  request = 0;
  for (const play of plays) play.textContent = "Play";
}

function playOrPause() {
  if (request) {
    pause();
    return;
  }
  if (time >= end) time = 0;
  for (const play of plays) play.textContent = "Pause";
  advance();
}

function advance(before) {
  request = requestAnimationFrame((now) => {
    time = Math.min(end, time + (speeds[0].value * (now - (before ?? now))) / 1000);
    draw();
    if (time < end) advance(now);
    else pause();
  });
}

if (smoke) unpackSmoke(reader(await inflate(smoke.numbers)));
for (const replay of replays) {
  replay.people = unpack(reader(await inflate(replay.tracks)));
  for (const collapse of replay.collapsed) replay.people[collapse.person].collapse = collapse;
  for (const person of replay.wheelchairs) replay.people[person].wheelchair = true;
  for (const { person, until } of replay.sheltered) replay.people[person].stays = until === null;
}
for (const scrub of scrubs) {
  scrub.max = end;
  scrub.addEventListener("input", () => {
    time = Number(scrub.value);
    draw();
  });
}
for (const speed of speeds) {
  speed.addEventListener("change", () => {
    for (const other of speeds) other.value = speed.value;
  });
}
for (const play of plays) play.addEventListener("click", playOrPause);
document.addEventListener("viewchange", draw);
new ResizeObserver(draw).observe(section);
