// The loop that makes and checks inputs. It runs in a worker thread, so that watchdog.ts can stop it if an input hangs.
import { Random } from "./random.js";
import { type Ask, explain, type Input, type Target } from "./target.js";

/** What the watchdog asks a worker to do. */
export interface Order {
  readonly target: string;
  readonly seed: number;
  /** The runs from `first` up to, but not including, `end`. */
  readonly first: number;
  readonly end: number;
  readonly shared: string | undefined;
  /** Memory shared with the watchdog, indexed by `SLOT`. It shows the progress even while the worker is stuck. */
  readonly board: Int32Array;
}

export const SLOT = { run: 0, phase: 1, stop: 2, tried: 3, accepted: 4, judged: 5 } as const;
export const PHASE = { preparing: 0, xmlkit: 1, judge: 2 } as const;

export interface Finding {
  readonly run: number;
  readonly kind: "crash" | "hang" | "disagreement";
  readonly detail: string;
}

export type Message = Finding | { readonly kind: "explained"; readonly reason: string };

export const JUDGE_FAILED = "the judge gave no verdict: an internal error, a crash or a hang";

export async function runRounds(target: Target, order: Order, post: (message: Message) => void): Promise<void> {
  const { board, seed, first, end } = order;
  const generate = await target.generator(order.shared);
  const ask: Ask = (judge) => {
    Atomics.store(board, SLOT.phase, PHASE.judge);
    try {
      const answer = judge();
      board[SLOT.judged]++;
      return answer;
    } catch (error) {
      // After a trap, the memory of a WebAssembly judge is not to be trusted: the watchdog starts a new thread.
      if (String(error).startsWith("RuntimeError")) process.exit(1);
      post({ kind: "explained", reason: JUDGE_FAILED });
      return undefined;
    } finally {
      Atomics.store(board, SLOT.phase, PHASE.xmlkit);
    }
  };
  const check = async (run: number, input: Input): Promise<void> => {
    const { accepted, disagreement } = await target.check(input, ask);
    if (accepted) board[SLOT.accepted]++;
    if (disagreement === undefined) return;
    const reason = explain(target, input, disagreement);
    post(reason ? { kind: "explained", reason } : { run, kind: "disagreement", detail: disagreement });
  };
  for (let run = first; run < end && !Atomics.load(board, SLOT.stop); run++) {
    Atomics.store(board, SLOT.phase, PHASE.preparing);
    const input = generate(new Random(seed, run));
    Atomics.store(board, SLOT.run, run);
    Atomics.store(board, SLOT.phase, PHASE.xmlkit);
    board[SLOT.tried]++;
    await check(run, input).catch((error) => post({ run, kind: "crash", detail: error?.stack ?? String(error) }));
  }
}
