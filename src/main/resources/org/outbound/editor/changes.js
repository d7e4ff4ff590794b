// Edits that touch more than one shape: the walls follow doors, and what is on a wall follows it.

import { call } from "./api.js";
import { mapped, toEdge } from "./geometry.js";
import { floors, list, ownWalls, partsOf, removeItems, shapesOn, wktOf } from "./items.js";
import { at, edit, put, state } from "./store.js";
import { format } from "./wkt.js";

/** @import {Part, Point} from "./wkt.js" */
/** @import {Choice} from "./store.js" */

/** Metres within which a corner lies on an edge. */
const TOUCH = 0.002;

let queue = Promise.resolve();

/** Runs edits that wait for the server in the order in which they were made. @param {() => unknown} step */
export function inTurn(step) {
  const done = queue.then(step).then(() => {});
  queue = done.catch(() => {});
  return done;
}

/** @type {(choice: Choice) => Part} */
export const chosenPart = (choice) => partsOf(at(choice.path))[choice.part ?? 0];

/** @type {(choice: Choice) => boolean} */
export const isOpening = (choice) =>
  ["doors", "exits"].includes(String(choice.path[0])) && chosenPart(choice)?.type === "LINESTRING";

/**
 * Asks what the walls do when a door or an exit moves, and returns that as a step of an edit.
 * @type {(isDoor: boolean, from: Part | undefined, to: Part | undefined) => Promise<() => void>}
 */
export async function wallsFor(isDoor, from, to) {
  const shapes = shapesOn(state.floor);
  const [outline, walls] = ["walkable", "obstacles"].map((kind) =>
    shapes.filter((shape) => shape.kind === kind).map((shape) => wktOf(at(shape.path))),
  );
  if (outline.length === 0) return () => {};
  const answer = await call("gap", {
    walkable: outline[0],
    obstacles: walls,
    isDoor,
    from: from && format([from]),
    to: to && format([to]),
  });
  return () => {
    if (answer.walkable || answer.added.length > 0 || Object.keys(answer.obstacles).length > 0) {
      ownWalls();
      const floor = floors()[state.floor];
      floor.walkable = answer.walkable ?? floor.walkable;
      floor.obstacles = [
        ...list(floor.obstacles).flatMap((wall, i) => answer.obstacles[i] ?? [wall]),
        ...answer.added,
      ];
    }
  };
}

/**
 * Moves the corners of a shape. Of a room or a floor, the corners of other shapes that lie on
 * `held` go along, so that its walls and doors stay with it.
 * @type {(choice: Choice, change: (corner: Point) => Point, held?: Part) => Promise<void>}
 */
export const reshape = (choice, change, held) =>
  inTurn(async () => {
    const before = chosenPart(choice);
    const after = mapped(before, change);
    const walls = isOpening(choice)
      ? await wallsFor(choice.path[0] === "doors", before, after)
      : () => {};
    const carries = held && (choice.path[0] === "rooms" || choice.path[2] === "walkable");
    edit(() => {
      for (const shape of carries ? shapesOn(state.floor) : []) {
        const moved = shape.parts.map((part) =>
          mapped(part, (corner) =>
            held && toEdge(corner, held) < TOUCH ? change(corner) : corner,
          ),
        );
        if (!shape.copied && format(moved) !== format(shape.parts)) put(shape.path, format(moved));
      }
      put(
        choice.path,
        format(
          partsOf(at(choice.path)).map((part, i) => (i === (choice.part ?? 0) ? after : part)),
        ),
      );
      walls();
    });
  });

/** Deletes one part of a shape, or with its last part the whole item. @param {Choice} choice */
export const remove = (choice) =>
  inTurn(async () => {
    const [kind, index, key] = choice.path;
    const rest = partsOf(at(choice.path)).filter((_, i) => i !== choice.part);
    const walls =
      kind === "doors" && isOpening(choice)
        ? await wallsFor(true, chosenPart(choice), undefined)
        : () => {};
    state.selected = undefined;
    edit(() => {
      const item = at([kind, index]);
      if (choice.part !== undefined && rest.length > 0) put(choice.path, format(rest));
      else if (kind === "floors" && key) put(choice.path, undefined);
      else removeItems(String(kind), (other) => other === item);
      walls();
    });
  });
