// The choice of floor and of layers, and zoom and pan. All pictures of a floor share one view.
const STEP = 1.5;
const CLOSEST = 200;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const views = new Map();

function viewOf(sheet) {
  const floor = sheet.closest(".floor").dataset.floor;
  if (!views.has(floor)) {
    const { width, height } = sheet.viewBox.baseVal;
    const sheets = all(`.floor[data-floor="${floor}"] .sheet`);
    views.set(floor, { sheets, width, height, x: 0, y: 0, zoom: 1 });
  }
  return views.get(floor);
}

// Labels keep their size at any zoom, and shrink a little in a small picture.
function scaleMarks(sheet) {
  const pixels = sheet.getScreenCTM()?.a;
  if (sheet.clientWidth > 0 && pixels) {
    const size = Math.min(1, Math.max(0.68, sheet.clientWidth / 760));
    sheet.style.setProperty("--mark", size / pixels);
  }
}

function show(view) {
  const width = view.width / view.zoom;
  const height = view.height / view.zoom;
  view.x = Math.max(0, Math.min(view.width - width, view.x));
  view.y = Math.max(0, Math.min(view.height - height, view.y));
  for (const sheet of view.sheets) {
    sheet.setAttribute("viewBox", `${view.x} ${view.y} ${width} ${height}`);
    sheet.classList.toggle("zoomed", view.zoom > 1);
    scaleMarks(sheet);
  }
  document.dispatchEvent(new Event("viewchange"));
}

function zoom(view, factor, about) {
  const next = Math.max(1, Math.min(CLOSEST, view.zoom * factor));
  const x = about?.x ?? view.x + view.width / view.zoom / 2;
  const y = about?.y ?? view.y + view.height / view.zoom / 2;
  view.x = x - ((x - view.x) * view.zoom) / next;
  view.y = y - ((y - view.y) * view.zoom) / next;
  view.zoom = next;
  show(view);
}

function follow(sheet) {
  const view = viewOf(sheet);
  const pointOf = (event) =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(sheet.getScreenCTM().inverse());
  let held;
  sheet.addEventListener(
    "wheel",
    (event) => {
      if (event.ctrlKey || event.metaKey) {
        event.preventDefault();
        zoom(view, STEP ** Math.max(-1, Math.min(1, -event.deltaY / 60)), pointOf(event));
      }
    },
    { passive: false },
  );
  sheet.addEventListener("dblclick", (event) => zoom(view, STEP, pointOf(event)));
  sheet.addEventListener("pointerdown", (event) => {
    held = pointOf(event);
    sheet.setPointerCapture(event.pointerId);
  });
  sheet.addEventListener("pointermove", (event) => {
    if (sheet.hasPointerCapture(event.pointerId)) {
      const point = pointOf(event);
      view.x += held.x - point.x;
      view.y += held.y - point.y;
      show(view);
    }
  });
  new ResizeObserver(() => scaleMarks(sheet)).observe(sheet);
}

function showLayers() {
  for (const input of all("[data-layer]")) {
    for (const layer of all(`.${input.dataset.layer}`, input.closest("section"))) {
      layer.classList.toggle("off", !input.checked);
    }
  }
}

function showFloor(chosen) {
  for (const choice of all(".floor-choice")) choice.value = chosen;
  for (const floor of all(".floor"))
    floor.classList.toggle("shown", floor.dataset.floor === chosen);
  document.dispatchEvent(new Event("viewchange"));
}

all(".sheet").forEach(follow);
for (const input of all("[data-layer]")) input.addEventListener("change", showLayers);
for (const choice of all(".floor-choice"))
  choice.addEventListener("change", () => showFloor(choice.value));
for (const button of all("[data-zoom]")) {
  const factor = { in: STEP, out: 1 / STEP, fit: 0 }[button.dataset.zoom];
  button.addEventListener("click", () =>
    zoom(viewOf(document.querySelector(".floor.shown .sheet")), factor),
  );
}
window.addEventListener("beforeprint", () => {
  for (const view of views.values()) zoom(view, 0);
});
showLayers();
