// What the page shows of a job. The status element has the outcome, so a screen reader announces it.

import { build, byId } from "./elements";
import type { Outcome, Tree } from "./protocol";

const bar = byId<HTMLProgressElement>("bar");
let started = 0;
let isBusy = false;

export function clear(): void {
  for (const id of ["outcome", "view", "activity"]) byId(id).replaceChildren();
  byId("saving").hidden = byId("detail").hidden = true;
}

export function outcome(shown: Outcome): void {
  const verdict: Tree = ["p", { class: "verdict" }, [["strong", {}, [shown.headline]], ` ${shown.caption}`]];
  const banner: Tree = ["div", { class: "banner", "data-state": shown.state }, [verdict, ["p", {}, [shown.statement]]]];
  byId("outcome").replaceChildren(build(banner), ...shown.cautions.map(caution), ...shown.warnings.map(warning));
  byId("view").replaceChildren(...shown.view.map((tree) => build(tree)));
  byId("saving").hidden = !shown.offer;
  byId("save").textContent = shown.offer?.label ?? "";
  byId("settings").hidden = !shown.offer?.takes_settings;
}

export function failure({ message, cause }: Error): void {
  const empty = { caption: "", cautions: [], warnings: [], view: [], offer: null, wanted: [] };
  outcome({ state: "stop", headline: "NO RESULT", statement: message, ...empty });
  byId("detail").hidden = !cause;
  byId("detail-text").textContent = String(cause);
}

/** Beside the outcome, which stays. */
export function activity(text: string, warnings: string[] = []): void {
  byId("activity").replaceChildren(...(text ? [build(["p", {}, [text]])] : []), ...warnings.map(warning));
}

export function busy(isNow: boolean): void {
  isBusy = isNow;
  if (!isNow && document.activeElement === byId("cancel")) byId("files").focus();
  byId("cancel").hidden = !isNow;
  progress("");
}

export function starting(done: number): void {
  started = done;
  progress("");
}

/** It changes too often to be announced. */
export function progress(text: string): void {
  byId("working").hidden = started === 1 && !isBusy;
  byId("step").textContent = started < 1 ? "Starting zfxl. You can choose a file meanwhile." : text || "Working";
  if (started < 1) bar.value = started;
  else bar.removeAttribute("value");
}

function caution(text: string): Node {
  return build(["p", { class: "shaded", "data-state": "caution" }, [["strong", {}, ["Caution: "]], text]]);
}

function warning(text: string): Node {
  return build(["p", { class: "warning" }, [["strong", {}, ["Note: "]], text]]);
}
