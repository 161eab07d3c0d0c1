// The large parts of the file come after this script, so that the page appears and works before they have loaded.

import { expand } from "./archive";
import type { Bytes } from "./protocol";

const loaded = new Promise((done) => document.addEventListener("DOMContentLoaded", done));

export async function embedded(name: string): Promise<Bytes> {
  return expand(await packed(name));
}

export async function packed(name: string): Promise<string> {
  await loaded;
  // The last one shows that none before it was cut short.
  const text = document.getElementById("embedded-end") && document.getElementById(`embedded-${name}`)?.textContent;
  if (!text) throw new Error("This copy of zfxl.html is incomplete. Download it again.");
  return text;
}
