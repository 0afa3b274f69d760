import { assert, assertEquals } from "@std/assert";
import { join, posix } from "node:path";
import { isFolder } from "../src/fs/stat.ts";
import { listFiles } from "../src/fs/walk.ts";
import { CHECKOUT } from "./helpers/sandbox.ts";

/** A folder may import from its own layer and from those below. Any folder not named here is a feature. */
const LAYERS = { "main.ts": 3, cli: 3, config: 1, formats: 0, fs: 0, git: 0, markdown: 0, system: 0 };
const FEATURE = 2;
const OUTSIDE = /^(@std\/(assert|cli|semver|toml|yaml)(\/|$)|node:(crypto|path|util|zlib)$|deno\.json$)/;
const PARSERS = ["@std/toml", "@std/yaml", "@std/semver"];
const IMPORT = /^(?:import|export)\s(?:[\w\s{},*$]*\sfrom\s)?"([^"]+)"|\bimport\(\s*"([^"]+)"/gm;

const EXPORT = /^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm;
/** Every command exports `run`, and every stand-in for a Python helper `SCRIPT`. */
const PLUG_IN_NAMES = ["run", "SCRIPT"];
/** Any use of `Deno` but those that are known to touch no file. */
const FILE_ACCESS =
  /(?<![\w-])Deno\b(?!\.(?:[A-Z]\w*|addSignalListener|args|build|consoleSize|cwd|env|errors|execPath|exit|exitCode|inspect|kill|pid|removeSignalListener|serve|stderr|stdin|stdout|version)\b)(?=[.[;,)])/;
const NETWORK =
  /(?<![\w.#])(?:fetch\(|new (?:WebSocket|WebTransport|EventSource|Worker))|\bDeno\.(?:serve|listen|connect|resolveDns|Quic)/;
const PROCESS_STARTERS = [
  "src/dashboard/opener.ts",
  "src/git/run.ts",
  "src/modules/sources/git_remote.ts",
  "src/programs/process_tree.ts",
  "src/programs/run_program.ts",
];
const MAX_FILES = 16;
const OTHER_TESTS = /^tests\/(helpers|released|scripts|skills)(\/|$)/;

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
    ...crossings.filter(({ to }) => to !== `src/${folderOf(to)}/mod.ts`).map(say("and not that feature's mod.ts")),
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

/** The names that more than one file of `{ path: source }` exports. */
function namesDefinedTwice(sources) {
  const names = Object.values(sources).flatMap((
    source,
  ) => [...new Set([...source.matchAll(EXPORT)].map((it) => it[1]))]);
  return [...Map.groupBy(names, (name) => name)]
    .filter(([name, uses]) => uses.length > 1 && !PLUG_IN_NAMES.includes(name))
    .map(([name]) => name);
}

const filesBelow = (top) => listFiles(join(CHECKOUT, top)).map((file) => `${top}/${file}`);
const sources = Object.fromEntries(
  filesBelow("src").filter((file) => file.endsWith(".ts"))
    .map((file) => [file, Deno.readTextFileSync(join(CHECKOUT, file))]),
);

Deno.test("each feature has a mod.ts that starts by saying its job", () => {
  const features = new Set(Object.keys(sources).filter((file) => layerOf(file) === FEATURE).map(folderOf));
  assert(features.has("install"));
  assertEquals([...features].filter((name) => !sources[`src/${name}/mod.ts`]?.startsWith("// ")), []);
});

Deno.test("no folder but cli/commands has more than 16 files", () => {
  const folders = Map.groupBy([...filesBelow("src"), ...filesBelow("tests")], posix.dirname);
  const crowded = [...folders].filter(([, files]) => files.length > MAX_FILES).map(([folder]) => folder);
  assertEquals(crowded, ["src/cli/commands"]);
});

Deno.test("each folder of tests has the name of what it tests", () => {
  const folders = new Set(filesBelow("tests").map(posix.dirname));
  const mirrors = (folder) => isFolder(join(CHECKOUT, folder.replace(/^tests/, "src")));
  assertEquals([...folders].filter((folder) => !mirrors(folder) && !OTHER_TESTS.test(folder)), []);
});

/** The files whose code, without its comments, matches `pattern`. */
function filesWith(pattern, files = sources) {
  return Object.keys(files).filter((file) => pattern.test(files[file].replace(/^\s*(\/\/|\/?\*).*/gm, "")));
}

Deno.test("only fs/ touches files, so nothing gets past the boundary", () => {
  const outside = (files) => filesWith(FILE_ACCESS, files).filter((file) => folderOf(file) !== "fs");
  assertEquals(outside(sources), []);
  for (const code of ["Deno.readTextFileSync(a)", "await Deno.open(a)", "const { remove } = Deno;", 'Deno["open"]']) {
    assertEquals(outside({ "src/render/a.ts": code, "src/fs/a.ts": code }), ["src/render/a.ts"]);
  }
});

Deno.test("only the dashboard and a library from a URL use the network, and only git, a browser and the user's own commands are started", () => {
  const inProgram = (files) => files.filter((file) => !file.startsWith("src/dashboard/browser/"));
  assertEquals(inProgram(filesWith(NETWORK)), ["src/dashboard/server.ts", "src/modules/sources/published.ts"]);
  assertEquals(filesWith(/\bDeno\.(Command|spawn\w*|run)\b/).sort(), PROCESS_STARTERS);
  assertEquals(filesWith(NETWORK, { a: "await fetch(url)", b: "Deno.connect(to)", c: "// fetch(url)" }), ["a", "b"]);
});

Deno.test("an exported name means one thing", () => {
  assertEquals(namesDefinedTwice(sources), []);
  assertEquals(namesDefinedTwice({ ...sources, planted: "export interface Finding {}" }), ["Finding"]);
});

Deno.test("imports point one way", () => {
  assertEquals(violations(sources), []);
  // One planted fault shows that the real sources were read.
  assertEquals(violations({ ...sources, "src/formats/planted.ts": 'import "@std/yaml/parse";' }).length, 1);
});

Deno.test("each rule can fail, whatever the form of the import", () => {
  const found = violations({
    "src/system/a.ts": 'import {\n  type A,\n  b as c,\n} from "../config/a.ts";\nimport fs from "node:fs";',
    "src/config/a.ts": 'export * from "../sprint/mod.ts";\nimport { parse } from "@std/toml/parse";',
    "src/sprint/mod.ts": 'import type { A } from "../review/mod.ts";\nconst cli = await import("../cli/a.ts");',
    "src/review/mod.ts": 'import "../render/mod.ts";\nimport "../documents/mod.ts";\nimport "../../scripts/a.ts";',
    "src/render/mod.ts": 'import * as sprint from "../sprint/b.ts";\nimport { parse } from "@std/toml";',
    "src/cli/a.ts": 'import { join } from "node:path";\nimport "../review/mod.ts";\nconst text = `from "npm:x"`;',
  });
  assertEquals(found, [
    "src/system/a.ts imports node:fs, which is not allowed",
    "src/review/mod.ts imports scripts/a.ts, which is not allowed",
    "src/system/a.ts imports src/config/a.ts, which is above it",
    "src/config/a.ts imports src/sprint/mod.ts, which is above it",
    "src/sprint/mod.ts imports src/cli/a.ts, which is above it",
    "src/sprint/mod.ts imports src/review/mod.ts, in a cycle of features",
    "src/review/mod.ts imports src/render/mod.ts, in a cycle of features",
    "src/render/mod.ts imports src/sprint/b.ts, in a cycle of features",
    "src/render/mod.ts imports src/sprint/b.ts, and not that feature's mod.ts",
    "@std/toml is imported by src/config/a.ts and src/render/mod.ts",
  ]);
});
