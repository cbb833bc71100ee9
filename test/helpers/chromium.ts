// Headless Chromium: runs a program from a page that is served on the loopback address, or uses a page as a person does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { folderWith } from "./cli.js";
import { ROOT } from "./environment.js";

/** The keys on which the browser itself acts need their code. */
const KEY_CODES = { Tab: 9, Enter: 13 };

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
  const { closed, stop } = launch([`http://127.0.0.1:${server.address().port}/`], "ignore");
  try {
    const [{ value, error }] = await Promise.race([
      once(server, "outcome"),
      closed.then(() => [{ error: "Chromium ended" }]),
    ]);
    if (error) throw new Error(error);
    return value;
  } finally {
    await stop();
    server.closeAllConnections();
    server.close();
  }
}

function launch(args, stdio) {
  const flags = [
    ..."--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking".split(" "),
    ..."--disable-component-update --disable-sync".split(" "),
    `--user-data-dir=${folderWith()}`,
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const browser = spawn("chromium", [...flags, ...args], { stdio, detached: true });
  const closed = once(browser, "close");
  async function stop() {
    // Its whole process group, so that no helper process is left writing to the profile.
    if (browser.exitCode === null) process.kill(-browser.pid, "SIGKILL");
    await closed;
  }
  return { browser, closed, stop };
}

/** Speaks the DevTools protocol over a pair of pipes, in which each message ends with a NUL. */
function connect(onEvent) {
  const { browser, closed, stop } = launch(["--remote-debugging-pipe"], ["ignore", "ignore", "ignore", "pipe", "pipe"]);
  const waiting = [];
  let unread = "";
  browser.stdio[4].setEncoding("utf8").on("data", (chunk) => {
    const messages = (unread + chunk).split("\0");
    unread = messages.pop();
    for (const message of messages.map((each) => JSON.parse(each))) (waiting[message.id] ?? onEvent)(message);
  });
  const ended = closed.then(() => ({ error: { message: "Chromium ended" } }));
  async function send(method, params, sessionId) {
    const answer = new Promise((resolve) => {
      const id = waiting.push(resolve) - 1;
      browser.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });
    const { result, error } = await Promise.race([answer, ended]);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }
  return { send, stop };
}

/**
 * A tab that opens pages from `file:`, unchanged, and sends them real keys and clicks.
 * `problems` collects uncaught errors, breaches of a page's security policy, and requests for anything but the page.
 */
export async function openTab() {
  const problems = [];
  const connection = connect(({ method, params }) => {
    if (method === "Runtime.exceptionThrown") problems.push(params.exceptionDetails.exception.description);
    if (method === "Log.entryAdded" && params.entry.level === "error") problems.push(params.entry.text);
    if (method === "Network.requestWillBeSent" && params.type !== "Document") problems.push(params.request.url);
  });
  const { targetId } = await connection.send("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await connection.send("Target.attachToTarget", { targetId, flatten: true });
  const send = (method, params = {}) => connection.send(method, params, sessionId);
  for (const domain of ["Runtime", "Log", "Network"]) await send(`${domain}.enable`);

  async function evaluate(expression) {
    const options = { expression, returnByValue: true, awaitPromise: true };
    const { result, exceptionDetails } = await send("Runtime.evaluate", options);
    if (exceptionDetails) throw new Error(`${expression}: ${exceptionDetails.exception.description}`);
    return result.value;
  }
  const matching = (selector) =>
    `[...document.querySelectorAll(${JSON.stringify(selector)})].filter((each) => each.checkVisibility())`;
  const traverse = (step) =>
    evaluate(
      `new Promise((done) => { addEventListener("popstate", () => done(), { once: true }); history.go(${step}); })`,
    );

  return {
    problems,
    send,
    evaluate,
    close: connection.stop,
    /** Loads the file afresh, and waits until something matches `ready`. */
    async open(path, hash, ready) {
      await send("Page.navigate", { url: "about:blank" });
      await send("Page.navigate", { url: pathToFileURL(path).href + hash });
      while (problems.length === 0 && !(await evaluate(`${matching(ready)}.length`))) await setTimeout(20);
    },
    resize: (width, height) =>
      send("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: 1, mobile: false }),
    setColourScheme: (value) =>
      send("Emulation.setEmulatedMedia", { features: [{ name: "prefers-color-scheme", value }] }),
    /** The text of each visible element that matches, with each run of white space as one space. */
    texts: (selector) => evaluate(`${matching(selector)}.map((each) => each.innerText.replace(/\\s+/g, " ").trim())`),
    /** Clicks the first visible element that matches, and that has this text if one is given. */
    async click(selector, text) {
      const { x, y } = await evaluate(`{
        const text = ${JSON.stringify(text)};
        const target = ${matching(selector)}.find((each) => text === undefined || each.textContent === text);
        target.scrollIntoView({ block: "nearest", inline: "nearest" });
        const { x, y, width, height } = target.getClientRects()[0];
        ({ x: x + width / 2, y: y + height / 2 });
      }`);
      for (const type of ["mousePressed", "mouseReleased"]) {
        await send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1 });
      }
    },
    /** Each key is a character, or a name such as "ArrowDown". */
    async press(...keys) {
      for (const key of keys) {
        const text = key === "Enter" ? "\r" : key.length === 1 ? key : undefined;
        await send("Input.dispatchKeyEvent", { type: "keyDown", key, text, windowsVirtualKeyCode: KEY_CODES[key] });
        await send("Input.dispatchKeyEvent", { type: "keyUp", key });
      }
    },
    back: () => traverse(-1),
    forward: () => traverse(1),
  };
}
