// The texts that describe a rule in SARIF. GitHub shows them with each alert, and requires all three.

interface RuleFamily {
  readonly codes: RegExp;
  readonly title: string;
  readonly description: string;
  readonly help: string;
}

const family = (codes: RegExp, title: string, description: string, help: string): RuleFamily => ({
  codes,
  title,
  description,
  help,
});

const SEE_DECLARATION = "The related location shows the rule in the schema.";

/** The first that matches counts. */
const FAMILIES: readonly RuleFamily[] = [
  family(
    /^cvc-(complex-type\.[345]|attribute|type\.3\.1\.1)/,
    "Wrong or missing attribute",
    "An element lacks an attribute that its type requires, or has one that its type does not allow.",
    `Add, remove or correct the attribute. ${SEE_DECLARATION}`,
  ),
  family(
    /^cvc-(complex-type|type)/,
    "Content does not match its type",
    "The children or the text of an element are not what its type allows, or are in the wrong order.",
    `Add, remove or move the content that the message names. ${SEE_DECLARATION}`,
  ),
  family(
    /^cvc-identity-constraint/,
    "Broken key or unique constraint",
    "A key is missing or is used twice, or a reference matches no key.",
    `Make each key unique, and let each reference name one. ${SEE_DECLARATION}`,
  ),
  family(
    /^cvc-id\./,
    "Wrong ID or IDREF",
    "An ID is used twice, or an IDREF names no ID in the document.",
    "Make each ID unique, and let each IDREF name one.",
  ),
  family(
    /^cvc-(datatype|\w+-valid)/,
    "Invalid value",
    "A text or an attribute value does not belong to its simple type, or breaks one of that type's facets.",
    `Change the value to one that the type allows. ${SEE_DECLARATION}`,
  ),
  family(
    /^cvc-/,
    "Element does not match its declaration",
    "An element is not declared, or its xsi:type, xsi:nil or fixed value does not agree with its declaration.",
    "Check the element's name and namespace, and that the right schema is used.",
  ),
  family(
    /^limit-/,
    "Limit passed",
    "The input passes one of the limits that bound time and memory, so it was not checked.",
    "If the input is trusted, raise the limit that the message names.",
  ),
  family(
    /-not-read$|^cannot-read$|^bad-gzip$/,
    "File not read",
    "A document, or a file that it needs, could not be read.",
    "Check the path. External entities need --load-external, and a remote address needs a catalog entry.",
  ),
  family(
    /^xinclude/,
    "Faulty inclusion",
    "An xi:include breaks the rules of XInclude, or leads back to itself.",
    "Correct the element that the message names.",
  ),
  family(
    /^xml-encoding$/,
    "Wrong or unsupported encoding",
    "The file is not in the encoding that it declares, or is in one that xmlkit cannot read.",
    "Save the file as UTF-8, or declare the encoding that it has.",
  ),
  family(
    /^xml-/,
    "Not well-formed XML",
    "The file breaks the syntax of XML or of its namespaces.",
    "Correct the markup at this place. What follows it was not read.",
  ),
  family(
    /^(no-schema|schema-not-found|remote-schema|unresolved-name)$|catalog/,
    "Schema not found",
    "A schema, or a part of one, is not at hand. Nothing is fetched from the network.",
    "Name the schema with --xsd, correct its location, or map it to a local copy with --catalog.",
  ),
];

const SCHEMA_FAULT = family(
  /^/,
  "Problem in a schema",
  "A schema breaks a rule of its language, or may not work as its author meant.",
  "Correct the schema as the message says.",
);

/** SARIF §3.49: a reportingDescriptor. */
export function ruleFor(id: string): object {
  const { title, description, help } = FAMILIES.find(({ codes }) => codes.test(id)) ?? SCHEMA_FAULT;
  return {
    id,
    shortDescription: { text: `${title} (${id})` },
    fullDescription: { text: description },
    help: { text: help },
  };
}
