import * as fs from "node:fs";
import { join } from "node:path";
import { CORPUS, cached } from "../data.js";
import { type Finished, ROOT, type Row, type Suite, xmlkit } from "../suite.js";

const BOM = join(CORPUS, "cyclonedx/documents/1.5/valid-bom-1.5.xml");
const CYCLONEDX = { from: "cyclonedx/bom-1.5.xsd", to: "cyclonedx/bom-1.6.xsd", catalog: "cyclonedx/catalog.xml" };
const GPX = { from: "gpx/gpx-1.0.xsd", to: "gpx/gpx-1.1.xsd", plan: "samples/migrate/gpx-1.0-to-1.1.json" };
const TRACK = join(CORPUS, "gpx/documents/Mojstrovka.gpx");
const WAYPOINTS = join(CORPUS, "gpx/documents/gpx1.0_with_all_fields.gpx");

interface Versions {
  readonly from: string;
  readonly to: string;
  readonly catalog?: string;
  readonly plan?: string;
}

/** Copies of one document. Every run writes its results anew. */
function row(work: string, { from, to, catalog, plan }: Versions, model: string, copies: number): Row {
  const count = Math.ceil(copies);
  const cwd = cached(`migrate-${model.split(/[\\/]/).at(-1)}-${count}`, (folder) => {
    fs.mkdirSync(join(folder, "in"));
    for (let index = 0; index < count; index++) fs.copyFileSync(model, join(folder, "in", `${index}.xml`));
  });
  const shared = ["in", "--format", "json", ...(catalog ? ["--catalog", join(CORPUS, catalog)] : [])];
  const versions = [
    "--from",
    join(CORPUS, from),
    "--to",
    join(CORPUS, to),
    ...(plan ? ["--plan", join(ROOT, plan)] : []),
  ];
  const migrated = ({ stdout }: Finished): string => {
    fs.rmSync(join(cwd, "out"), { recursive: true, force: true });
    return `${JSON.parse(stdout).summary.migrated} done`;
  };
  const valid = ({ stdout }: Finished): string =>
    `${JSON.parse(stdout).files.filter((file: { valid: boolean }) => file.valid).length} done`;
  return {
    work: `migrate, ${work} (${count} files, ${Math.round((count * fs.statSync(model).size) / 1e6)} MB)`,
    ours: {
      name: "xmlkit migrate -o",
      command: xmlkit("migrate", ...shared, ...versions, "-o", "out"),
      cwd,
      verdict: migrated,
    },
    peers: [
      {
        name: "xmlkit validate",
        command: xmlkit("validate", ...shared, "--xsd", join(CORPUS, from)),
        cwd,
        verdict: valid,
        target: 4,
      },
    ],
  };
}

const RECORDS = 2_500_000;
const RECORDS_AT_ONCE = 10_000;

const logSchema = (user: string): string => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:element name="log"><xs:complexType><xs:sequence><xs:element name="entry" maxOccurs="unbounded"><xs:complexType>
  <xs:sequence><xs:element name="host" type="xs:string"/><xs:element name="${user}" type="xs:string"/></xs:sequence>
  <xs:attribute name="id" type="xs:int"/>
</xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element></xs:schema>`;

/** One document of about 200 MB, with a rename in each record. */
function largeRow(scale: number): Row {
  const batches = Math.ceil((RECORDS * scale) / RECORDS_AT_ONCE);
  const cwd = cached(`migrate-log-${batches}`, (folder) => {
    const entry = (id: number): string =>
      `<entry id="${id}"><host>node-${id}</host><user_name>someone</user_name></entry>\n`;
    const log = join(folder, "log.xml");
    fs.writeFileSync(join(folder, "old.xsd"), logSchema("user_name"));
    fs.writeFileSync(join(folder, "new.xsd"), logSchema("userName"));
    fs.writeFileSync(log, "<log>\n");
    for (let batch = 0; batch < batches; batch++)
      fs.appendFileSync(
        log,
        Array.from({ length: RECORDS_AT_ONCE }, (_, i) => entry(batch * RECORDS_AT_ONCE + i)).join(""),
      );
    fs.appendFileSync(log, "</log>\n");
  });
  const verdict = ({ status }: Finished): string => {
    fs.rmSync(join(cwd, "out"), { recursive: true, force: true });
    return `exit ${status}`;
  };
  const command = xmlkit("migrate", "log.xml", "--from", "old.xsd", "--to", "new.xsd", "-o", "out");
  return {
    work: `migrate, a rename in each record (one file, ${Math.round(fs.statSync(join(cwd, "log.xml")).size / 1e6)} MB)`,
    ours: { name: "xmlkit migrate -o", command, cwd, verdict },
    peers: [
      { name: "xmlkit validate", command: xmlkit("validate", "log.xml", "--xsd", "old.xsd"), cwd, verdict, target: 5 },
    ],
    megabytes: 300,
    repeat: 0.5,
  };
}

export const migrateSuite: Suite = {
  name: "migrate",
  needs: [BOM, TRACK, WAYPOINTS],
  *rows(scale) {
    yield row("CycloneDX 1.5 to 1.6", CYCLONEDX, BOM, 2000 * scale);
    yield row("GPX tracks, with a plan", GPX, TRACK, 1000 * scale);
    yield row("GPX with every field, with a plan", GPX, WAYPOINTS, 2000 * scale);
    yield largeRow(scale);
  },
};
