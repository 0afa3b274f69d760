import { assertEquals } from "@std/assert";
import { join, posix } from "node:path";
import { listFiles } from "../src/fs/walk.ts";
import { CHECKOUT } from "./helpers/sandbox.ts";

/** A folder may import from its own layer and from those below. Any folder not named here is a feature. */
const LAYERS = { "main.ts": 3, cli: 3, config: 1, formats: 0, system: 0 };
const FEATURE = 2;
const OUTSIDE = /^(@std\/(assert|cli|semver|toml|yaml)(\/|$)|node:(path|crypto)$|deno\.json$)/;
const PARSERS = ["@std/toml", "@std/yaml", "@std/semver"];
const IMPORT = /^(?:import|export)\s(?:[\w\s{},*$]*\sfrom\s)?"([^"]+)"|\bimport\(\s*"([^"]+)"/gm;

const folderOf = (path) => /^src\/([^/]+)/.exec(path)?.[1];
const layerOf = (path) => LAYERS[folderOf(path)] ?? FEATURE;

/** What breaks the rules in `{ path: source }`. */
function violations(sources) {
  const imports = Object.entries(sources).flatMap(([from, source]) =>
    [...source.matchAll(IMPORT)].map(([, eager, lazy]) => eager ?? lazy)
      .map((to) => ({ from, to: to.startsWith(".") ? posix.join(posix.dirname(from), to) : to }))
  );
  const inside = imports.filter(({ to }) => folderOf(to));
  const crossings = inside.filter(({ from, to }) =>
    layerOf(from) === FEATURE && layerOf(to) === FEATURE && folderOf(from) !== folderOf(to)
  );
  const say = (fault) => ({ from, to }) => `${from} imports ${to}, ${fault}`;
  return [
    ...imports.filter(({ to }) => !folderOf(to) && !OUTSIDE.test(to)).map(say("which is not allowed")),
    ...inside.filter(({ from, to }) => layerOf(to) > layerOf(from)).map(say("which is above it")),
    ...crossings.filter(({ from, to }) => reachedFrom(folderOf(to), crossings).has(folderOf(from)))
      .map(say("in a cycle of features")),
    ...PARSERS.flatMap((parser) => {
      const users = new Set(imports.filter(({ to }) => to.startsWith(parser)).map(({ from }) => from));
      return users.size > 1 ? [`${parser} is imported by ${[...users].join(" and ")}`] : [];
    }),
  ];
}

function reachedFrom(start, crossings) {
  const reached = new Set([start]);
  for (const folder of reached) {
    for (const { from, to } of crossings) if (folderOf(from) === folder) reached.add(folderOf(to));
  }
  return reached;
}

Deno.test("imports point one way", () => {
  const files = listFiles(join(CHECKOUT, "src")).filter((file) => file.endsWith(".ts")).map((file) => `src/${file}`);
  const sources = Object.fromEntries(files.map((file) => [file, Deno.readTextFileSync(join(CHECKOUT, file))]));
  assertEquals(violations(sources), []);
  // One planted fault shows that the real sources were read.
  assertEquals(violations({ ...sources, "src/formats/planted.ts": 'import "@std/yaml/parse";' }).length, 1);
});

Deno.test("each rule can fail, whatever the form of the import", () => {
  const found = violations({
    "src/system/a.ts": 'import {\n  type A,\n  b as c,\n} from "../config/a.ts";\nimport fs from "node:fs";',
    "src/config/a.ts": 'export * from "../sprint/a.ts";\nimport { parse } from "@std/toml/parse";',
    "src/sprint/a.ts": 'import type { A } from "../work/a.ts";\nconst cli = await import("../cli/a.ts");',
    "src/work/a.ts": 'import "../render/a.ts";\nimport "../documents/a.ts";\nimport "../../scripts/a.ts";',
    "src/render/a.ts": 'import * as sprint from "../sprint/b.ts";\nimport { parse } from "@std/toml";',
    "src/cli/a.ts": 'import { join } from "node:path";\nimport "../work/a.ts";\nconst text = `from "npm:x"`;',
  });
  assertEquals(found, [
    "src/system/a.ts imports node:fs, which is not allowed",
    "src/work/a.ts imports scripts/a.ts, which is not allowed",
    "src/system/a.ts imports src/config/a.ts, which is above it",
    "src/config/a.ts imports src/sprint/a.ts, which is above it",
    "src/sprint/a.ts imports src/cli/a.ts, which is above it",
    "src/sprint/a.ts imports src/work/a.ts, in a cycle of features",
    "src/work/a.ts imports src/render/a.ts, in a cycle of features",
    "src/render/a.ts imports src/sprint/b.ts, in a cycle of features",
    "@std/toml is imported by src/config/a.ts and src/render/a.ts",
  ]);
});
