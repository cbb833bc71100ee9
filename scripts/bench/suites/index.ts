import type { Suite } from "../suite.js";
import { assertionsSuite } from "./assertions.js";
import { convertSuite } from "./convert.js";
import { diffSuite } from "./diff.js";
import { generateSuite } from "./generate.js";
import { inferSuite } from "./infer.js";
import { librarySuite } from "./library.js";
import { migrateSuite } from "./migrate.js";
import { relaxNgSuite } from "./relaxng.js";
import { startUpSuite } from "./start-up.js";
import { validateSuite } from "./validate.js";

export const SUITES: readonly Suite[] = [
  inferSuite,
  validateSuite,
  relaxNgSuite,
  assertionsSuite,
  diffSuite,
  generateSuite,
  convertSuite,
  migrateSuite,
  librarySuite,
  startUpSuite,
];
