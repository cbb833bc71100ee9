import { expect, test } from "vitest";
import { reportRow } from "../../scripts/bench/report.js";

const row = {
  work: "w",
  ours: { name: "ours" },
  peers: [{ name: "peer", target: 0.5, lessMemory: true }],
  megabytes: 200,
};
const PEER = { wall: 2, cpu: 2, megabytes: 300, verdict: "valid" };
const OURS = { wall: 1, cpu: 1, megabytes: 100, verdict: "valid" };

test.each([
  { ours: {}, peer: {}, sameVerdict: true, targetsMet: true },
  { ours: { wall: 1.01 }, peer: {}, sameVerdict: true, targetsMet: false },
  { ours: { megabytes: 200 }, peer: {}, sameVerdict: true, targetsMet: false },
  { ours: {}, peer: { megabytes: 90 }, sameVerdict: true, targetsMet: false },
  { ours: { verdict: "invalid" }, peer: {}, sameVerdict: false, targetsMet: true },
])("ours at $ours and the peer at $peer", ({ ours, peer, ...expected }) => {
  expect(
    reportRow(row, [
      { ...OURS, ...ours },
      { ...PEER, ...peer },
    ]),
  ).toMatchObject(expected);
});
