// Gzip through zlib, which is loaded only once a file turns out to be packed.

const zlib = (): typeof import("node:zlib") => process.getBuiltinModule("node:zlib");

export async function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  return zlib().gzipSync(bytes);
}

export function gunzipSync(packed: Uint8Array, most: number): Uint8Array {
  const { constants } = process.getBuiltinModule("node:buffer");
  return zlib().gunzipSync(packed, { maxOutputLength: Math.min(Math.ceil(most), constants.MAX_LENGTH) });
}

export async function* gunzip(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { pipeline, Readable } = await import("node:stream");
  const unpacker = zlib().createGunzip({ chunkSize: 256 * 1024 });
  // A failure also destroys the unpacker, so it surfaces in the reading below.
  pipeline(Readable.from(packed, { objectMode: false }), unpacker, () => {});
  yield* unpacker;
}
