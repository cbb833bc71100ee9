const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let held: Promise<void> | undefined;

/** Defers Ctrl-C until the running, blocking code is over: a listener can only be called from the event loop. */
export function holdSignals(): void {
  held ??= new Promise((resolve) => {
    const release = (): void => {
      held = undefined;
      for (const signal of SIGNALS) process.off(signal, deliver);
      resolve();
    };
    const deliver = (signal: NodeJS.Signals): void => {
      // A host program's own listener has just heard it, and decides.
      const ours = process.listenerCount(signal) === 1;
      release();
      if (ours) process.kill(process.pid, signal);
    };
    for (const signal of SIGNALS) process.prependListener(signal, deliver);
    // Two turns, so that the event loop polls for a pending signal in between.
    setImmediate(() => setImmediate(release));
  });
}

/** Settles once Ctrl-C acts at once again. Await it before long blocking work. */
export function signalsReleased(): Promise<void> | undefined {
  return held;
}
