// What the scripts in bin run.
export { main } from "./cli/main.js";
export { serveAsWorker } from "./worker.js";
