// What the page and the worker say to each other. answering.py is the other end.

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Chosen {
  name: string;
  bytes: Bytes;
}

export interface Settings {
  company: string;
  /** A PNG, or nothing. */
  logo: Bytes;
  paper: string;
}

export interface Request {
  job: "analyse" | "verify" | "selftest";
  files: Chosen[];
  browser: string;
  narrow: boolean;
  /** With these, the request is for the PDF. */
  settings: Settings | null;
}

export type Tree = string | [tag: string, attributes: Record<string, string>, children: Tree[]];

export interface Outcome {
  state: string;
  headline: string;
  caption: string;
  statement: string;
  cautions: string[];
  warnings: string[];
  view: Tree[];
  offer: { label: string; file_name: string; takes_settings: boolean } | null;
  wanted: string[];
  source: string;
  is_a_programme: boolean;
}

export type Answer = { outcome: Outcome } | { pdf: Bytes; warnings: string[] };

export type FromWorker =
  | { kind: "starting"; done: number }
  | { kind: "ready" }
  | { kind: "progress"; text: string }
  | { kind: "answer"; answer: Answer }
  | { kind: "failed"; detail: string };
