import { assertEquals, assertMatch } from "@std/assert";
import { readChannelFlags } from "../../src/modules/channels.ts";
import { scenario } from "../helpers/sandbox.ts";
import {
  again,
  bodyOf,
  fileUrl,
  mirrorOfficial,
  modulesOf,
  obtain,
  pair,
  publish,
  refusal,
  skillAt,
  under,
} from "./fixtures.ts";

const TEA = { name: "bmad-method-test-architecture-enterprise", code: "tea" };
const TEA_FOLDER = { cwd: `../remotes/${TEA.name}` };
const summary = (module) => `${module.source.channel} ${module.version} ${bodyOf(module)}`;

/** Publishes versions of the official `tea`, and returns what a fresh install takes. */
async function installTea(box, versions, channels?) {
  mirrorOfficial(box);
  for (const version of versions) publish(box, version, TEA);
  return (await obtain(box, { codes: ["tea"], channels })).modules[1];
}

scenario("stable is the highest release, and its commit is recorded", async (box) => {
  const tea = await installTea(box, ["v1.9.0", "v1.10.0", "v2.0.0-rc.1", "work"]);
  assertEquals(summary(tea), "stable v1.10.0 v1.10.0");
  assertEquals(tea.source.commit, box.git("rev-parse v1.10.0^{commit}", TEA_FOLDER));
  assertEquals([tea.source.kind, tea.source.location], ["official", `https://github.com/bmad-code-org/${TEA.name}`]);
});

scenario("--pin beats --next, which beats --channel, which beats the lock", async (box) => {
  const pinned = await installTea(box, ["v1.0.0", "v1.1.0", "work"], { pins: ["tea=1.0.0"], next: ["tea"] });
  const update = async (channels) => summary((await again(box, pinned, { channels })).module);
  assertEquals(await update({}), "pinned v1.0.0 v1.0.0");
  assertEquals(await update({ allStable: true }), "stable v1.1.0 v1.1.0");
  assertEquals(await update({ next: ["tea"], channel: "stable" }), "next main work");
  assertMatch(
    await refusal(update({ pins: ["tea=v3"] })),
    /no such tag or branch\nThe newest releases are v1.1.0, v1.0.0/,
  );
  assertMatch(await refusal(update({ pins: ["tea=--all"] })), /looks like an option/);
});

scenario("a major upgrade waits for --pin or a yes; lesser ones are taken", async (box) => {
  const tea = await installTea(box, ["v1.0.0"]);
  for (const version of ["v1.1.0", "v2.0.0"]) publish(box, version, TEA);
  const { module, warnings } = await again(box, tea);
  assertEquals(summary(module), "stable v1.1.0 v1.1.0");
  assertEquals(warnings, ["tea v2.0.0 is a major upgrade, so it is held. Take it with --pin tea=v2.0.0."]);
  assertEquals(summary((await again(box, tea, { acceptMajor: () => true })).module), "stable v2.0.0 v2.0.0");
  assertEquals(summary((await again(box, tea, { channels: { pins: ["tea=v2.0.0"] } })).module), "pinned v2.0.0 v2.0.0");
});

scenario("a tag that is moved or withdrawn changes nothing unasked", async (box) => {
  const tea = await installTea(box, ["v1.0.0", "v1.1.0", "work"]);
  box.git("tag -f v1.1.0", TEA_FOLDER);
  const { module, warnings } = await again(box, tea);
  assertEquals(module.source, tea.source);
  assertMatch(warnings[0], /v1.1.0 of tea has moved/);
  assertEquals(bodyOf((await again(box, tea, { channels: { pins: ["tea=v1.1.0"] } })).module), "work");
  box.git("tag -d v1.1.0", TEA_FOLDER);
  assertEquals((await again(box, tea)).module.source, tea.source);
});

scenario("with no release, stable follows the default branch", async (box) => {
  assertEquals(summary(await installTea(box, ["work"])), "next main work");
});

scenario("bmb is embedded until a flag names it, and then stays external", async (box) => {
  mirrorOfficial(box);
  publish(box, "v1.0.0", { name: "bmad-builder", code: "bmb", folder: "skills" });
  const bmb = async (channels) => (await obtain(box, { codes: ["bmb"], channels })).modules[1];
  assertEquals((await bmb({ allNext: true })).source.kind, "embedded");
  assertEquals(summary((await again(box, await bmb({ next: ["bmb"] }))).module), "next main v1.0.0");
});

scenario(
  "an old code leads to today's module, found through its marketplace",
  under("../remotes/bmad-loop", {
    ".claude-plugin/marketplace.json": '{"plugins": [{"name": "loop", "skills": ["./data/bmad-loop-setup"]}]}',
    ...skillAt("data/bmad-loop-setup"),
    ...under("data/bmad-loop-setup/assets", pair("bmad-loop")),
  }),
  async (box) => {
    mirrorOfficial(box);
    box.commit("Work", { cwd: "../remotes/bmad-loop" });
    assertEquals((await obtain(box, { codes: ["bauto"] })).modules[1].code, "bmad-loop");
  },
);

scenario("a custom repository follows its default branch, its @ref, or a flag", async (box) => {
  const first = publish(box, "v1.0.0");
  publish(box, "work");
  const install = async (ref, channels?) => summary((await modulesOf(box, fileUrl(box) + ref, { channels }))[0]);
  assertEquals(await install(""), "next main work");
  assertEquals(await install("@v1.0.0", { allNext: true }), "pinned v1.0.0 v1.0.0");
  assertEquals(await install(`@${first}`), `pinned ${first} v1.0.0`);
  assertEquals(await install("", { channel: "stable" }), "stable v1.0.0 v1.0.0");
  assertEquals(await install("", { pins: ["acme=v1.0.0"] }), "pinned v1.0.0 v1.0.0");
});

scenario("flags with nothing to act on are warnings", async (box) => {
  assertEquals((await obtain(box, { channels: { pins: ["core=v1"], next: ["tea"], allNext: true } })).warnings, [
    "--next tea is ignored: tea is not among the modules.",
    "--pin core=v1 is ignored: core does not come from git.",
    "The next channel is ignored: no module comes from git.",
  ]);
});

Deno.test("malformed and conflicting flags are warnings", () => {
  const warnings = [];
  const flags = { pins: ["tea", "a=1", "a=2"], channel: "beta", allStable: true, allNext: true };
  const { named, general } = readChannelFlags(flags, (code) => code, (text) => warnings.push(text));
  assertEquals([[...named], general], [[["a", { channel: "pinned", ref: "2" }]], { channel: "stable" }]);
  assertMatch(
    warnings.join("\n"),
    /CODE=TAG.*\n--pin a=2 overrides --pin a=1.*\n--channel beta.*\n.*both stable and next/,
  );
});
