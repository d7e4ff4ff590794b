// What an import guessed, for the user to confirm or reject.
import { button, buttons, byId, fill, tag } from "./dom.js";
import { extent, middle } from "./geometry.js";
import { advised } from "./importing.js";
import { floorIndex, list, partsOf } from "./items.js";
import { goTo, overlay, question } from "./plan.js";
import { removeItems } from "./references.js";
import { edit, select, state } from "./store.js";

/** @import {Point} from "./wkt.js" */

/** Where a guess lies: its exit, or the first place that its text names. @type {(text: string) => {floor: number, point: Point} | undefined} */
function placeIn(text) {
  const point = text.match(/\((-?[\d.]+), (-?[\d.]+)\)/);
  return point
    ? {
        floor: Math.max(0, floorIndex(text.match(/^Floor "(.*?)":/)?.[1])),
        point: [Number(point[1]), Number(point[2])],
      }
    : undefined;
}

// The next guess takes the place of a settled one, where a double click would settle it unseen.
byId("guesses").addEventListener(
  "click",
  (event) => event.detail > 1 && event.stopPropagation(),
  true,
);

export function drawGuesses() {
  const scenario = state.work.scenario;
  const exits = [...list(scenario.exits).entries()]
    .filter(([, exit]) => exit.guessed)
    .map(([i, exit]) => ({
      name: String(exit.id),
      text: "Is this a way out?",
      place: { floor: floorIndex(exit.floor), point: middle(extent(partsOf(exit.shape))) },
      choice: { path: ["exits", i, "shape"], part: 0 },
      settle: () => [
        button("Confirm", () => edit(() => delete exit.guessed)),
        button("Reject", () => {
          state.selected = undefined;
          edit(() => removeItems("exits", (other) => other === exit));
        }),
      ],
    }));
  const others = list(scenario.guesses).map((guess, i) => ({
    name: String(guess.id ?? i + 1),
    text: String(guess.text),
    place: placeIn(String(guess.text)),
    choice: undefined,
    settle: () => [
      button("Confirm", () =>
        edit(() =>
          scenario.guesses.length > 1 ? scenario.guesses.splice(i, 1) : delete scenario.guesses,
        ),
      ),
      ...advised(String(guess.text)),
    ],
  }));
  const all = [...exits, ...others];
  const picked = all.filter(
    (guess) => guess.choice && guess.choice.path.join() === state.selected?.path.join(),
  );
  const rows = (state.selected ? picked : all).map(({ name, text, place, choice, settle }) =>
    tag(
      "div",
      { className: "guess" },
      tag("b", {}, name),
      ` ${text}`,
      buttons(
        ...settle(),
        place &&
          !state.selected &&
          button("Show", () => {
            goTo(place.floor, place.point);
            select(choice);
          }),
      ),
    ),
  );
  fill(
    byId("guesses"),
    all.length > 0 &&
      tag("h2", {}, `${all.length} ${all.length === 1 ? "guess" : "guesses"} to settle`),
    ...rows,
    rows.length < all.length && buttons(button("List all", () => select(undefined))),
  );
  overlay(
    "guesses",
    all.flatMap(({ name, text, place, settle }) =>
      place?.floor === state.floor
        ? [question(place.point, `${name}?`, () => tag("div", {}, text, buttons(...settle())))]
        : [],
    ),
  );
}
