// The `convert` command. The readers and writers of the schema languages are in relaxng/, dtd/ and xsd/.
//
//   convert.ts           runs a conversion
//   formats.ts           tells the input and output formats
//   parameters.ts        checks Trang's -i and -o parameters
//   component-input.ts   reads XSD files, or XML samples through `infer`
//   encode.ts            turns the output into bytes
export { type ConvertOptions, type ConvertResult, convert } from "./convert.js";
export type { ConvertedFile } from "./encode.js";
export type { InputFormat, OutputFormat } from "./formats.js";
