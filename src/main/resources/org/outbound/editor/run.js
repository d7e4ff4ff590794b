// Runs the main job, shows its progress, and then its report.

import { call } from "./api.js";
import { muted, show, tag } from "./dom.js";
import { state } from "./store.js";

/** Milliseconds between two looks at the job. */
const POLL = 250;

export async function run() {
  const { folder } = await call("run", { scenario: state.work.scenario, file: state.file.name });
  const bar = tag("progress");
  const message = muted("Starting");
  const { dialog, choice } = show("Running", ["Cancel"], bar, message);
  const cancelled = choice.then((how) => how === "ended" || call("cancel"));
  let status = await call("progress");
  try {
    for (; dialog.open && status.state === "running"; status = await call("progress")) {
      message.textContent = status.message;
      if (status.total > 0) bar.value = status.done / status.total;
      else bar.removeAttribute("value");
      await new Promise((resolve) => setTimeout(resolve, POLL));
    }
  } finally {
    dialog.close("ended");
  }
  if ((await cancelled) !== true || status.state === "cancelled") return;
  if (status.state === "failed") throw new Error(status.message);
  const link = tag(
    "a",
    { href: "report", target: "_blank", rel: "noopener" },
    "Open it in a tab of its own.",
  );
  show(
    "Report",
    ["Close"],
    muted(`It is in ${folder}, with its tables. `, link),
    tag("iframe", { src: "report", title: "Report" }),
  ).dialog.className = "wide";
}
