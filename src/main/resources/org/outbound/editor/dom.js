// Builds elements and dialogs. Strings always become text, never markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} name
 * @param {object} [properties]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function tag(name, properties = {}, ...children) {
  const element = Object.assign(document.createElement(name), properties);
  fill(element, ...children);
  return element;
}

/** @type {(element: Element, ...children: Child[]) => void} */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(text: string, action: () => unknown, pressed?: boolean) => HTMLButtonElement} */
export const button = (text, action, pressed) =>
  tag(
    "button",
    {
      type: "button",
      onclick: () => attempt(action),
      ariaPressed: pressed === undefined ? null : String(pressed),
    },
    text,
  );

/** @param {Child[]} children */
export const buttons = (...children) => tag("div", { className: "buttons" }, ...children);

/** @param {Child[]} children */
export const muted = (...children) => tag("p", { className: "muted" }, ...children);

/** @type {(label: string, control: Node, title?: string) => HTMLElement} */
export const field = (label, control, title = "") =>
  tag("label", { className: "field", title }, tag("span", {}, label), control);

/**
 * Shows a dialog until a choice is made. The first is the default, and Escape gives "".
 * @type {(title: string, choices: string[], ...content: Child[]) => {dialog: HTMLDialogElement, choice: Promise<string>}}
 */
export function show(title, choices, ...content) {
  /** @type {HTMLButtonElement[]} */
  const offers = choices.map((choice) => button(choice, () => dialog.close(choice)));
  const dialog = tag("dialog", {}, tag("h2", {}, title), ...content, buttons(...offers));
  offers[0].className = "primary";
  dialog.onkeydown = (event) => {
    if (
      event.key === "Enter" &&
      event.target instanceof HTMLInputElement &&
      event.target.type === "text"
    ) {
      event.preventDefault();
      dialog.close(choices[0]);
    }
  };
  document.body.append(dialog);
  dialog.showModal();
  const choice = new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
  return { dialog, choice };
}

/** @type {(title: string, text: string, yes: string) => Promise<boolean>} */
export const agrees = async (title, text, yes) =>
  (await show(title, [yes, "Cancel"], text).choice) === yes;

/** @type {(title: string, label: string, value: string, yes: string) => Promise<string>} */
export async function ask(title, label, value, yes) {
  const input = tag("input", { type: "text", value });
  const { choice } = show(title, [yes, "Cancel"], field(label, input));
  input.select();
  return (await choice) === yes ? input.value.trim() : "";
}

/** Runs an action, and shows its failure. @param {() => unknown} action */
export async function attempt(action) {
  try {
    await action();
  } catch (fault) {
    if (fault instanceof TypeError) console.error(fault);
    show("That did not work", ["Close"], fault instanceof Error ? fault.message : String(fault));
  }
}
