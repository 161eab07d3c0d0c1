// Sorts the chosen files by their first bytes, so that a wrong one is rejected without waiting for Python.

import type { Chosen, Outcome } from "./protocol";

const MOST_MEGABYTES = 50;
const MOST_MEGABYTES_IN_ALL = 200;
/** A programme and its evidence. */
const MOST_WORKBOOKS = 51;
const PICTURES = ["\x89PNG", "\xff\xd8\xff", "GIF8"];

export interface Sorted {
  workbooks: Chosen[];
  reports: Chosen[];
  pictures: Chosen[];
}

/** The files are read at once, so that the PDF is of what was shown, even if they change on the disk. */
export async function sort(files: File[]): Promise<Sorted> {
  const large = files.find((file) => file.size > MOST_MEGABYTES * 1e6);
  if (large) throw new Error(`${large.name} is larger than the limit of ${MOST_MEGABYTES} MB.`);
  checkTheTotal(files.map((file) => file.size));
  const sorted: Sorted = { workbooks: [], reports: [], pictures: [] };
  for (const file of files) {
    const chosen = { name: file.name, bytes: await read(file) };
    sorted[kindOf(chosen)].push(chosen);
  }
  if (sorted.reports.length + Math.min(sorted.workbooks.length, 1) > 1) {
    throw new Error("Choose one PDF report at a time, without any workbooks.");
  }
  if (sorted.pictures.length > 1) throw new Error("Choose only one picture for the logo.");
  return sorted;
}

/** The earlier files stay only if evidence that they lack is chosen. Another lot's programme may have the same name. */
export function joined(earlier: Chosen[], { wanted, source }: Outcome, later: Chosen[]): Chosen[] {
  const isWanted = later.some(({ name }) => wanted.includes(name.normalize().toLowerCase()));
  if (!isWanted || later.some(({ name }) => name === source)) return later;
  const all = [...earlier.filter((file) => !later.some(({ name }) => name === file.name)), ...later];
  checkTheTotal(all.map((file) => file.bytes.length));
  return all;
}

function checkTheTotal(sizes: number[]): void {
  if (sizes.length > MOST_WORKBOOKS || sizes.reduce((sum, size) => sum + size, 0) > MOST_MEGABYTES_IN_ALL * 1e6) {
    throw new Error(`These files exceed the limit of ${MOST_WORKBOOKS} files, or ${MOST_MEGABYTES_IN_ALL} MB in all.`);
  }
}

async function read(file: File): Promise<Chosen["bytes"]> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Error(`${file.name} cannot be read. If it is a folder, choose the files in it. If it is open, close it.`);
  }
}

function kindOf({ name, bytes }: Chosen): keyof Sorted {
  const start = String.fromCharCode(...bytes.subarray(0, 1024));
  if (!start) throw new Error(`${name} is empty. Save the file again.`);
  if (start.startsWith("PK")) return "workbooks";
  if (start.includes("%PDF-")) return "reports";
  if (PICTURES.some((mark) => start.startsWith(mark))) return "pictures";
  if (start.startsWith("\xd0\xcf\x11\xe0")) {
    throw new Error(`${name} is an old Office file, or has a password. Save it as .xlsx with no password.`);
  }
  if (/\.pdf$/i.test(name))
    throw new Error(`${name} is damaged, or is not a PDF. Ask the sender for the original file.`);
  if (/\.xlsx$/i.test(name))
    throw new Error(`${name} is damaged, or is not an .xlsx workbook. Save it again as .xlsx.`);
  throw new Error(
    `${name} is not an .xlsx workbook, a PDF report, or a PNG or JPEG logo. To analyse a table, save a blank template ` +
      "from this page, and paste your data into it.",
  );
}
