// Reads chosen stretches of a large document, as UTF-8, in one pass.
import { concatenate, copyOf } from "../../support/bytes.js";
import { readChunks } from "../../support/source.js";
import type { SavedAs } from "../../xml/encode.js";
import { Transcoder } from "../../xml/transcoder.js";
import type { LargeDocument, Storage } from "../stored-document.js";
import type { FaithfulnessCheck } from "./faithfulness.js";

/** Offsets in the document's UTF-8. Each is at a start tag, or else is 0 or Infinity. */
export type ByteRange = readonly [start: number, end: number];

export interface DocumentForm extends SavedAs {
  /** Whether the document came decoded. Its UTF-8 is then written, whatever encoding it declares. */
  readonly isText: boolean;
}

/** How far an offset moves back over white space at most. */
const MOST_SPACE = 1024;

const isSpace = (byte: number): boolean => byte === 0x20 || byte === 0x0a || byte === 0x09 || byte === 0x0d;

export function leadingSpace(utf8: Uint8Array): Uint8Array {
  return utf8.subarray(
    0,
    Math.max(
      0,
      utf8.findIndex((byte) => !isSpace(byte)),
    ),
  );
}

/**
 * Calls `take` with each range. The white space before a start tag goes with the range that starts there.
 * @param ranges in ascending order
 */
export async function readRanges(
  document: LargeDocument,
  ranges: readonly ByteRange[],
  { limits, signal }: Storage,
  take: (utf8: Uint8Array, index: number) => void,
  check?: FaithfulnessCheck,
): Promise<DocumentForm> {
  const { file } = document;
  /** The bytes so far of the ranges that have begun. Neighbours overlap by the room for white space. */
  const gathered: Uint8Array[][] = [];
  let [offset, done] = [0, 0];
  const roomOf = (index: number): number => Math.min(MOST_SPACE, ranges[index][0]);
  const finish = (): void => {
    const bytes = concatenate(gathered.shift() ?? []);
    const beforeSpace = (at: number): number => {
      let start = at;
      while (start > Math.max(0, at - MOST_SPACE) && isSpace(bytes[start - 1])) start--;
      return start;
    };
    const end = ranges[done][1] === Infinity ? bytes.length : beforeSpace(bytes.length);
    take(bytes.subarray(beforeSpace(roomOf(done)), end), done++);
  };
  const transcoder: Transcoder = new Transcoder(file, (utf8) => {
    for (let i = done; i < ranges.length && ranges[i][0] - roomOf(i) < offset + utf8.length; i++) {
      gathered[i - done] ??= [];
      gathered[i - done].push(
        copyOf(utf8.subarray(Math.max(0, ranges[i][0] - roomOf(i) - offset), ranges[i][1] - offset)),
      );
    }
    offset += utf8.length;
    check?.decoded(utf8, transcoder.encoding?.label);
    while (done < ranges.length && ranges[done][1] <= offset) finish();
  });
  let startsWithMark: boolean | undefined;
  const write = (chunk: Uint8Array | string): void => {
    startsWithMark ??= chunk[0] === "\ufeff";
    transcoder.write(chunk);
    check?.stored(chunk, transcoder.encoding?.label);
  };
  await readChunks(document.open(), write, limits, signal);
  transcoder.end();
  while (done < ranges.length) finish();
  const { encoding } = transcoder;
  return {
    file,
    encoding: encoding?.label ?? "utf-8",
    bom: Boolean(encoding?.bomLength || startsWithMark),
    isText: !encoding,
  };
}
