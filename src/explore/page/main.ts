// The script of the schema page. It runs in the reader's browser, and draws the data that the page holds.
//
//   app.ts, routes.ts                      the frame, the history, and the view for each address
//   schema-index.ts, hierarchy.ts          questions about the data
//   tree.ts, search-box.ts                 the two ways to move about; search.ts ranks the matches
//   overview.ts, lists.ts                  the views of many components
//   component-view.ts                      the view of one, with type-sections.ts, diagram.ts, used-by.ts and code.ts
//   dom.ts, blocks.ts, labels.ts           what the views are built from
import type { PageData } from "../page-data.js";
import { App } from "./app.js";
import { SchemaIndex } from "./schema-index.js";

async function unpack(base64: string): Promise<PageData> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function start(data: PageData): void {
  new App(new SchemaIndex(data)).start();
}

const { type, text } = document.getElementById("data") as HTMLScriptElement;
if (type === "application/json") start(JSON.parse(text));
else void unpack(text).then(start);
