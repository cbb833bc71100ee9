// The layers of src, which `npm run lint` enforces. docs/architecture.md says what each folder is for.

const COMMANDS = ["infer", "relax", "diff", "generate", "json", "migrate", "convert", "sample", "explore", "runtime"];

/** Lowest first. A folder imports only from its own row and the rows before it. */
const LAYERS = [
  ["support"],
  ["xml"],
  ["datatypes", "content"],
  ["xpath"],
  ["schema"],
  ["xsd", "dtd", "relaxng", "wsdl"],
  ["load"],
  ["validate"],
  ["instances", "pairing", "model"],
  COMMANDS,
  ["node"],
];

const inFolders = (folders) => `^src/(${folders.join("|")})/`;

export default {
  forbidden: [
    ...LAYERS.map((folders, row) => ({
      name: `layer-${folders[0]}`,
      severity: "error",
      from: { path: inFolders(folders) },
      to: { path: "^src/", pathNot: inFolders(LAYERS.slice(0, row + 1).flat()) },
    })),
    {
      name: "folder-in-no-layer",
      severity: "error",
      from: { path: "^src/" },
      to: { path: "^src/[^/]+/", pathNot: inFolders([...LAYERS.flat(), "cli", "library"]) },
    },
    {
      name: "other-command-only-through-its-index",
      severity: "error",
      from: { path: inFolders(COMMANDS) },
      to: { path: inFolders(COMMANDS), pathNot: ["^src/$1/", "^src/[^/]+/index\\.ts$"] },
    },
    {
      name: "node-modules-only-in-node-and-cli",
      severity: "error",
      from: { path: "^src/", pathNot: inFolders(["node", "cli"]) },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "browser-entry-without-node",
      severity: "error",
      from: { path: "^src/(browser\\.ts$|library/)" },
      to: { path: inFolders(["node", "cli"]) },
    },
  ],
  // swc, because dependency-cruiser cannot use TypeScript 7 as its parser.
  options: { parser: "swc", doNotFollow: { path: "node_modules" } },
};
