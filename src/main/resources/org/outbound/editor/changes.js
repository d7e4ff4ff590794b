// Edits that touch more than one shape: the walls follow doors, and what is on a wall follows it.

import { call } from "./api.js";
import { carry } from "./carry.js";
import { mapped } from "./geometry.js";
import { floors, list, ownerOf, ownWalls, partsOf, shapesOn, wktOf } from "./items.js";
import { removeFireZones, removeItems } from "./references.js";
import { at, edit, put, state, viewChanged } from "./store.js";
import { format } from "./wkt.js";

/** @import {Part, Point} from "./wkt.js" */
/** @import {Choice} from "./store.js" */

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
  const plan = () =>
    JSON.stringify([
      state.floor,
      floors(),
      state.work.scenario.doors?.length,
      state.work.scenario.exits?.length,
    ]);
  const asked = plan();
  const answer = await call("gap", {
    walkable: outline[0],
    obstacles: walls,
    isDoor,
    from: from && format([from]),
    to: to && format([to]),
  });
  if (plan() !== asked)
    throw new Error(
      "The floor changed while the wall was being cut, so that was left undone. Do it again.",
    );
  if (answer.blocked) {
    viewChanged();
    throw new Error(
      "The door would run into another wall or off the floor, so it stays as it was. To widen it to one side, drag that end.",
    );
  }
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

/** @type {(choice: Choice) => boolean} */
export const carries = (choice) => choice.path[0] === "rooms" || choice.path[2] === "walkable";

/**
 * Moves the corners of a shape. Of a room or a floor, all that lies on `held` goes along.
 * @type {(choice: Choice, change: (corner: Point) => Point, held: Part) => Promise<void>}
 */
export const reshape = (choice, change, held) =>
  inTurn(async () => {
    if (carries(choice)) return edit(() => carry(held, change));
    const before = chosenPart(choice);
    const after = mapped(before, change);
    const walls = isOpening(choice)
      ? await wallsFor(choice.path[0] === "doors", before, after)
      : () => {};
    edit(() => {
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
export function remove(choice) {
  // At once, or a second press would delete the item that takes this one's place in its list.
  state.selected = undefined;
  return inTurn(async () => {
    const [kind, , key] = choice.path;
    const rest = partsOf(at(choice.path)).filter((_, i) => i !== choice.part);
    const walls =
      kind === "doors" && isOpening(choice)
        ? await wallsFor(true, chosenPart(choice), undefined)
        : () => {};
    edit(() => {
      const item = at(ownerOf(choice.path));
      if (choice.part !== undefined && rest.length > 0) put(choice.path, format(rest));
      else if (kind === "floors" && key) put(choice.path, undefined);
      else if (kind === "fire") removeFireZones((zone) => zone === item);
      else removeItems(String(kind), (other) => other === item);
      walls();
    });
  });
}
