// Opening and saving.

import { call, upload } from "./api.js";
import { forgetBound } from "./check.js";
import { agrees, ask, attempt, button, byId, field, muted, show, tag } from "./dom.js";
import { adopt } from "./importing.js";
import { fit } from "./plan.js";
import { use } from "./pointer.js";
import { emptyWork, history, isUnsaved, state, workChanged } from "./store.js";
import { trace } from "./tracing.js";

const mayDiscard = async () =>
  !isUnsaved() || (await agrees("Discard your changes?", "They have not been saved.", "Discard"));

function clear() {
  Object.assign(state, {
    work: emptyWork(),
    file: { name: "", stamp: "", saved: JSON.stringify(emptyWork().scenario) },
    shapes: {},
    floor: 0,
    selected: undefined,
  });
  Object.assign(history, { undo: [], redo: [] });
  forgetBound();
}

/** @param {{file: string, stamp: string, scenario: object, shapes: Record<string, string>}} opened */
function take({ file, stamp, scenario, shapes }) {
  state.work.scenario = scenario;
  state.file = { name: file, stamp, saved: JSON.stringify(scenario) };
  Object.assign(state.shapes, shapes);
}

export async function startNew() {
  if (await mayDiscard()) {
    clear();
    workChanged();
    use("Room");
  }
}

/** A picture goes under the plan in hand, and anything else replaces it. @param {string} file */
export async function open(file) {
  byId("file").textContent = `Opening ${file}…`;
  const opened = await call("open", { file, options: {} }).finally(drawName);
  if (opened.picture) {
    await trace(opened.picture);
    use("Scale");
  } else if (await mayDiscard()) {
    clear();
    if (opened.sheets) {
      adopt(file, {}, opened);
      state.file.name = `${file.replace(/\.[^./]*$/, "")}${/\.json$/i.test(file) ? "-imported" : ""}.json`;
    } else {
      take(opened);
    }
    workChanged();
    fit();
    use("Select");
  }
}

export async function chooseFile() {
  /** @type {string[]} */
  const names = await call("list");
  const input = tag("input", {
    type: "file",
    accept: ".json,.dxf,.ifc,.ifczip,.geojson,.wkt,.scenario,.zip,.png,.jpg,.jpeg,.pdf",
  });
  const entries = names.map((name) =>
    button(name, () => {
      dialog.close();
      return open(name);
    }),
  );
  const { dialog } = show(
    "Open",
    ["Cancel"],
    muted("A scenario, a drawing or a model, or a picture of a plan to trace over."),
    tag("div", { className: "files" }, ...entries),
    field("From elsewhere", input),
    muted("It is copied into the editor's folder."),
  );
  input.onchange = () => {
    const file = input.files?.[0];
    dialog.close();
    if (file) attempt(async () => open((await upload(file)).file));
  };
}

/** @param {boolean} rename */
export async function save(rename) {
  const { name, stamp } = state.file;
  const typed =
    rename || !stamp ? await ask("Save", "File name", name || "plan.json", "Save") : name;
  if (!typed) return;
  const request = {
    scenario: state.work.scenario,
    file: name,
    stamp,
    to: /\.json$/i.test(typed) ? typed : `${typed}.json`,
  };
  const sent = JSON.stringify(request.scenario);
  const file = state.file;
  let saved = await call("save", request);
  if (saved.warning) {
    if (!(await agrees("Replace the file?", saved.warning, "Replace"))) return;
    saved = await call("save", { ...request, force: true });
  }
  if (state.file !== file) return;
  // Edits that were made meanwhile stay, as unsaved ones.
  const now = state.work.scenario;
  take(saved);
  if (JSON.stringify(now) !== sent) state.work.scenario = now;
  workChanged();
}

export function drawName() {
  const text = `${state.file.name || "New plan"}${isUnsaved() ? " (not saved)" : ""}`;
  byId("file").textContent = text;
  document.title = `${text} · Outbound`;
}
