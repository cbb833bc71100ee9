// Seed documents for the fuzzer, and the values and tokens that mutations put into them.
import type { Vocabulary } from "../mutate/markup.js";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export const DOCUMENTS = [
  `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n<!-- é --><o:r xmlns:o="urn:o" xmlns="urn:d" a="1 &amp;\t2" o:b='"'>
<né xml:lang="fr">€ &#x41;&lt;<![CDATA[ ]] <]]></né><?pi data?><e/><e x="😀" y=""></e ><u xmlns="">\r</u></o:r>\n<?end?>`,
  `<order ${XSI} id="7"><line sku="A-1"><qty>3</qty><price>9.50</price></line><line sku="B-2"><qty xsi:nil="true"/>
<note>two <b>words</b></note></line><total xsi:type="xs:decimal">28.5</total><day>2024-02-29</day></order>`,
  `<t xmlns="urn:t" xmlns:p="urn:p" ${XSI}><k>a</k><v>1</v><k>b</k><k>c</k><v>true</v><t p:a="1"><t><p:x/></t></t><s xsi:type="p:T"><k/></s></t>`,
  "<a>x<b c='d'>&#10;</b></a>",
];

/** Values at the edges of the built-in types, escaped. */
export const VALUES = [
  ..."0 1 -1 +01 007 1.50 .5 1e3 INF NaN 128 2147483648 true false a b A-1 é 😀 a:b xs:int __proto__ constructor".split(
    " ",
  ),
  ..."2024-02-29 2023-02-29 2024-01-01T24:00:00Z 12:00:00+14:00 -0001 --02-29 P1Y PT0.5S 0A QQ== en-GB urn:x".split(
    " ",
  ),
  ...["", " ", " 1 ", "a b", "1 2 3", "&#9;", "&#13;&#10;", "&lt;&amp;"],
];

export const DOCUMENT_VOCABULARY: Vocabulary = {
  elements: ["<a/>", "<b>1</b>", "<__proto__/>", '<p:x xmlns:p="urn:p"/>', '<a xmlns=""/>', "text", "<![CDATA[ ]]>"],
  attributes: {
    a: VALUES,
    constructor: VALUES,
    "xml:lang": ["en", "", "not a language"],
    "xsi:nil": ["true", "false", "1", "maybe"],
    "xsi:type": ["xs:int", "xs:string", "xs:anyType", "Base", "Longer", "Shorter", "Size", "p:T", "no:T"],
    xmlns: ["", "urn:t", "urn:p", "http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/"],
    "xmlns:p": ["", "urn:t", "urn:o", "http://www.w3.org/XML/1998/namespace"],
  },
  values: VALUES,
};

export const XML_TOKENS = [
  ..."<>&;\"'=/!?-[]:# \r\n\txé1😀\u0085\u00b7\u0300\u2028\ufeff\ufffe",
  ..."]]> -- <!-- --> <![CDATA[ <? ?> <?xml <e> </e> <e/> /> &# &#x &#0; &#xD800; &#x10FFFF; &#1114112; &amp; &e;".split(
    " ",
  ),
  ...[
    "xmlns",
    "xml:",
    "xmlns:",
    ' a="1"',
    ' p:a="1"',
    ' xmlns:p="urn:o"',
    ' xmlns:xml="urn:x"',
    "\r\n",
    "<!DOCTYPE a>",
  ],
];
