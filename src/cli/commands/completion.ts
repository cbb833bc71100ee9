// The options and help of `xmlkit completion`.
import { defineCommand } from "../command.js";

export const completionCommand = defineCommand({
  name: "completion",
  usage: "[bash|zsh]",
  describe: "Print a script that lets the Tab key complete commands, options and choices",
  options: {},
  operandChoices: ["bash", "zsh"],
  examples: [
    ["source <(xmlkit completion)", "Turn it on in this shell; put the line in ~/.bashrc or ~/.zshrc to keep it"],
    ["xmlkit completion zsh > $fpath[1]/_xmlkit", "Install it for zsh, with no cost at each start"],
  ],
  run: async (operands, _, commands): Promise<number> =>
    (await import("./completion-run.js")).runCompletion(operands, commands),
});
