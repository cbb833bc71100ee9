// `--for dotnet`, judged by Mono's xsd, C# compiler and XmlSerializer.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { lacks, ROOT } from "../helpers/environment.js";
import { runOffline } from "../helpers/judges.js";
import { choice, element, holding, named, sequence } from "./binder-schemas.js";
import { schemaOf } from "./schemas.js";

const MANY = 'maxOccurs="unbounded"';
const wrapper = (name, item, more = "") => holding(name, sequence(element(item, "xs:string", MANY)), more);
const BLOCKS = choice('<xs:group ref="block"/>');

const FILES = {
  "src/a.xsd": schemaOf(`<xs:import namespace="urn:b" schemaLocation="parts/b.xsd"/>
    <xs:element name="shape" abstract="true"/>${element("dot", "xs:int", 'substitutionGroup="shape"')}
    ${named("Shapes", '<xs:all><xs:element ref="shape"/></xs:all>')}
    <xs:group name="block">${choice(element("div", "Div") + element("p"), "")}</xs:group>
    ${named("Div", `${BLOCKS}<xs:attribute name="id"/>`)}
    <xs:simpleType name="E"><xs:restriction base="xs:string"><xs:enumeration value="value__"/></xs:restriction></xs:simpleType>
    ${holding("r", sequence(wrapper("row", "cell", MANY) + choice(wrapper("x", "c") + wrapper("y", "d"), "") + wrapper("plain", "item") + holding("body", BLOCKS) + element("e", "E") + element("s", "Shapes")))}`),
  "src/parts/b.xsd": schemaOf(element("b"), 'targetNamespace="urn:b"'),
  "a.xml":
    "<r><row><cell>1</cell><cell>2</cell></row><row><cell>3</cell></row><y><d>4</d></y><plain><item>5</item></plain>" +
    "<body><div><p>6</p><div><p>7</p></div></div></body><e>value__</e><s><dot>8</dot></s></r>",
};

test.skipIf(lacks("xsd", "mcs", "mono"))(
  "the classes load, and write back what they read",
  () => {
    const root = folderWith(FILES);
    const cwd = join(root, "gen");
    const { stdout } = xmlkit(["relax-choice", "src/a.xsd", "--for", "dotnet", "-o", "gen"], { cwd: root });
    expect(stdout).toBe("cd gen && xsd a.xsd b.xsd /classes\n");
    mkdirSync(join(cwd, "out"));
    const steps = [
      ["xsd", "a.xsd", "b.xsd", "/classes"],
      ["mcs", "-warn:0", "-out:trip.exe", "a_b.cs", join(ROOT, "test", "relax", "DotnetRoundTrip.cs")],
      ["mono", "trip.exe", "out", "../a.xml"],
    ];
    for (const step of steps) expect(runOffline(step, { cwd })).toMatchObject({ status: 0, stderr: "" });
    const written = readFileSync(join(cwd, "out", "a.xml"), "utf8");
    expect(written.replace(/<\?.*\?>| xmlns:\w+="[^"]*"|\s/g, "")).toBe(FILES["a.xml"]);
    // A wrapper that works as an array stays one.
    expect(readFileSync(join(cwd, "a_b.cs"), "utf8")).toContain("public string[] plain");
  },
  120_000,
);
