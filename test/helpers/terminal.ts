// A real terminal for the built command: bash in tmux, which also tells us what is on the screen.
import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { BIN, folderWith } from "./cli.js";

const PATIENCE = { timeout: 30_000, interval: 50 };

/** Opens a shell in `cwd`, with `xmlkit` on its path. It is closed when the test ends. */
export async function openTerminal(cwd, { columns = 100, env = {}, shell = "bash --norc --noprofile" } = {}) {
  const home = folderWith({ xmlkit: `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n` });
  chmodSync(join(home, "xmlkit"), 0o755);
  const PATH = `${home}:${dirname(process.execPath)}:${process.env.PATH}`;
  const options = { cwd, encoding: "utf8", env: { PATH, HOME: home, LANG: "C.UTF-8", PS1: "$ ", ...env } };
  const tmux = (...args) => execFileSync("tmux", ["-u", "-S", join(home, "socket"), ...args], options);
  tmux("-f", "/dev/null", "new-session", "-d", "-x", `${columns}`, "-y", "30", `PS1='$ ' exec ${shell}`);
  onTestFinished(() => void tmux("kill-server"));

  const terminal = {
    /** All that was printed and not erased, with wrapped lines joined. `-e` keeps the colours. */
    screen: (...flags) =>
      tmux("capture-pane", "-p", "-J", "-S", "-", ...flags)
        .replace(/ +$/gm, "")
        .trimEnd(),
    hasCursor: () => tmux("display-message", "-p", "#{cursor_flag}").trim() === "1",
    type: (text) => tmux("send-keys", "-l", "--", text),
    press: (key) => tmux("send-keys", key),
    /** Gives the match, once the screen has one. */
    waitFor: (pattern) =>
      vi.waitFor(() => {
        const screen = terminal.screen();
        const match = pattern.exec(screen);
        if (!match) throw new Error(`the screen lacks ${pattern}:\n${screen}`);
        return match;
      }, PATIENCE),
    /** Starts a command on a clear screen. */
    async start(line) {
      terminal.type(`clear; echo started; ${line}\n`);
      await terminal.waitFor(/^started/);
    },
    /** Waits for the prompt, and gives what the command left on the screen and its exit code. */
    async ended() {
      const [, output] = await terminal.waitFor(/^started\n(.*?)\n?\$$/s);
      const coloured = terminal.screen("-e");
      terminal.type("echo status $?\n");
      return { output, coloured, status: Number((await terminal.waitFor(/^status (\d+)\n\$$/m))[1]) };
    },
    async run(line) {
      await terminal.start(line);
      return terminal.ended();
    },
  };
  await terminal.waitFor(/^\$$/);
  return terminal;
}
