// The table of commands. NAME.ts holds the options and help of a command, and NAME-run.ts the code that runs it.
import type { Command } from "../command.js";
import { completionCommand } from "./completion.js";
import { convertCommand } from "./convert.js";
import { diffCommand } from "./diff.js";
import { fromJsonCommand } from "./from-json.js";
import { generateCommand } from "./generate.js";
import { inferCommand } from "./infer.js";
import { migrateCommand } from "./migrate.js";
import { modelCommand } from "./model.js";
import { relaxChoiceCommand } from "./relax-choice.js";
import { sampleCommand } from "./sample.js";
import { toJsonCommand } from "./to-json.js";
import { validateCommand } from "./validate.js";

/** In the order of the help. Each entry is data, and imports its code only when it runs. */
export const COMMANDS: readonly Command[] = [
  inferCommand,
  validateCommand,
  relaxChoiceCommand,
  modelCommand,
  sampleCommand,
  generateCommand,
  toJsonCommand,
  fromJsonCommand,
  diffCommand,
  migrateCommand,
  convertCommand,
  completionCommand,
];
