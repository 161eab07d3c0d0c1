// Starts Python from the archives that the page hands over, and passes it each request.

import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { unpack } from "./archive";
import * as libraries from "./libraries";
import type { FromWorker, Request } from "./protocol";

const RUNTIME = "runtime:/";
const PACKAGES = "/packages/";

function tell(message: FromWorker): void {
  postMessage(message);
}

function fail(error: unknown): void {
  tell({ kind: "failed", detail: String(error) });
}

export async function start(archives: string[]): Promise<void> {
  // The smallest module. This fails at once where WebAssembly is blocked.
  await WebAssembly.compile(new TextEncoder().encode("\0asm\x01\0\0\0"));
  const files = new Map((await Promise.all(archives.map(unpack))).flat());
  tell({ kind: "starting", done: 0.4 });
  // Pyodide fetches its parts. They come from memory, and the page's policy would stop any real request.
  globalThis.fetch = async (address) =>
    new Response(files.get(String(address).replace(RUNTIME, "")), { headers: { "Content-Type": "application/wasm" } });
  const python = await loadPyodide({
    indexURL: RUNTIME,
    createPyodideModule,
    lockFileContents: new TextDecoder().decode(files.get("pyodide-lock.json")),
    env: { PYTHONPATH: PACKAGES },
  });
  tell({ kind: "starting", done: 0.7 });
  for (const [path, bytes] of files) {
    if (path.startsWith(PACKAGES)) {
      python.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
      python.FS.writeFile(path, bytes);
    }
  }
  files.clear();
  python.runPython("import importlib; importlib.invalidate_caches()");
  python.registerJsModule("zfxl_host", { ...libraries });
  const answering = python.pyimport("zfxl.apps.page.answering");
  answering.start((text: string) => tell({ kind: "progress", text }));
  globalThis.onmessage = ({ data }: MessageEvent<Request>) => {
    try {
      const answered = answering.answer(data);
      const [json, pdf] = answered.toJs();
      answered.destroy();
      const said = JSON.parse(json);
      tell({ kind: "answer", answer: pdf ? { pdf, warnings: said.warnings } : { outcome: said } });
    } catch (error) {
      fail(error);
    }
  };
  tell({ kind: "ready" });
}

globalThis.onunhandledrejection = ({ reason }) => fail(reason);
