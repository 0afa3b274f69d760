import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { TARGETS } from "../../scripts/build/targets.ts";
import { archiveName, packArchive } from "../../scripts/release/archive.ts";
import { legalFiles } from "../../scripts/release/notices.ts";
import { CHECKOUT } from "../helpers/sandbox.ts";
import { exec, IS_UNIX, scenarioIf } from "./helpers.ts";

const notices = (std, runtime) => legalFiles({ std, runtime })["THIRD-PARTY-NOTICES.txt"];

for (const target of TARGETS) {
  const name = archiveName(target);
  const [unpack, binary] = name.endsWith(".zip") ? [["unzip"], "troupe.exe"] : [["tar", "-xzf"], "troupe"];
  scenarioIf(IS_UNIX, `${name} unpacks to the program and its licences`, { program: "é".repeat(9999) }, async (box) => {
    const program = { path: "program", target, std: "jsr", runtime: "deno-download" };
    box.write({ [name]: await packArchive(program) });
    await exec([...unpack, name]);
    assertEquals(Object.keys(box.snapshot(`troupe-${target}`)), ["LICENSE", "THIRD-PARTY-NOTICES.txt", binary]);
    assertEquals(box.read(`troupe-${target}/${binary}`), box.read("program"));
    assertEquals(box.read(`troupe-${target}/LICENSE`), box.read(join(CHECKOUT, "LICENSE")));

    Deno.utimeSync("program", 1, 1);
    assertEquals([...await packArchive(program)], [...Deno.readFileSync(name)]);
  });
}

Deno.test("the notices of a JSR build name the runtime and @std, and no stand-in", () => {
  const text = notices("jsr", "deno-download");
  assertStringIncludes(text, `The Deno runtime (denort) ${Deno.version.deno}`);
  assertMatch(text, /@std\/toml@\d[^]*Vitaly Puzrin[^]*Isaac Z\. Schlueter/);
  assertNotMatch(text, /smol-toml|npm/);
});

Deno.test({
  name: "the notices of a stand-in build hold each package's own licence, and say where the runtime came from",
  ignore: !Deno.env.get("TROUPE_STD_FLAG")?.includes("mirror"),
  fn() {
    const text = notices("stand-ins", "npm");
    assertMatch(text, /published on npm[^]*smol-toml \d.*\n\nCopyright \(c\) Squirrel Chat/);
    assertNotMatch(text, /@std/);
  },
});
