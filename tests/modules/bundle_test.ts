import { assertEquals, assertMatch } from "@std/assert";
import { writeTgz } from "../../src/formats/tar.ts";
import { packBundle } from "../../src/modules/bundle.ts";
import { readArchive } from "../../src/modules/sources/archive.ts";
import { scenario, text } from "../helpers/sandbox.ts";
import { again, bodyOf, entry, fileUrl, modulesOf, obtain, publish, refusal, withEnv } from "./fixtures.ts";

/** Packs core and a tagged module into `b.tgz`, and returns them as they were before packing. */
async function pack(box) {
  publish(box, "v1.0.0");
  const { modules } = await obtain(box, { customSources: [`${fileUrl(box)}@v1.0.0`] });
  box.write({ "b.tgz": await packBundle(modules) });
  Deno.removeSync(box.path("../home/.cache"), { recursive: true });
  return modules;
}

const withoutGit = (work) => withEnv({ PATH: "" }, work);

scenario("a bundle needs no git, and keeps each module's version and provenance", async (box) => {
  const [core, acme] = await pack(box);
  const { modules } = await withoutGit(() => obtain(box, { customSources: ["b.tgz"] }));
  assertEquals(modules[0].source, core.source);
  assertEquals([modules[1].version, modules[1].source], ["v1.0.0", { ...acme.source, bundle: "./b.tgz" }]);
  const { module, warnings } = await withoutGit(() => again(box, modules[1]));
  assertEquals([module.source, warnings], [modules[1].source, []]);
});

scenario("the same modules give the same bytes, even by way of a bundle", async (box) => {
  await pack(box);
  const { modules } = await obtain(box, { customSources: ["b.tgz"] });
  assertEquals(text(await packBundle(modules.toReversed())), box.read("b.tgz"));
});

scenario("a bundle satisfies a frozen lock that names git, and the reverse", async (box) => {
  const [, acme] = await pack(box);
  const { module } = await withoutGit(() => again(box, acme, { frozen: true, customSources: ["b.tgz"] }));
  assertEquals(module.source.bundle, undefined);
  const [bundled] = await modulesOf(box, "b.tgz");
  Deno.removeSync("b.tgz");
  assertEquals((await again(box, bundled, { frozen: true })).module.source.bundle, "./b.tgz");
});

scenario("a channel flag takes a bundled module back to its repository", async (box) => {
  await pack(box);
  publish(box, "v1.1.0");
  const { module } = await again(box, (await modulesOf(box, "b.tgz"))[0], { channels: { allStable: true } });
  assertEquals([bodyOf(module), module.source.bundle], ["v1.1.0", undefined]);
});

scenario("a file that was changed, added or removed is named", async (box) => {
  await pack(box);
  const [manifest, ...entries] = await readArchive("b.tgz");
  const skill = "modules/acme/acme-one/SKILL.md";
  const others = entries.filter(({ path }) => path !== skill);
  const edited = (from, to) => entry(manifest.path, text(manifest.bytes).replace(from, to));
  const faults = [
    [/modules\/acme does not match its checksum/, edited('"hash": "', '"hash": "0'), ...entries],
    [/troupe-bundle.json is not valid/, edited('"code": "acme"', '"code": "../acme"'), ...entries],
    [/SKILL.md does not match its checksum/, manifest, ...others, entry(skill, "Changed")],
    [/acme\/extra.md was added/, manifest, ...entries, entry("modules/acme/extra.md")],
    [/SKILL.md is missing/, manifest, ...others],
    [/a newer Troupe packed it/, edited('"format": 1', '"format": 2'), ...entries],
  ];
  for (const [message, ...changed] of faults) {
    box.write({ "b.tgz": await writeTgz(changed) });
    assertMatch(await refusal(modulesOf(box, "b.tgz")), message);
  }
});
