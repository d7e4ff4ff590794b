// Reads and writes plain WKT. The server turns other spellings into it.

/** @typedef {[number, number]} Point */
/** @typedef {{type: "POINT" | "LINESTRING" | "POLYGON", rings: Point[][]}} Part A polygon's rings do not repeat their start. */

/** @type {(text: string) => Point[]} */
const points = (text) =>
  text.split(",").map((pair) => {
    const [x, y] = pair.replace(/[()]/g, "").trim().split(/\s+/).map(Number);
    return [x, y];
  });

/** @type {(text: string) => Point[][]} */
const rings = (text) => [...text.matchAll(/\(([^()]+)\)/g)].map((ring) => points(ring[1]));

/** @type {(text: string) => Part[]} */
export function parse(text) {
  /** @type {Part[]} */
  const parts = [];
  for (const [, type, body] of text.matchAll(/(POINT|LINESTRING|POLYGON)\s*(\([^A-DF-Z]*)/g)) {
    if (type === "POLYGON") {
      for (const polygon of body.split(/\)\s*\)\s*,/)) {
        parts.push({ type, rings: rings(`${polygon})`).map((ring) => ring.slice(0, -1)) });
      }
    } else if (type === "LINESTRING") {
      for (const line of rings(body)) parts.push({ type, rings: [line] });
    } else {
      for (const point of rings(body).flat()) parts.push({ type: "POINT", rings: [[point]] });
    }
  }
  return parts.filter(
    (part) =>
      part.rings.length > 0 &&
      part.rings.every((ring) => ring.length > 0 && ring.flat().every(Number.isFinite)),
  );
}

/** @param {Part} part */
function body(part) {
  const lists = part.rings.map((ring) =>
    (part.type === "POLYGON" ? [...ring, ring[0]] : ring)
      .map((point) => point.map((value) => Number(value.toFixed(6))).join(" "))
      .join(", "),
  );
  return part.type === "POLYGON" ? `((${lists.join("), (")}))` : `(${lists[0]})`;
}

/** @type {(parts: Part[]) => string} */
export function format(parts) {
  if (parts.length === 1) return `${parts[0].type} ${body(parts[0])}`;
  return parts.length > 0 && parts.every((part) => part.type === parts[0].type)
    ? `MULTI${parts[0].type} (${parts.map(body).join(", ")})`
    : `GEOMETRYCOLLECTION (${parts.map((part) => format([part])).join(", ")})`;
}
