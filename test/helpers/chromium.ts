// Runs a program in headless Chromium, from a page that is served on the loopback address.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { buildSync } from "esbuild";
import { folderWith } from "./cli.js";
import { ROOT } from "./environment.js";

/** Runs the program, and sends the server its default export or its error. */
const SCRIPT = `<script type="module" nonce="test">
  const outcome = await import("./program.js")
    .then(async (program) => ({ value: await program.default }))
    .catch((error) => ({ error: error.stack }));
  await fetch("/outcome", { method: "POST", body: JSON.stringify(outcome) });
</script>`;

/**
 * Bundles a module as a web application would, which fails on any import of Node's, and gives the module's default
 * export, awaited and passed through JSON. The module runs at the end of `page`, in a script with the nonce "test".
 */
export async function resultInChromium(contents, page = '<!doctype html><meta charset="utf-8">') {
  const stdin = { contents, loader: "ts", resolveDir: ROOT };
  const [program] = buildSync({ stdin, bundle: true, format: "esm", platform: "browser", write: false }).outputFiles;
  const server = createServer(async (request, response) => {
    if (request.method === "POST") server.emit("outcome", JSON.parse(await text(request)));
    const isProgram = request.url === "/program.js";
    response
      .setHeader("content-type", isProgram ? "text/javascript" : "text/html")
      .end(isProgram ? program.text : page + SCRIPT);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const flags = [
    ..."--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking".split(" "),
    ..."--disable-component-update --disable-sync".split(" "),
    `--user-data-dir=${folderWith()}`,
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const browser = spawn("chromium", [...flags, `http://127.0.0.1:${server.address().port}/`], {
    stdio: "ignore",
    detached: true,
  });
  const closed = once(browser, "close");
  try {
    const [{ value, error }] = await Promise.race([
      once(server, "outcome"),
      closed.then(() => [{ error: "Chromium ended" }]),
    ]);
    if (error) throw new Error(error);
    return value;
  } finally {
    // Its whole process group, so that no helper process is left writing to the profile.
    if (browser.exitCode === null) process.kill(-browser.pid, "SIGKILL");
    await closed;
    server.closeAllConnections();
    server.close();
  }
}
