// Text from files, and file names, may hold anything. These keep it from steering a terminal or a CI runner.

/** C0 and C1 controls less tab and line feed, the line and paragraph separators, and the bidirectional controls. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** GitHub Actions, Azure Pipelines and TeamCity obey `##[`, `##vso[` and `##teamcity[` anywhere in a line. */
const INLINE_COMMAND = /##([a-z]*)\[/gi;

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Spells out control characters, but keeps tabs and line ends. */
export function showControls(text: string): string {
  return text.replace(CONTROLS, (control, at) => (text.startsWith("\r\n", at) ? control : unicodeEscape(control)));
}

/** Spells out control characters and line ends. */
export function oneLine(text: string): string {
  return text.replace(CONTROLS, unicodeEscape).replaceAll("\n", "\\n");
}

export function defuseInlineCommands(text: string): string {
  return text.replace(INLINE_COMMAND, "##$1\\[");
}

/** Makes one line inert in a CI log. GitHub Actions also obeys a line that starts with `::`. */
export function defuseCommands(line: string): string {
  return defuseInlineCommands(line).replace(/^(\s*)::/, "$1\\::");
}

/** Makes JSON inert in a terminal or a CI log. It parses to the same value. */
export function defuseJson(json: string): string {
  return json.replace(CONTROLS, unicodeEscape).replace(INLINE_COMMAND, "##$1\\u005b");
}

/** Indented, inert JSON with a final line end. */
export function toJson(value: unknown): string {
  return `${defuseJson(JSON.stringify(value, undefined, 2))}\n`;
}
