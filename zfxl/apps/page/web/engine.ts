// The worker that runs Python. It is ended, and a new one is started, if a job is cancelled, fails or takes too long.

import { embedded, packed } from "./embedded";
import type { Answer, FromWorker, Request } from "./protocol";

/** For one step of a job. Python reports progress between the steps. */
const MOST_SECONDS = 60;
/** Pyodide waits for ever if it cannot load. */
const MOST_SECONDS_TO_START = 180;
// From a disk, Chromium starts a module worker only from a data: address. With all of the code in that address,
// Firefox would take two seconds longer to start Python.
const LOADER = `onmessage = ({ data: [code, ...archives] }) =>
  import(URL.createObjectURL(new Blob([code], { type: "text/javascript" }))).then(
    (worker) => worker.start(archives)
  ).catch((error) => postMessage({ kind: "failed", detail: String(error) }))`;

export class Cancelled extends Error {}

interface Job {
  request: Request;
  resolve: (answer: Answer) => void;
  reject: (error: Error) => void;
}

export interface Watcher {
  /** From 0 to 1. */
  starting: (done: number) => void;
  progress: (text: string) => void;
  cannotStart: (error: Error) => void;
}

export class Engine {
  private worker: Worker | null = null;
  private state: "stopped" | "starting" | "ready" = "stopped";
  private job: Job | null = null;
  private timer = 0;
  private startTimer = 0;

  constructor(private readonly watcher: Watcher) {}

  async start(): Promise<void> {
    this.state = "starting";
    this.watcher.starting(0.1);
    try {
      const parts = await Promise.all([embedded("worker"), packed("libraries"), packed("zfxl")]);
      this.worker = new Worker(`data:text/javascript,${encodeURIComponent(LOADER)}`, { type: "module" });
      this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.hear(data);
      this.worker.onerror = ({ message }) => this.hear({ kind: "failed", detail: message ?? "no worker" });
      this.worker.postMessage(parts);
      this.startTimer = setTimeout(
        () => this.hear({ kind: "failed", detail: "timed out" }),
        1000 * MOST_SECONDS_TO_START,
      );
    } catch (error) {
      this.hear({ kind: "failed", detail: String(error) });
    }
  }

  /** It takes the place of any job that is not finished. */
  run(request: Request): Promise<Answer> {
    this.cancel();
    if (this.state === "stopped") this.start();
    return new Promise((resolve, reject) => {
      this.job = { request, resolve, reject };
      this.send();
    });
  }

  cancel(): void {
    if (this.job) this.abandon(new Cancelled());
  }

  private send(): void {
    if (this.job && this.state === "ready") {
      this.worker?.postMessage(this.job.request);
      this.watch();
    }
  }

  private hear(message: FromWorker): void {
    if (message.kind === "starting") {
      this.watcher.starting(message.done);
    } else if (message.kind === "ready") {
      this.state = "ready";
      clearTimeout(this.startTimer);
      this.watcher.starting(1);
      this.send();
    } else if (message.kind === "progress") {
      this.watcher.progress(message.text);
      this.watch();
    } else if (message.kind === "answer") {
      this.take()?.resolve(message.answer);
    } else if (this.state === "ready") {
      const said =
        "zfxl could not finish this job. If a file is damaged, open it in its own program and save it again.";
      this.abandon(new Error(said, { cause: message.detail }));
    } else {
      this.stop();
      const said =
        "zfxl could not start. Download zfxl.html again, and open it in a current Chrome, Edge or Firefox. If that " +
        "does not help, ask your IT department whether the browser blocks WebAssembly.";
      const error = new Error(said, { cause: message.detail });
      this.take()?.reject(error);
      this.watcher.cannotStart(error);
    }
  }

  private watch(): void {
    clearTimeout(this.timer);
    const said =
      `One step took longer than the limit of ${MOST_SECONDS} seconds, so the job was stopped. The file is damaged, ` +
      "or is too large for this browser. The installed zfxl is faster.";
    this.timer = setTimeout(() => this.abandon(new Error(said)), 1000 * MOST_SECONDS);
  }

  /** A worker that is still starting has not been given the job, and carries on. */
  private abandon(why: Error): void {
    this.take()?.reject(why);
    if (this.state === "ready") {
      this.stop();
      this.start();
    }
  }

  private take(): Job | null {
    const job = this.job;
    clearTimeout(this.timer);
    this.job = null;
    return job;
  }

  private stop(): void {
    clearTimeout(this.startTimer);
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = null;
    this.state = "stopped";
  }
}
