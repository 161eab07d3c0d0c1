// For the build and the tests: runs a Python script under Node, in the page's Pyodide and with its libraries.
// The arguments are the script, and NAME=FOLDER for each folder that it is to see as /NAME.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { loadPyodide } from "pyodide";
import * as libraries from "./libraries";

const [script, ...folders] = process.argv.slice(2);
const python = await loadPyodide({ indexURL: resolve("node_modules/pyodide") });
for (const [, name, folder] of folders.map((pair) => /^(\w+)=(.*)$/.exec(pair))) python.mountNodeFS(`/${name}`, folder);
python.registerJsModule("zfxl_host", { ...libraries });
try {
  python.runPython(readFileSync(script, "utf8"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
