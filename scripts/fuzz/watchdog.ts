// Runs the inputs in a worker thread and watches it. If an input hangs, crashes the thread or fills its heap, that is
// recorded, and a new worker goes on with the next input.
import { Worker } from "node:worker_threads";
import { type Finding, JUDGE_FAILED, type Message, type Order, PHASE, SLOT } from "./rounds.js";

export interface Plan extends Omit<Order, "board"> {
  /** The program that serves an Order. */
  readonly entry: URL;
  readonly seconds: number;
  /** The CPU time that one input may take. Wall time would blame the input for a busy machine. */
  readonly hangSeconds: number;
}

export interface Tally {
  readonly tried: number;
  readonly accepted: number;
  readonly judged: number;
  readonly findings: readonly Finding[];
  /** How many inputs each reason explains. */
  readonly explained: Map<string, number>;
}

/** The stack is that of a main thread, so that a recursion overflows here where it would for users. */
const RESOURCES = { maxOldGenerationSizeMb: 512, stackSizeMb: 1 };

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export async function supervise({ entry, seconds, hangSeconds, ...order }: Plan): Promise<Tally> {
  const board = new Int32Array(new SharedArrayBuffer(4 * Object.keys(SLOT).length));
  const findings: Finding[] = [];
  const explained = new Map<string, number>();
  const record = (message: Message): void => {
    if (message.kind === "explained") explained.set(message.reason, (explained.get(message.reason) ?? 0) + 1);
    else findings.push(message);
  };
  let deadline = Number.POSITIVE_INFINITY;
  for (let first = order.first; first < order.end && !board[SLOT.stop]; first = board[SLOT.run] + 1) {
    board[SLOT.phase] = PHASE.preparing;
    const worker = new Worker(entry, { workerData: { ...order, first, board }, resourceLimits: RESOURCES });
    let failure: Omit<Finding, "run"> | undefined;
    let last = { run: -1, at: 0 };
    const timer = setInterval(() => {
      if (board[SLOT.tried] > 0) deadline = Math.min(deadline, Date.now() + 1000 * seconds);
      if (Date.now() >= deadline) Atomics.store(board, SLOT.stop, 1);
      const run = board[SLOT.phase] === PHASE.preparing ? -1 : board[SLOT.run];
      if (run < 0 || run !== last.run) last = { run, at: cpuSeconds() };
      else if (cpuSeconds() - last.at > hangSeconds) {
        failure = { kind: "hang", detail: `no answer after ${hangSeconds} s of CPU time` };
        void worker.terminate();
      }
    }, 100);
    worker.on("message", record).on("error", (error) => {
      failure = { kind: "crash", detail: error.stack ?? error.message };
    });
    const code = await new Promise((resolve) => worker.once("exit", resolve));
    clearInterval(timer);
    if (code === 0) break;
    const phase = Atomics.load(board, SLOT.phase);
    if (phase === PHASE.preparing) throw new Error(`cannot make the inputs of ${order.target}: ${failure?.detail}`);
    if (phase === PHASE.judge) record({ kind: "explained", reason: JUDGE_FAILED });
    else record({ run: board[SLOT.run], ...(failure ?? { kind: "crash", detail: `exit code ${code}` }) });
  }
  return { tried: board[SLOT.tried], accepted: board[SLOT.accepted], judged: board[SLOT.judged], findings, explained };
}
