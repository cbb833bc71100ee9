import { UBL_INVOICES, UBL_SCHEMA } from "../data.js";
import { type Contender, type Finished, program, type Suite } from "../suite.js";

function answerOf({ status, stdout, stderr }: Finished): { seconds: number; verdict: string } {
  if (status !== 0) throw new Error(stderr.slice(0, 2000));
  return JSON.parse(stdout);
}

export const librarySuite: Suite = {
  name: "library",
  needs: [UBL_SCHEMA],
  rows(scale) {
    const calling = (name: string): Contender => ({
      name,
      command: program("warm-call", name, UBL_SCHEMA, UBL_INVOICES.typical, String(Math.max(scale, 0.1))),
      seconds: (run) => answerOf(run).seconds,
      verdict: (run) => answerOf(run).verdict,
    });
    const peers = ["libxmljs2", "libxml2-wasm", "xmllint-wasm"].map((name) => ({ ...calling(name), target: 1 }));
    const work = "library, warm, one small UBL invoice (wall is for one call; the rest is for the whole process)";
    return [{ work, ours: calling("xmlkit"), peers, repeat: 0.6 }];
  },
};
