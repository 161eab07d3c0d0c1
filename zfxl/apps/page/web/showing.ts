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

export function outcome(shown: Outcome, last?: Outcome): void {
  const warnings = [...aboutTheLast(shown, last), ...shown.warnings];
  const verdict: Tree = ["p", { class: "verdict" }, [["strong", {}, [shown.headline]], ` ${shown.caption}`]];
  const source: Tree[] = shown.source ? [["span", { class: "source" }, [`Workbook: ${shown.source}`]]] : [];
  const statement: Tree = ["p", {}, [shown.statement, ...source]];
  const banner: Tree = ["div", { class: "banner", "data-state": shown.state }, [verdict, statement]];
  byId("outcome").replaceChildren(build(banner), ...shown.cautions.map(caution), ...warnings.map(warning));
  byId("view").replaceChildren(...shown.view.map((tree) => build(tree)));
  byId("saving").hidden = !shown.offer;
  byId("save").textContent = shown.offer?.label ?? "";
  byId("settings").hidden = !shown.offer?.takes_settings;
}

export function failure({ message, cause }: Error): void {
  const empty = { caption: "", cautions: [], warnings: [], view: [], offer: null, wanted: [] };
  outcome({ state: "stop", headline: "NO RESULT", statement: message, source: "", is_a_programme: false, ...empty });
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

/** The PASS of a corrected evidence workbook could be taken for that of its programme. */
function aboutTheLast(shown: Outcome, last?: Outcome): string[] {
  if (!last?.is_a_programme || shown.is_a_programme || !shown.source) return [];
  return [
    `This result is for ${shown.source} alone, and not for the test programme ${last.source}. For the programme's ` +
      "verdict, choose it again with its evidence workbooks.",
  ];
}

function caution(text: string): Node {
  return build(["p", { class: "shaded", "data-state": "caution" }, [["strong", {}, ["Caution: "]], text]]);
}

function warning(text: string): Node {
  return build(["p", { class: "warning" }, [["strong", {}, ["Note: "]], text]]);
}
