// Lets a document be read several times, also from a pipe: once for its schema hints, and again to validate it.
import { host } from "../../support/host.js";
import { type Content, type Source, sourceName, storedChunks } from "../../support/source.js";

/** A source that can be read from its start several times: always if it is a file, and up to a point if a pipe. */
export interface Replay {
  /** Undefined once too much of a pipe has gone by. */
  fromStart(): Source | undefined;
  close(): Promise<void>;
}

export function replayOf(source: Source, megabytes: number): Replay {
  const isPipe = "stream" in source || ("path" in source && host.stat(source.path)?.kind === "other");
  if (isPipe) return new PipeReplay(sourceName(source), megabytes * 2 ** 20, storedChunks(source));
  return { fromStart: () => source, close: async () => {} };
}

class PipeReplay implements Replay {
  private kept: Content[] | undefined = [];
  /** The unpacker of gzip reads ahead, so an earlier reading may still be waiting for a chunk. */
  private pulling: Promise<Content | undefined> | undefined;

  constructor(
    private readonly name: string,
    /** How many more bytes may be kept. */
    private room: number,
    private readonly pipe: AsyncGenerator<Content>,
  ) {}

  fromStart(): Source | undefined {
    return this.kept && { name: this.name, stream: this.chunks() };
  }

  async close(): Promise<void> {
    await this.pipe.return(undefined);
  }

  private async *chunks(): AsyncGenerator<Content> {
    for (let index = 0; ; index++) {
      const chunk = this.kept?.[index] ?? (await this.next());
      if (chunk === undefined) return;
      yield chunk;
    }
  }

  private next(): Promise<Content | undefined> {
    this.pulling ??= this.pipe.next().then(({ done, value }) => {
      this.pulling = undefined;
      if (done) return undefined;
      this.room -= value.length;
      if (this.room < 0) this.kept = undefined;
      this.kept?.push(value);
      return value;
    });
    return this.pulling;
  }
}
