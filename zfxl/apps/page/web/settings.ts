// The company name, the logo and the paper size. The browser remembers them, where it is allowed to.

import { encode } from "fast-png";
import { fromBase64 } from "./archive";
import { byId } from "./elements";
import type { Chosen, Settings } from "./protocol";

const company = byId<HTMLInputElement>("company");
const paper = byId<HTMLSelectElement>("paper");
const preview = byId<HTMLImageElement>("logo");
let logo = "";

export function restore(): void {
  const country = /-([A-Z]{2})\b/.exec(navigator.language)?.[1] ?? "";
  company.value = recall("company");
  paper.value = recall("paper") || (paper.dataset.letter?.split(" ").includes(country) ? "letter" : "a4");
  setLogo(recall("logo"));
  company.oninput = () => remember("company", company.value);
  paper.onchange = () => remember("paper", paper.value);
  byId("remove-logo").onclick = () => {
    setLogo("");
    byId("choose-logo").focus();
  };
}

export function current(): Settings {
  return { company: company.value, logo: fromBase64(logo), paper: paper.value };
}

/** As on the desktop, it is made smaller if need be, and is put on white. */
export async function takeLogo({ name, bytes }: Chosen): Promise<void> {
  const picture = await createImageBitmap(new Blob([bytes])).catch(() => {
    throw new Error(`The logo ${name} is damaged, or is too large. Save it again as a PNG or JPEG file.`);
  });
  const { widest, tallest } = preview.dataset;
  const scale = Math.min(Number(widest) / picture.width, Number(tallest) / picture.height, 1);
  const width = Math.max(Math.round(picture.width * scale), 1);
  const height = Math.max(Math.round(picture.height * scale), 1);
  const canvas = new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
  canvas.fillStyle = "white";
  canvas.fillRect(0, 0, width, height);
  canvas.imageSmoothingQuality = "high";
  canvas.drawImage(picture, 0, 0, width, height);
  const data = canvas.getImageData(0, 0, width, height).data.filter((_, at) => at % 4 < 3);
  const png = encode({ width, height, data, channels: 3 });
  setLogo(btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join("")));
}

function setLogo(base64: string): void {
  logo = base64;
  if (logo) preview.src = `data:image/png;base64,${logo}`;
  preview.hidden = byId("remove-logo").hidden = !logo;
  remember("logo", logo);
}

function recall(name: string): string {
  try {
    return localStorage.getItem(`zfxl.${name}`) ?? "";
  } catch {
    return "";
  }
}

function remember(name: string, value: string): void {
  try {
    if (value) localStorage.setItem(`zfxl.${name}`, value);
    else localStorage.removeItem(`zfxl.${name}`);
  } catch {
    // The setting then lasts until the page is closed.
  }
}
