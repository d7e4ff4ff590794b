// Makes fields from the scenario's schema, so that a new key needs no code here.

import { button, field, muted, tag } from "./dom.js";
import { list } from "./items.js";
import { pruneFirst, redirect } from "./references.js";
import { at, edit, put, state } from "./store.js";

/** @typedef {(string | number)[]} Path */

/** A group has one of these. */
const HEAD_COUNTS = ["count", "density", "areaPerPerson", "use"];

/** The lists whose ids a key takes. @type {Record<string, string[]>} */
const CHOICES = {
  floor: ["floors"],
  floors: ["floors"],
  like: ["floors"],
  room: ["rooms"],
  stairway: ["stairways"],
  exits: ["exits", "stairways"],
  occupants: ["occupants"],
  close: ["exits", "doors", "stairs", "stairways", "lifts"],
};

/** @type {Record<string, string>} */
const FIRE_LABELS = {
  fds: "FDS index",
  cfast: "CFAST table",
  offset: "Offset x y z, m",
  extinction: "Extinction, 1/m",
  smallRoomExtinction: "In small rooms, 1/m",
  temperature: "Temperature, °C",
  radiation: "Radiation, kW/m²",
  co: "CO, ppm",
  hcn: "HCN, ppm",
  nox: "NOx, ppm",
  co2: "CO₂, %",
  o2: "O₂, %",
};

/** Follows references. @type {(schema: any) => any} */
export const resolve = (schema) =>
  schema?.$ref
    ? resolve(
        schema.$ref
          .split("/")
          .slice(1)
          .reduce((/** @type {any} */ node, /** @type {string} */ key) => node[key], state.schema),
      )
    : (schema ?? {});

/** @type {(key: string) => string} */
export const inWords = (key) =>
  key === "id"
    ? "Name"
    : key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** @type {(schema: any) => boolean} */
const isShape = (schema) => [schema.$ref, schema.items?.$ref].includes("#/definitions/shape");

/** @type {(path: Path, value: unknown) => void} */
function set(path, value) {
  const [kind, , key] = path;
  edit(() => {
    if (path.length === 3 && key === "id" && value !== undefined)
      redirect(String(kind), at(path), value);
    if (
      path.length === 3 &&
      kind === "occupants" &&
      HEAD_COUNTS.includes(String(key)) &&
      value !== undefined
    ) {
      for (const other of HEAD_COUNTS.filter((one) => one !== key))
        put([kind, path[1], other], undefined);
    }
    put(path, value);
    // Without its required key, an escalator is a stair again and there are no assistants.
    const owner = path.slice(0, -1);
    if (value === undefined && /(^|\.)(escalator\.speed|assistants\.count)$/.test(path.join(".")))
      put(owner, undefined);
    // An empty "uniform" would state that the whole building stays clear.
    if (kind === "fire" && value === undefined)
      for (const emptied of [["fire", "uniform"], ["fire"]])
        if (JSON.stringify(at(emptied)) === "{}") put(emptied, undefined);
  });
}

/** @type {(path: Path, values: unknown[], texts?: string[]) => HTMLElement} */
function choice(path, values, texts = values.map(String)) {
  const now = at(path);
  const all = now == null || values.includes(now) ? values : [...values, now];
  const options = all.map((value, i) =>
    tag("option", { selected: value === now }, texts[i] ?? String(value)),
  );
  const select = tag(
    "select",
    { name: path.join("."), onchange: () => set(path, all[select.selectedIndex - 1]) },
    tag("option", {}, ""),
    ...options,
  );
  return select;
}

/** @type {(path: Path, schema: any) => HTMLElement} */
function text(path, schema) {
  const isNumber = ["number", "integer"].includes(schema.type);
  const input = tag("input", {
    name: path.join("."),
    value: String(at(path) ?? ""),
    ...(isNumber && {
      type: "number",
      step: schema.type === "integer" ? "1" : "any",
      min: schema.minimum ?? "",
      max: schema.maximum ?? "",
    }),
  });
  input.onchange = () =>
    input.reportValidity() &&
    set(path, input.value === "" ? undefined : isNumber ? Number(input.value) : input.value);
  return input;
}

/** Numbers with spaces between them. @type {(path: Path, isList: boolean) => HTMLElement} */
function numbers(path, isList) {
  const input = tag("input", { name: path.join("."), value: [at(path) ?? []].flat().join(" ") });
  input.onchange = () => {
    // "0,5" may be one number or two, so a comma counts only before a space.
    const values = input.value
      .split(/[,;]?\s+/)
      .filter(Boolean)
      .map(Number);
    input.setCustomValidity(
      values.every(Number.isFinite) ? "" : "Write numbers with spaces between them, like 0 0.5 2.",
    );
    if (input.reportValidity())
      set(path, values.length > 1 || (isList && values.length > 0) ? values : values[0]);
  };
  return input;
}

/** For keys that are the user's own words. @param {Path} path */
function json(path) {
  const input = tag("textarea", {
    name: path.join("."),
    value: at(path) == null ? "" : JSON.stringify(at(path)),
    rows: 3,
  });
  input.onchange = () => {
    try {
      input.setCustomValidity("");
      set(path, input.value.trim() ? JSON.parse(input.value) : undefined);
    } catch {
      input.setCustomValidity('Write it like {"name": 1}.');
      input.reportValidity();
    }
  };
  return input;
}

/** @type {(path: Path, ids: unknown[]) => HTMLElement} */
function several(path, ids) {
  const chosen = list(at(path));
  /** @param {unknown} id */
  const toggle = (id) => {
    const doors = path[2] === "floors" && at([...path.slice(0, 2), "doors"]);
    edit(() => {
      // A stairway or a lift may list one door for each of its floors.
      if (doors)
        doors.splice(
          chosen.includes(id) ? chosen.indexOf(id) : doors.length,
          chosen.includes(id) ? 1 : 0,
          ...(chosen.includes(id) ? [] : [doors[0]]),
        );
      const next = chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id];
      put(path, next.length > 0 ? next : undefined);
      pruneFirst();
    });
  };
  return tag(
    "div",
    {},
    ...[...new Set([...ids, ...chosen])].map((id) =>
      tag(
        "div",
        {},
        tag(
          "label",
          {},
          tag("input", {
            type: "checkbox",
            checked: chosen.includes(id),
            onchange: () => toggle(id),
          }),
          ` ${id}`,
        ),
      ),
    ),
  );
}

/** @type {(schema: any) => any[]} */
const alternatives = (schema) =>
  (schema.anyOf ?? schema.oneOf) && !schema.type
    ? (schema.anyOf ?? schema.oneOf).map(resolve).flatMap(alternatives)
    : [schema];

/** @type {(schema: any) => unknown} */
const blank = (schema) =>
  schema.const ??
  schema.enum?.[0] ??
  (schema.type === "array"
    ? []
    : schema.type === "object"
      ? Object.fromEntries(
          list(schema.required).map((key) => [key, blank(resolve(schema.properties[key]))]),
        )
      : ["number", "integer"].includes(schema.type)
        ? Math.max(1, schema.minimum ?? 0)
        : "");

/** A value of one of several kinds: first the kind, and then its fields. @type {(path: Path, kinds: any[]) => HTMLElement} */
function oneOf(path, kinds) {
  const now = at(path);
  const type = Array.isArray(now) ? "array" : typeof now;
  const own =
    now == null
      ? -1
      : kinds.findIndex((kind) =>
          kind.const
            ? kind.const === now
            : (kind.type?.replace("integer", "number") ?? "string") === type,
        );
  const names = kinds.map(
    (kind) =>
      kind.const ??
      (kind.enum
        ? "preset"
        : kind.type === "array"
          ? "list"
          : kind.type === "object"
            ? Object.keys(kind.properties)[0].replace(/^preset$/, "own values")
            : "number"),
  );
  const select = tag(
    "select",
    {
      name: `${path.join(".")}:kind`,
      onchange: () =>
        set(path, select.selectedIndex ? blank(kinds[select.selectedIndex - 1]) : undefined),
    },
    tag("option", {}, ""),
    ...names.map((name, i) => tag("option", { selected: i === own }, name)),
  );
  return tag(
    "div",
    { className: "group" },
    select,
    own >= 0 && !kinds[own].const && control(path, kinds[own]),
  );
}

/** Among exits, a stairway counts if it leads outside. @type {(kinds: string[]) => any[]} */
const idsOf = (kinds) =>
  kinds
    .flatMap((kind) =>
      list(state.work.scenario[kind])
        .filter((item) => kind !== "stairways" || kinds !== CHOICES.exits || item.exitWidth)
        .map((item) => item.id),
    )
    .filter((id) => id != null);

/** A field for each exit. @type {(path: Path, schema: any) => HTMLElement} */
function byExit(path, schema) {
  const ids = new Set([...idsOf(CHOICES.exits).map(String), ...Object.keys(at(path) ?? {})]);
  return tag("div", {}, ...[...ids].map((id) => field(id, text([...path, id], schema))));
}

/** @type {(path: Path, schema: any) => HTMLElement} */
export function control(path, schema) {
  const own = resolve(schema);
  if (path[0] === "lifts" && path[2] === "first")
    return several(path, list(at([...path.slice(0, 2), "floors"])).slice(1));
  if (path[0] === "occupants" && path[2] === "profile")
    return choice(path, [
      ...new Set([...own.examples, ...Object.keys(state.work.scenario.profiles ?? {})]),
    ]);
  const takesIds =
    [schema.$ref, own.items?.$ref].includes("#/definitions/id") && CHOICES[path[path.length - 1]];
  if (takesIds) {
    const ids = idsOf(takesIds);
    // A lift's floors are shown in its own order, since it unloads at the first.
    if (path[0] === "lifts") ids.unshift(...list(at(path)));
    return own.type === "array" ? several(path, ids) : choice(path, ids);
  }
  if (path[path.length - 1] === "knows") return byExit(path, own.additionalProperties);
  if (path[0] === "fire" && (schema.$ref === "#/definitions/series" || own.type === "array"))
    return numbers(path, own.type === "array");
  if (alternatives(own).length > 1) return oneOf(path, alternatives(own));
  if (own.enum) return choice(path, own.enum);
  if (own.type === "boolean") return choice(path, [true, false], ["yes", "no"]);
  if (own.type === "array") {
    const entries = list(at(path)).map((_, i) =>
      tag(
        "fieldset",
        {},
        control([...path, i], own.items),
        button("Remove", () => set([...path, i], undefined)),
      ),
    );
    return tag(
      "div",
      {},
      ...entries,
      button("Add", () => set([...path, entries.length], blank(resolve(own.items)))),
    );
  }
  if (own.type === "object")
    return own.properties ? tag("div", {}, ...fields(path, own)) : json(path);
  return text(path, own);
}

/** A field for each key but the shapes, which are edited on the plan. @type {(path: Path, schema: any, wanted?: (key: string) => boolean) => HTMLElement[]} */
export const fields = (path, schema, wanted = () => true) =>
  Object.entries(resolve(schema).properties ?? {})
    .filter(([key, one]) => wanted(key) && !isShape(one))
    .map(([key, one]) => {
      const input = control([...path, key], one);
      const title = (path[0] === "fire" && one.description) || (resolve(one).description ?? "");
      return input.tagName === "DIV" && input.querySelector(".field, label, button") !== null
        ? tag("fieldset", { title }, tag("legend", {}, inWords(key)), title && muted(title), input)
        : field(
            FIRE_LABELS[key] && path[0] === "fire" ? FIRE_LABELS[key] : inWords(key) + unit(title),
            input,
            title,
          );
    });

/** @param {string} description */
const unit = (description) =>
  /^Metres per second squared/.test(description)
    ? ", m/s²"
    : /^Metres per second/.test(description)
      ? ", m/s"
      : /^Metres/.test(description)
        ? ", m"
        : /^Seconds|^The second/.test(description)
          ? ", s"
          : "";
