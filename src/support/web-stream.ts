// Reads a web stream in any browser. Safari cannot iterate one, so its reader is used.

/** The part of a ReadableStream that is needed here. */
export interface WebStream<Chunk> {
  getReader(): { read(): Promise<{ done: boolean; value?: Chunk }>; cancel(): Promise<void> };
}

/** Leaving the loop early cancels the stream. */
export async function* readWebStream<Chunk>(stream: WebStream<Chunk>): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value as Chunk;
  } finally {
    // Cancelling a stream that has failed only repeats its error.
    await reader.cancel().catch(() => {});
  }
}
