// The version that `--version` and SARIF reports give.
import { createRequire } from "node:module";

export function packageVersion(): string {
  return createRequire(import.meta.url)("xmlkit/package.json").version;
}
