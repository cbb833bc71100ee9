import { statOrNothing } from "../../support/discover.js";
import { type Source, sourceName } from "../../support/source.js";

type Chunk = Uint8Array | string;

/** A source that can be read from its start several times: always if it is a file, and up to a point if a pipe. */
export interface Replay {
  /** Nothing once too much of a pipe has gone by. */
  fromStart(): Source | undefined;
  close(): Promise<void>;
}

export async function replayOf(source: Source, megabytes: number): Promise<Replay> {
  const name = sourceName(source);
  const room = megabytes * 2 ** 20;
  if ("stream" in source) return new PipeReplay(name, room, source.stream);
  if ("path" in source && statOrNothing(source.path)?.isFile() === false) {
    return new PipeReplay(name, room, (await import("node:fs")).createReadStream(source.path));
  }
  return { fromStart: () => source, close: async () => {} };
}

class PipeReplay implements Replay {
  private readonly pipe: AsyncGenerator<Chunk>;
  private kept: Chunk[] | undefined = [];
  /** The unpacker of gzip reads ahead, so an earlier reading may still be waiting for a chunk. */
  private pulling: Promise<Chunk | undefined> | undefined;

  constructor(
    private readonly name: string,
    private room: number,
    stream: AsyncIterable<Chunk>,
  ) {
    this.pipe = (async function* () {
      yield* stream;
    })();
  }

  fromStart(): Source | undefined {
    return this.kept && { name: this.name, stream: this.chunks() };
  }

  async close(): Promise<void> {
    await this.pipe.return(undefined);
  }

  private async *chunks(): AsyncGenerator<Chunk> {
    for (let index = 0; ; index++) {
      const chunk = this.kept?.[index] ?? (await this.next());
      if (chunk === undefined) return;
      yield chunk;
    }
  }

  private next(): Promise<Chunk | undefined> {
    this.pulling ??= this.pipe.next().then(({ done, value }) => {
      this.pulling = undefined;
      if (done) return undefined;
      this.room -= value.length;
      if (this.room < 0) this.kept = undefined;
      this.kept?.push(typeof value === "string" ? value : Buffer.from(value));
      return value;
    });
    return this.pulling;
  }
}
