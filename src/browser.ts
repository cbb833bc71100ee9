// The package's entry point in a browser: the same library, with a Host that has no disk and no threads.
// Sources are given in memory, and the `resolver` option supplies what a schema includes or imports.
import * as path from "pathe";
import { fileError } from "./support/errors.js";
import { installHost } from "./support/host.js";
import { readWebStream } from "./support/web-stream.js";
import { runOnThisThread } from "./support/work-queue.js";

export * from "./library/index.js";

const NO_DISK = "there are no files here; pass the content as { text } or { bytes }, or through a resolver";

/** What Chrome allows the heap of a 64-bit tab, roughly. Browsers have no standard way to ask. */
const USUAL_HEAP_LIMIT = 4 * 1024 ** 3;

function noDisk(): never {
  throw new Error(NO_DISK);
}

/** Waits for a message and not for a timer, since browsers slow down the timers of a hidden tab to one a second. */
function afterMessage(resume: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener("message", () => {
    port1.close();
    resume();
  });
  port1.start();
  port2.postMessage(undefined);
}

installHost({
  paths: {
    ...path,
    toFileUrl: (file) => `file://${path.resolve(file).split("/").map(encodeURIComponent).join("/")}`,
    fromFileUrl: (url) => decodeURIComponent(new URL(url).pathname),
  },
  stat: () => undefined,
  realPath: path.resolve,
  readFile: noDisk,
  readChunks: noDisk,
  async findFiles(inputs) {
    if (inputs.length > 0) throw fileError("read", inputs[0], NO_DISK);
    return [];
  },
  async gzip(bytes) {
    const packed = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
    return new Uint8Array(await new Response(packed).arrayBuffer());
  },
  async *gunzip(packed) {
    const chunks = packed[Symbol.asyncIterator]();
    const stream = new ReadableStream<Uint8Array>({
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    });
    yield* readWebStream<Uint8Array>(stream.pipeThrough<Uint8Array>(new DecompressionStream("gzip")));
  },
  runJob: runOnThisThread,
  // Test runners load this entry in Node too, and there `setImmediate` is the surer way.
  pause: () => new Promise((resume) => (globalThis.setImmediate ?? afterMessage)(resume)),
  memoryLimit: () => USUAL_HEAP_LIMIT,
});
