// Each library behind one call, used as its own documentation shows, with whatever it can prepare done beforehand.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { loadSchema, validate } from "xmlkit";

export type IsValid = (document: Buffer) => boolean | Promise<boolean>;

export const VALIDATORS: Readonly<Record<string, (schemaPath: string) => Promise<IsValid>>> = {
  async xmlkit(schemaPath) {
    const schema = await loadSchema(schemaPath);
    return async (bytes) => (await validate(schema, { bytes })).valid;
  },

  // It has no compiled schema to keep: every call compiles.
  async libxmljs2(schemaPath) {
    const { parseXml } = createRequire(import.meta.url)("libxmljs2");
    const schema = parseXml(readFileSync(schemaPath, "utf8"), { baseUrl: schemaPath, nonet: true });
    return (bytes) => parseXml(bytes.toString(), { nonet: true }).validate(schema);
  },

  async "libxml2-wasm"(schemaPath) {
    const { XmlDocument, XmlValidateError, XsdValidator } = await import("libxml2-wasm");
    (await import("libxml2-wasm/lib/nodejs.mjs")).xmlRegisterFsInputProviders();
    const url = pathToFileURL(schemaPath).href;
    const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(schemaPath), { url }));
    return (bytes) => {
      const document = XmlDocument.fromBuffer(bytes);
      try {
        validator.validate(document);
        return true;
      } catch (error) {
        if (error instanceof XmlValidateError) return false;
        throw error;
      } finally {
        document.dispose();
      }
    };
  },

  // It runs xmllint anew in every call, on a file system in memory that has one folder.
  async "xmllint-wasm"(schemaPath) {
    const { memoryPages, validateXML } = await import("xmllint-wasm");
    const [schema, ...preload] = (await loadSchema(schemaPath)).documents.map(({ xml }) => ({
      fileName: xml.file.replace(/.*[\\/]/, ""),
      contents: xml.text.replace(/(?<=schemaLocation=")[^"]*\//g, ""),
    }));
    const options = { schema, preload, maxMemoryPages: 256 * memoryPages.MiB };
    return async (contents) => (await validateXML({ ...options, xml: { fileName: "document.xml", contents } })).valid;
  },
};
