import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { moduleChoices } from "../../../src/modules/registry.ts";
import { archiveTree } from "../../../src/modules/sources/archive.ts";
import { VERSION } from "../../../src/system/build.ts";
import { TroupeError } from "../../../src/system/errors.ts";
import { scenario, text } from "../../helpers/sandbox.ts";
import {
  again,
  bodyOf,
  entry,
  modulesOf,
  names,
  obtain,
  refusal,
  sample,
  skillAt,
  tgz,
  under,
  unixScenario,
} from "../fixtures.ts";

const paths = (files) => files.map(({ path }) => path);
const ACME = under("m", sample());

scenario("the embedded modules are sound, and have the binary's version", async (box) => {
  const { modules, warnings } = await obtain(box, { codes: ["bmb", "bmm"] });
  assertEquals(
    modules.map(({ code, version }) => `${code} ${version}`),
    ["core", "bmb", "bmm"].map((code) => `${code} ${VERSION}`),
  );
  assert(names(modules[0]).includes("bmad-help"));
  assertEquals([warnings, box.snapshot(box.home)], [[], {}]);
});

Deno.test("a deprecated module is offered only to those who have it", () => {
  const codes = (installed) => moduleChoices(installed).map(({ code }) => code);
  assertEquals(codes([]), ["core", "bmm", "bmb", "cis", "tea", "gds", "bmad-loop"]);
  assertEquals(codes(["wds"]).at(-1), "wds");
});

scenario("a folder's files are sorted into skills, staged files and litter", {
  ...under("m", {
    ...sample(),
    ...skillAt("acme-one/inner"),
    ...skillAt("_drafts/acme-draft"),
    ...skillAt(".hidden/acme-hidden"),
    "deep/acme-old/SKILL.md":
      "---\nname: acme-old\ndescription: >\n  Two\n\n  lines\nmetadata: {lifecycle: shim}\n---\n",
    "removals.txt": "# Retired\r\nacme-gone\r\n../escape\r\n",
    ...Object.fromEntries(
      ["data/a.csv", "data/.gitkeep", "config.yaml", "sub-modules/a", "x-sidecar/a"].map((path) => [path, ""]),
    ),
    ...under("acme-one", {
      ".env": "",
      "a.md~": "",
      "a.bak": "",
      "Thumbs.db": "",
      "__pycache__/a": "",
      "config.yaml": "",
    }),
  }),
}, async (box) => {
  const [{ skills, files, removals, source }] = await modulesOf(box, "./m");
  assertEquals(skills.map(({ name, path, shim, description }) => [name, path, shim, description]), [
    ["acme-old", "deep/acme-old", true, "Two lines"],
    ["acme-one", "acme-one", false, "Use when testing."],
  ]);
  assertEquals(paths(skills[1].files), ["SKILL.md", "config.yaml", "inner/SKILL.md"]);
  assertEquals(paths(files), ["_drafts/acme-draft/SKILL.md", "data/.gitkeep", "data/a.csv", "module-help.csv"]);
  assertEquals([removals, source.kind, source.location], [["acme-gone"], "folder", "./m"]);
});

scenario(
  "an unfit skill is reported and left out",
  { ...ACME, "m/b/SKILL.md": "---\nname: c\ndescription: D\n---\n" },
  async (box) => {
    const { modules, warnings } = await obtain(box, { customSources: ["m"] });
    assertEquals(names(modules[1]), ["acme-one"]);
    assertEquals(warnings, [
      'm/b/SKILL.md: Cannot read the skill: its name is "c" but its folder is "b". The skill is left out.',
    ]);
  },
);

scenario("two skills cannot share a name, nor two sources a code", {
  ...under("a", { ...sample(), ...skillAt("more/acme-one") }),
  ...under("b", { ...sample(), ...skillAt("bmad-help") }),
  ...ACME,
}, async (box) => {
  assertMatch(await refusal(modulesOf(box, "a")), /acme-one and more\/acme-one would be installed as one skill/);
  assertMatch(await refusal(modulesOf(box, "b")), /both core and acme: each has a skill named bmad-help/);
  assertMatch(await refusal(obtain(box, { customSources: ["b", "m"] })), /\.\/b and \.\/m both have it/);
});

scenario("a wrong source or code says what is wrong", { ...ACME, "empty/a.md": "" }, async (box) => {
  assertMatch(await refusal(modulesOf(box, "./nowhere")), /no such file or folder/);
  assertMatch(await refusal(modulesOf(box, "./m@v1")), /a path takes no @ref/);
  assertMatch(await refusal(modulesOf(box, "./empty")), /^empty: Cannot find a module in it/);
  assertMatch(await refusal(obtain(box, { codes: ["tae"] })), /Did you mean "tea"/);
});

unixScenario(
  "a link within the source is followed, and a mode is kept",
  { ...ACME, "m/shared/run.sh": "echo" },
  async (box) => {
    Deno.chmodSync("m/shared/run.sh", 0o755);
    Deno.symlinkSync("../shared", "m/acme-one/scripts");
    const { path, bytes, executable } = (await modulesOf(box, "m"))[0].skills[0].files[1];
    assertEquals([path, text(bytes), executable], ["scripts/run.sh", "echo", true]);
  },
);

unixScenario(
  "a link that leaves, loops or dangles is refused",
  { ...ACME, "secret": "", "m/.env": "" },
  async (box) => {
    const faults = [["../../secret", /leaves/], [box.path("secret"), /leaves/], ["../.env", /leaves/], ["..", /loop/], [
      "link",
      /loop/,
    ], ["gone", /nowhere/]];
    for (const [target, message] of faults) {
      Deno.symlinkSync(target, "m/acme-one/link");
      assertMatch(await refusal(modulesOf(box, "m")), message);
      Deno.removeSync("m/acme-one/link");
    }
  },
);

scenario("a folder past the size limit is refused unread", { ...ACME, "m/big": "" }, async (box) => {
  Deno.truncateSync("m/big", 513 * 1024 * 1024);
  assertMatch(await refusal(modulesOf(box, "m")), /limit of 512 MiB/);
});

scenario("a module.yaml past the limit for text is refused", ACME, async (box) => {
  Deno.truncateSync("m/module.yaml", 32 * 1024 * 1024 + 1);
  assertMatch(await refusal(modulesOf(box, "m")), /limit of 32 MiB/);
});

scenario("links cannot take a source past the limits of folders and nesting", async (box) => {
  const chain = (depth, names) =>
    Array.from({ length: depth }, (_, level) => level).flatMap((level) =>
      names.map((name) => entry(`d${level}/${name}`, "", { kind: "link", target: `../d${level + 1}` }))
    ).concat(entry(`d${depth}/file`));
  box.write({
    "wide.tgz": await tgz(sample(), ...chain(15, ["a", "b"])),
    "deep.tgz": await tgz(sample(), ...chain(101, ["a"])),
  });
  assertMatch(await refusal(modulesOf(box, "wide.tgz")), /limit of 50,000 folders/);
  assertMatch(await refusal(modulesOf(box, "deep.tgz")), /nested past the limit of 100/);
});

Deno.test("files and folders each have their own limit", () => {
  const read = (count, pathOf) =>
    archiveTree(Array.from({ length: count }, (_, n) => entry(pathOf(n))), "a.tar").files("");
  assertEquals(read(50_000, (n) => `d${n % 500}/f${n}`).length, 50_000);
  assertThrows(() => read(50_001, (n) => `d${n % 500}/f${n}`), TroupeError, "limit of 50,000 files");
  assertThrows(() => read(1000, (n) => `d${n}/${"a/".repeat(50)}f`), TroupeError, "limit of 50,000 folders");
});

scenario("frozen refuses a module that the lockfile lacks", async (box) => {
  assertMatch(await refusal(obtain(box, { frozen: true })), /Cannot install core frozen: .* does not have it/);
});

scenario("an npm tarball gives its module and its version", async (box) => {
  const files = { ...under("src", sample()), "package.json": '{"version": "1.2.3"}' };
  box.write({ "m.tgz": await tgz(under("package", files)), ...under("unpacked", files) });
  const [[packed], [unpacked]] = [await modulesOf(box, "m.tgz"), await modulesOf(box, "unpacked")];
  assertEquals([packed.code, packed.version, packed.source.kind], ["acme", "1.2.3", "archive"]);
  assertEquals(packed.source.hash, unpacked.source.hash);
});

scenario("an archive's paths, links and names are checked", async (box) => {
  const link = (path, target, kind = "link") => entry(path, "", { kind, target });
  const faults = [
    [/leaves the module/, entry("../x")],
    [/leaves the module/, entry("a\\..\\..\\x")],
    [/leaves the module/, entry("/x")],
    [/leaves the module/, entry("C:/x")],
    [/leaves the module/, link("x", "../x")],
    [/leaves the module/, link("x", "../x", "hard-link")],
    [/leaves the module/, link("a/up", ".."), link("a/aa", "up/..")],
    [/also a file or a link/, link("x", "acme-one"), entry("x/y")],
    [/neither a file nor a folder/, entry("pipe", "", { kind: "special" })],
    [/nested past the limit of 100/, entry("a/".repeat(100) + "x")],
    [/"aux.md" is reserved on Windows/, entry("acme-one/aux.md")],
    [/leads nowhere/, link("x", "gone", "hard-link")],
    [/is over 255 bytes long/, entry("é".repeat(128))],
    [/Windows forbids/, entry("acme-one/a:b")],
    [/ends in a dot or a space/, entry("acme-one/a./b")],
    [/one name on a disk that ignores case/, entry("acme-one/skill.md")],
    [/one name on a disk that ignores case/, entry("Data/a"), entry("data/b")],
    [/one name on a disk that ignores case/, entry("é"), entry("e\u0301")],
  ];
  for (const [message, ...entries] of faults) {
    box.write({ "m.tgz": await tgz(sample(), ...entries) });
    assertMatch(await refusal(modulesOf(box, "m.tgz")), message, entries[0].path);
  }
});

scenario("an update reads a recorded folder again, and keeps a module whose folder is gone", ACME, async (box) => {
  const [first] = await modulesOf(box, "m");
  box.write(under("m", sample("acme", "Changed.")));
  Deno.chdir("m");
  assertEquals(bodyOf((await again(box, first)).module), "Changed.");
  assertMatch(await refusal(again(box, first, { frozen: true })), /does not hold the files that the lockfile records/);
  Deno.chdir("..");
  Deno.removeSync("m", { recursive: true });
  const { module, missing, warnings } = await again(box, first);
  assertEquals([module, missing.map(({ code }) => code)], [undefined, ["acme"]]);
  assertMatch(warnings[0], /\.\/m is gone\. acme unversioned stays as it is installed/);
  assertMatch(await refusal(again(box, first, { frozen: true })), /\.\/m is gone/);
});
