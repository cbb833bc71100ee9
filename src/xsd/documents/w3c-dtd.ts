// Many schemas that the W3C publishes, such as that of XML Signature, have a DOCTYPE which names the DTD for schemas.
// That DTD is seldom shipped with them, and they can be read without it.
import type { EntityLoader, ExternalId } from "../../xml/events.js";

/** As `load`, but where there is no copy of the DTD for schemas, that DTD counts as empty. */
export function withOptionalW3cDtd(load: EntityLoader): EntityLoader {
  return (id) => {
    try {
      return load(id);
    } catch (error) {
      if (!isW3cDtd(id)) throw error;
      return { file: id.systemId, bytes: new Uint8Array(0) };
    }
  };
}

export function isW3cDtd({ publicId, systemId }: ExternalId): boolean {
  return /^-\/\/W3C\/\/DTD (XML ?SCHEMA|XSD)\b/i.test(publicId ?? "") || /(^|[/\\])XMLSchema\.dtd$/i.test(systemId);
}
