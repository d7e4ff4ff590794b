// A picture of a plan under the drawing. It is no part of the scenario.

import { ask } from "./dom.js";
import { distance, plus } from "./geometry.js";
import { fit } from "./plan.js";
import { edit, state } from "./store.js";

/** Metres across a picture until it is scaled. */
const ASSUMED = 30;

/** @param {string} file */
export async function trace(file) {
  const image = new Image();
  image.src = `picture?file=${encodeURIComponent(file)}`;
  await image.decode().catch(() => {
    throw new Error(
      `"${file}" cannot be shown. Export the plan again as a PNG, a JPEG, or a PDF without a password.`,
    );
  });
  edit(() => {
    state.work.picture = {
      file,
      width: image.naturalWidth,
      height: image.naturalHeight,
      metres: ASSUMED / image.naturalWidth,
      origin: [0, 0],
      scaled: false,
    };
  });
  fit();
}

/** Asks for the true length of a line. Its first point stays where it is. @param {import("./wkt.js").Part} part */
export async function scalePicture(part) {
  const [from, to] = part.rings[0];
  const answer = await ask("Scale the picture", "Metres between the two points", "", "Scale");
  const factor = Number(answer.replace(",", ".")) / distance(from, to);
  const picture = state.work.picture;
  if (answer && !(factor > 0 && Number.isFinite(factor)))
    throw new Error(`"${answer}" is no length. Give a number of metres, like 12.5.`);
  if (answer && picture) {
    edit(() =>
      Object.assign(picture, {
        metres: picture.metres * factor,
        origin: plus(from, plus(picture.origin, from, -1), factor),
        scaled: true,
      }),
    );
    fit();
  }
}
