// Connects the controls to the jobs.

import { byId, save } from "./elements";
import { embedded } from "./embedded";
import { Cancelled, Engine } from "./engine";
import * as files from "./files";
import type { Answer, Chosen, Outcome, Request } from "./protocol";
import * as settings from "./settings";
import * as show from "./showing";

const input = byId<HTMLInputElement>("files");
const engine = new Engine({
  starting: show.starting,
  progress: show.progress,
  cannotStart: (error) => {
    show.starting(1);
    fail(error);
  },
});
/** What is on the screen, and the request that gave it. */
let shown: { request: Request; outcome: Outcome } | null = null;
/** Counted, so that what is left of an earlier one never disturbs a later one. */
let runs = 0;
let choices = 0;

async function run(request: Request, activity: string): Promise<Answer | null> {
  const own = ++runs;
  show.activity(activity);
  show.busy(true);
  try {
    return await engine.run(request);
  } catch (error) {
    if (!(error instanceof Cancelled)) fail(error);
    return null;
  } finally {
    if (own === runs) show.busy(false);
  }
}

function forget(): void {
  shown = null;
  engine.cancel();
  show.clear();
}

function fail(error: unknown): void {
  forget();
  show.failure(error as Error);
}

async function begin(job: Request["job"], chosen: Chosen[], activity: string, last?: Outcome): Promise<void> {
  const narrow = matchMedia("(max-width: 30rem)").matches;
  const request = { job, files: chosen, browser: navigator.userAgent, narrow, settings: null };
  forget();
  scrollTo(0, 0);
  const answer = await run(request, activity);
  if (answer && "outcome" in answer) {
    shown = { request, outcome: answer.outcome };
    show.activity("");
    show.outcome(answer.outcome, last);
    byId("status").scrollIntoView({ block: "nearest" });
  }
}

async function open(chosen: File[]): Promise<void> {
  const own = ++choices;
  const before = shown;
  // The last verdict must not stand beside a new file, even for a moment.
  if (chosen.some((file) => !/\.(png|jpe?g|gif)$/i.test(file.name))) forget();
  const { workbooks, reports, pictures } = await files.sort(chosen);
  for (const picture of pictures) {
    await settings.takeLogo(picture).then(
      () => show.activity(`${picture.name} is now the logo of your reports.`),
      (error: Error) => show.activity("", [error.message]),
    );
  }
  if (own !== choices) return;
  const names = [...workbooks, ...reports].map((file) => file.name).join(", ");
  const all = before ? files.joined(before.request.files, before.outcome, workbooks) : workbooks;
  if (reports.length) await begin("verify", reports, `Verifying ${names}…`);
  else if (workbooks.length) await begin("analyse", all, `Analysing ${names}…`, before?.outcome);
}

async function savePdf(): Promise<void> {
  if (!shown?.outcome.offer || !byId("cancel").hidden) return;
  const name = shown.outcome.offer.file_name;
  const answer = await run({ ...shown.request, settings: settings.current() }, `Creating ${name}…`);
  if (answer && "pdf" in answer) {
    save(name, answer.pdf);
    show.activity(`${name} was passed to your browser's downloads.`, answer.warnings);
  } else if (answer) {
    show.activity("", [answer.outcome.statement]);
  }
}

async function saveTemplate(kind: string): Promise<void> {
  save(`${kind}.xlsx`, await embedded(`template-${kind}`));
  show.activity(`${kind}.xlsx was passed to your browser's downloads. Fill it in, save it, and choose it here.`);
}

function cancel(): void {
  if (byId("cancel").hidden) return;
  engine.cancel();
  show.activity("Cancelled.");
}

input.onchange = () => {
  open([...(input.files ?? [])]).catch(fail);
  // Otherwise choosing the same file again, after a correction, would do nothing.
  input.value = "";
};
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open([...event.dataTransfer.files]).catch(fail);
};
document.onkeydown = ({ key }) => {
  if (key === "Escape") cancel();
};
byId("cancel").onclick = cancel;
byId("save").onclick = savePdf;
byId("choose-logo").onclick = () => input.click();
byId("selftest").onclick = () => {
  input.focus();
  begin("selftest", [], "Running the self-test…");
};
for (const button of document.querySelectorAll<HTMLElement>("[data-template]")) {
  button.onclick = () => saveTemplate(button.dataset.template ?? "").catch(fail);
}
byId("licences").ontoggle = async () => {
  byId("licence-text").textContent = new TextDecoder().decode(await embedded("licences"));
};
for (const weight of ["400", "600"]) {
  embedded(`font-${weight}`).then(
    (font) => document.fonts.add(new FontFace("Source Sans Pro", font, { weight })),
    // The engine reports an incomplete file.
    () => {},
  );
}
settings.restore();
engine.start();
