import { assert, assertEquals, assertMatch } from "@std/assert";
import { listFiles } from "../../src/fs/walk.ts";
import { scenario, text } from "../helpers/sandbox.ts";
import { entry, fileUrl, mirrorOfficial, publish, sample, tgz, under, withServer } from "./fixtures.ts";

const INSTALL = "install --yes --tools claude-code";
const TEA = { name: "bmad-method-test-architecture-enterprise", code: "tea" };
const NO_GIT = { env: { PATH: "" } };

const installed = (box, code = "acme", root = ".") =>
  box.read(`${root}/.claude/skills/${code}-one/SKILL.md`).trim().split("\n").at(-1);
const sourceOf = (box, wanted) =>
  JSON.parse(box.read("_bmad/_config/troupe-lock.json")).modules.find(({ code }) => code === wanted).source;
const takeAway = (box, ...paths) => paths.forEach((path) => Deno.removeSync(box.path(path), { recursive: true }));

scenario(
  "a folder is installed without a machine path, and kept once it is gone",
  under("kit", sample()),
  async (box) => {
    await box.ok([...INSTALL.split(" "), "--custom-source", box.path("kit")]);
    assertEquals([installed(box), sourceOf(box, "acme").location], ["Begin.", "./kit"]);
    takeAway(box, "kit");
    const before = box.snapshot();
    assertMatch((await box.ok("update --yes")).stderr, /\.\/kit is gone/);
    assertEquals(box.snapshot(), before);
  },
);

scenario("a refused source leaves the project untouched", async (box) => {
  box.write({ "../bad.tgz": await tgz(sample(), entry("../x")) });
  assertMatch(await box.fails(`${INSTALL} --custom-source ../bad.tgz`), /leaves the module/);
  assertMatch(await box.fails(`${INSTALL} --custom-source=--upload-pack=x`), /looks like an option/);
  assertEquals([...Deno.readDirSync(box.root)], []);
});

scenario("an official module is updated along its channel", async (box) => {
  mirrorOfficial(box);
  const commit = publish(box, "v1.0.0", TEA);
  await box.ok(`${INSTALL} --modules tea`);
  assertEquals(sourceOf(box, "tea").commit, commit);
  for (const version of ["v1.1.0", "v2.0.0", "work"]) publish(box, version, TEA);
  assertMatch((await box.ok("update --yes")).stderr, /major upgrade/);
  assertEquals(installed(box, "tea"), "v1.1.0");
  for (const [flags, version] of [["--pin tea=v2.0.0", "v2.0.0"], ["--next tea", "work"], ["--all-stable", "v2.0.0"]]) {
    await box.ok(`update --yes ${flags}`);
    assertEquals(installed(box, "tea"), version, flags);
  }
});

scenario("a password in a URL reaches no file and no output", async (box) => {
  publish(box, "v1.0.0");
  const results = await withServer(box, { login: "ada:s3cret" }, async (host) => [
    await box.fails(`${INSTALL} --debug --custom-source http://ada:s3cret-wrong@${host}/acme`),
    await box.ok(`${INSTALL} --json --custom-source http://ada:s3cret@${host}/acme`),
    await box.ok("update --yes"),
    await box.ok("status --json"),
  ]);
  assertEquals(installed(box), "v1.0.0");
  assert(!JSON.stringify([results, box.snapshot("..")]).includes("s3cret"));
});

scenario("a bundle is reproducible, and installs with no git, remote or cache", async (box) => {
  publish(box, "v1.0.0");
  const pack = (output) => box.json(["bundle", "--custom-source", `${fileUrl(box)}@v1.0.0`, "--output", output]);
  assertEquals((await pack("a.tgz")).sha256, (await pack("b.tgz")).sha256);
  takeAway(box, "../remotes", "../home/.cache");
  await box.ok(`${INSTALL} --custom-source a.tgz`, NO_GIT);
  assertEquals([installed(box), sourceOf(box, "acme").ref, sourceOf(box, "acme").bundle], [
    "v1.0.0",
    "v1.0.0",
    "./a.tgz",
  ]);
  const before = box.snapshot();
  for (const line of ["update --yes", "install --frozen --yes"]) {
    assertEquals((await box.ok(line, NO_GIT)).stderr.match(/Cannot.*/), null);
  }
  assertEquals(box.snapshot(), before);
});

scenario("a project's bundle repeats it behind a gap", async (box) => {
  publish(box, "old");
  await box.ok([...INSTALL.split(" "), "--custom-source", fileUrl(box)]);
  publish(box, "new");
  await box.ok("bundle --output ../b.tgz");
  const before = box.snapshot();
  takeAway(box, "../remotes", "../home/.cache", ".claude");
  await box.ok("install --frozen --yes --custom-source ../b.tgz", NO_GIT);
  assertEquals([box.snapshot(".claude")["skills/acme-one/SKILL.md"], installed(box)], [
    before[".claude/skills/acme-one/SKILL.md"],
    "old",
  ]);
  assertEquals(sourceOf(box, "acme").bundle, undefined);
});

scenario("processes that fill one cache at once all succeed", async (box) => {
  const commit = publish(box, "v1.0.0");
  const roots = ["../a", "../b", "../c"];
  const start = (root) =>
    box.spawn([...INSTALL.split(" "), "--directory", root, "--custom-source", fileUrl(box)]).output();
  for (const { code, stderr } of await Promise.all(roots.map(start))) assertEquals(code, 0, text(stderr));
  assertEquals(roots.map((root) => installed(box, "acme", root)), ["v1.0.0", "v1.0.0", "v1.0.0"]);
  const cached = listFiles(box.path("../home/.cache/troupe"), ({ name }) => name === ".troupe-locks");
  assertEquals(cached.map((path) => path.split("/").at(-1)), [`${commit}.tgz`, "refs.json"]);
});
