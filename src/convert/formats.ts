// The formats that `convert` reads and writes, and how it tells which are meant.
import { formatOf } from "../load/languages.js";
import { listOf, quote } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";

export const INPUT_FORMATS = ["rng", "rnc", "dtd", "xml", "xsd"] as const;
export const OUTPUT_FORMATS = ["rng", "rnc", "dtd", "xsd"] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** The format that the caller stated, or else the one that the extension of `path` names. */
export function chooseFormat<F extends string>(
  stated: string | undefined,
  path: string,
  formats: readonly F[],
  side: "input" | "output",
): F {
  // The XSD reader also reads the schemas in a WSDL file.
  const name = side === "input" ? path.replace(/\.wsdl(?=(\.gz)?$)/i, ".xsd") : path;
  const format =
    stated === undefined ? formatOf(name, formats) : formats.find((known) => known === String(stated).toLowerCase());
  if (format) return format;
  const problem =
    stated === undefined
      ? `the name ${quote(path, 200)} does not show the ${side} format`
      : `${quote(String(stated))} is not an ${side} format`;
  throw new UsageError(problem, `name one of ${listOf(formats)} with -${side[0].toUpperCase()}`);
}
