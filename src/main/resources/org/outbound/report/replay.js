// Plays the tracks that ReplayData.java packed, on a canvas over each floor's picture.
const BODY_RADIUS = 0.19;
const section = document.getElementById("replay");
const { people, unit, levels, replays } = JSON.parse(section.querySelector("script").textContent);
const [play, scrub, clock, speed] = ["play", "scrub", "clock", "speed"].map((id) =>
  document.getElementById(id),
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

// Each person's first frame, and their level and their x and y on its sheet, frame by frame.
function unpack(bytes) {
  let at = 0;
  const next = () => {
    let zigzag = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      more = bytes[at] > 127;
      zigzag |= (bytes[at++] & 127) << shift;
    }
    return (zigzag >>> 1) ^ -(zigzag & 1);
  };
  return Array.from({ length: people }, () => {
    const first = next();
    const places = new Float32Array(3 * next());
    for (let i = 0, level = 0, x = 0, y = 0; i < places.length; i += 3) {
      const step = next();
      if (step & 1) level = next();
      x += step >> 1;
      y += next();
      places[i] = level;
      places[i + 1] = levels[level].x + levels[level].scale * unit * x;
      places[i + 2] = levels[level].y - levels[level].scale * unit * y;
    }
    return { first, places };
  });
}

// Stamping one small picture is many times faster than filling thousands of circles.
function dot(radius, colour) {
  const stamp = new OffscreenCanvas(Math.ceil(2 * radius), Math.ceil(2 * radius));
  const pen = stamp.getContext("2d");
  pen.fillStyle = colour;
  pen.arc(stamp.width / 2, stamp.width / 2, radius, 0, 2 * Math.PI);
  pen.fill();
  return stamp.transferToImageBitmap();
}

function paint(figure) {
  const replay = replays[figure.dataset.replay];
  const floor = Number(figure.closest(".floor").dataset.floor);
  const canvas = figure.querySelector("canvas");
  const box = canvas.getBoundingClientRect();
  const ratio = window.devicePixelRatio;
  canvas.width = box.width * ratio;
  canvas.height = box.height * ratio;
  const pen = canvas.getContext("2d");
  const { a: scale, e: left, f: top } = figure.querySelector(".sheet").getScreenCTM();
  const stamp = dot(Math.max(1, BODY_RADIUS * levels[floor].scale * scale) * ratio, replay.colour);
  const half = stamp.width / 2;
  const frame = Math.floor(time / replay.interval);
  const share = time / replay.interval - frame;
  let here = 0;
  for (const { first, places } of replay.people) {
    const i = 3 * (frame - first);
    if (i >= 0 && i < places.length && levels[places[i]].floor === floor) {
      const j = places[i + 3] === places[i] ? i + 3 : i;
      const x = places[i + 1] + share * (places[j + 1] - places[i + 1]);
      const y = places[i + 2] + share * (places[j + 2] - places[i + 2]);
      pen.drawImage(
        stamp,
        Math.round((left - box.left + scale * x) * ratio - half),
        Math.round((top - box.top + scale * y) * ratio - half),
      );
      here++;
    }
  }
  stamp.close();
  const out = replay.timesOut.findLastIndex((moment) => moment <= time) + 1;
  const onFloor = section.querySelector(".floor-choice") ? `, ${here} shown here` : "";
  figure.querySelector(".count").textContent = `${out} of ${people} out${onFloor}`;
}

function draw() {
  scrub.value = time;
  clock.textContent = `${time.toFixed(1)} s`;
  section.querySelectorAll(".floor.shown [data-replay]").forEach(paint);
}

function pause() {
  cancelAnimationFrame(request);
  request = 0;
  play.textContent = "Play";
}

function advance(before) {
  request = requestAnimationFrame((now) => {
    time = Math.min(end, time + (speed.value * (now - (before ?? now))) / 1000);
    draw();
    if (time < end) advance(now);
    else pause();
  });
}

for (const replay of replays) replay.people = unpack(await inflate(replay.tracks));
scrub.max = end;
scrub.addEventListener("input", () => {
  time = Number(scrub.value);
  draw();
});
play.addEventListener("click", () => {
  if (request) {
    pause();
    return;
  }
  if (time >= end) time = 0;
  play.textContent = "Pause";
  advance();
});
document.addEventListener("viewchange", draw);
new ResizeObserver(draw).observe(section);
