// `model --format html`: a schema as one page that can be browsed offline.
//
//   page-data.ts             the data that the page holds, which is all that the two halves below share
//   describe-*.ts            turn a schema and its components into that data, with:
//     inventory.ts, names.ts     each component's number, owner and written name
//     documentation.ts           readable text from annotations
//     source-files.ts            the lines that define each component
//     examples.ts                the roots, and a valid example of each element
//     untyped-lists.ts, usage.ts what `relax-choice` would do, and what real documents use
//   page/                    the script and style that draw the data; scripts/build-page.js bundles them
import type { Schema } from "../schema/index.js";
import { host } from "../support/host.js";
import { htmlPage } from "../support/html.js";
import { defuseJson } from "../support/safe-text.js";
import { describeSchema } from "./describe-schema.js";
import type { PageOptions } from "./options.js";
import type { PageData } from "./page-data.js";

export type { PageOptions };

/** More bytes of data than this are packed, to keep a page under 3 MB. Less stays readable, and its page opens a little sooner. */
const PACKED_FROM = 2_800_000;

const NO_SCRIPT = "<noscript>This page needs JavaScript to show the schema.</noscript>";

/** One page that shows a schema, and needs no other file. */
export async function generateHtml(schema: Schema, options: PageOptions = {}): Promise<string> {
  const data = await describeSchema(schema, options);
  const { script, style } = await import("#xmlkit-page");
  return htmlPage({ title: data.title, style, body: `${NO_SCRIPT}\n${await dataBlock(data)}`, script });
}

/** A script element that is never run. With no `<` in it, nothing can end the element early. */
async function dataBlock(data: PageData): Promise<string> {
  const json = defuseJson(JSON.stringify(data)).replaceAll("<", "\\u003c");
  const bytes = new TextEncoder().encode(json);
  if (bytes.length < PACKED_FROM) return `<script id="data" type="application/json">${json}</script>`;
  const packed = await host.gzip(bytes);
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return `<script id="data" type="application/gzip">${base64}</script>`;
}
