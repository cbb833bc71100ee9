// What every page that xmlkit writes has in common: escaping, colours, and a frame that lets nothing else load or run.
import { UsageError } from "./errors.js";
import { defuseInlineCommands, showControls } from "./safe-text.js";

/** The colours, for light and dark screens. */
const THEME = `
:root { color-scheme: light dark; --page: #fff; --panel: #f6f8fa; --line: #d4dae1; --ink: #1c2128; --faint: #59636e;
  --bad: #c0212e; --good: #17753a; --doubtful: #8a5d00; --neutral: #0b5fc4; --model: #7a3fd1; }
@media (prefers-color-scheme: dark) { :root { --page: #0f1318; --panel: #181e26; --line: #343c47; --ink: #e4eaf1;
  --faint: #9aa4b0; --bad: #ff7b7b; --good: #56d07c; --doubtful: #e3b341; --neutral: #6cb2ff; --model: #c59bff; } }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
`;

/** Neither the style nor the script may hold anything from a user's files. */
export interface PageParts {
  /** Plain text. */
  readonly title: string;
  readonly style: string;
  /** Markup, in which the caller has escaped all text. */
  readonly body: string;
  readonly script: string;
}

/** A whole page. Its Content-Security-Policy allows this one style and this one script, and no markup made by script. */
export async function htmlPage({ title, style, body, script }: PageParts): Promise<string> {
  const policy = [
    "default-src 'none'",
    `style-src ${await hashSource(THEME + style)}`,
    `script-src ${await hashSource(script)}`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<title>${escapeHtml(title)}</title>
<style>${THEME}${style}</style>
</head>
<body>
${body}
<script>${script}</script>
</body>
</html>
`;
}

/** Text for an element or a quoted attribute. It is inert in a CI log too, where a page may be printed. */
export function escapeHtml(text: string): string {
  return defuseInlineCommands(showControls(text))
    .replace(
      /[&<>"']/g,
      (character) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[character] ?? `&#${character.charCodeAt(0)};`,
    )
    .replace(/^(\s*)::/gm, "$1&#58;:");
}

/** How a policy names the one inline script or style that has this text. */
async function hashSource(text: string): Promise<string> {
  if (!crypto.subtle) {
    throw new UsageError("a browser can make a page only in a secure context", "use https, or localhost");
  }
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return `'sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}'`;
}
