// The module zfxl_host: the library calls that stand in for what Python lacks in a browser.

import { cbc } from "@noble/ciphers/aes.js";
import betainc from "@stdlib/math-base-special-betainc";
import betaln from "@stdlib/math-base-special-betaln";
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import erfcx from "@stdlib/math-base-special-erfcx";
import gammainc from "@stdlib/math-base-special-gammainc";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import gammaln from "@stdlib/math-base-special-gammaln";
import betaincinv from "@stdlib/math-base-special-kernel-betaincinv";
import sici from "@stdlib/math-base-special-sici";
import { decode } from "fast-png";
import type { PyBuffer } from "pyodide/ffi";

/** With their arguments in scipy's order. */
const SPECIAL = {
  betainc: (a, b, x) => betainc(x, a, b, true, false),
  betaincc: (a, b, x) => betainc(x, a, b, true, true),
  betaOdds: (a, b, p) => {
    const [x = NaN, rest = NaN] = betaincinv(a, b, p, 1 - p);
    return x / rest;
  },
  betaln,
  erfc,
  erfcinv,
  erfcx,
  gammainc: (a, x) => gammainc(x, a, true, false),
  gammaincc: (a, x) => gammainc(x, a, true, true),
  gammaincinv: (a, p) => gammaincinv(p, a, false),
  gammainccinv: (a, p) => gammaincinv(p, a, true),
  gammaln,
  si: (x) => sici(x)[0] ?? NaN,
} satisfies Record<string, (first: number, second: number, third: number) => number>;

export function special(name: keyof typeof SPECIAL, first = NaN, second = NaN, third = NaN): number {
  return SPECIAL[name](first, second, third);
}

/** The table has its columns one after another, and the results replace the first. */
export function specialInPlace(name: keyof typeof SPECIAL, table: PyBuffer, columns: number): void {
  const buffer = table.getBuffer("f64");
  const values = buffer.data as Float64Array;
  const rows = values.length / columns;
  try {
    for (let row = 0; row < rows; row++) {
      values[row] = special(name, values[row], values[row + rows], values[row + 2 * rows]);
    }
  } finally {
    buffer.release();
  }
}

export function aes(direction: "encrypt" | "decrypt", key: PyBuffer, start: PyBuffer, data: PyBuffer): Uint8Array {
  return cbc(key.toJs(), start.toJs(), { disablePadding: true })[direction](data.toJs());
}

/** None if the PNG is damaged. */
export function pixels(png: PyBuffer): ArrayBufferView {
  try {
    return decode(png.toJs(), { checkCrc: true }).data;
  } catch {
    return new Uint8Array();
  }
}
