import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { join } from "node:path";
import { archiveName, packArchive } from "../../scripts/release/archive.ts";
import { downloadScripts } from "../../scripts/release/download_scripts.ts";
import { sha256 } from "../../src/system/hash.ts";
import { CHECKOUT } from "../helpers/sandbox.ts";
import { exec, IS_UNIX, scenarioIf, serve } from "./helpers.ts";

const SCRIPT = join(CHECKOUT, "scripts/download/install.sh");
const ARCHIVE = archiveName(Deno.build.target);
const PROGRAM = "#!/bin/sh\necho troupe 9.9.9\n";
const OLD = { "bin/troupe": "the old one" };

/** Writes a release whose program is a few bytes long. */
async function publish(box, folder, program = PROGRAM) {
  box.write({ program });
  const archive = await packArchive({ path: "program", target: Deno.build.target, std: "jsr", runtime: "npm" });
  box.write({ [`${folder}/${ARCHIVE}`]: archive, [`${folder}/SHA256SUMS`]: `${sha256(archive)}  ${ARCHIVE}\n` });
}

function serveFiles(box) {
  return serve(({ url }) => {
    const path = new URL(url).pathname.slice(1);
    return box.exists(path) ? new Response(Deno.readFileSync(box.path(path))) : new Response("", { status: 404 });
  });
}

function install(args, { env = {}, code = 0 } = {}) {
  return exec(["sh", SCRIPT, ...args], { env: { no_proxy: "127.0.0.1", ...env }, code });
}

scenarioIf(IS_UNIX, "install.sh installs from a server, over an older binary", OLD, async (box) => {
  await publish(box, "v9");
  await using server = serveFiles(box);
  const { stdout, stderr } = await install(["--from", `${server.url}/v9/`, "--to", "bin"]);
  assertEquals(stdout, `Installed troupe 9.9.9 as ${box.path("bin/troupe")}\n`);
  assertStringIncludes(stderr, "to PATH");
  assertEquals([Deno.readDirSync("bin").toArray().length, box.read("bin/troupe")], [1, PROGRAM]);
});

scenarioIf(IS_UNIX, "install.sh installs from a folder into one that is on PATH", async (box) => {
  await publish(box, "it's a $folder");
  const env = { PATH: `${box.home}/bin:${Deno.env.get("PATH")}` };
  assertEquals((await install(["--from=it's a $folder"], { env })).stderr, "");
  assertEquals((await exec(["sh", "-c", "troupe --version"], { env })).stdout, "troupe 9.9.9\n");
});

for (
  const [fault, damage, said] of [
    ["a wrong checksum", (box) => box.write({ [`v9/${ARCHIVE}`]: "other bytes" }), "checksum"],
    ["an unlisted platform", (box) => box.write({ "v9/SHA256SUMS": "" }), "does not list"],
    ["a missing archive", (box) => Deno.removeSync(box.path(`v9/${ARCHIVE}`)), `Cannot get ${ARCHIVE}`],
    ["a binary that cannot run", (box) => publish(box, "v9", "#!/bin/sh\nexit 1\n"), "does not run here"],
  ]
) {
  scenarioIf(IS_UNIX, `install.sh changes nothing on ${fault}`, OLD, async (box) => {
    await publish(box, "v9");
    await damage(box);
    await using server = serveFiles(box);
    for (const from of ["v9", `${server.url}/v9`]) {
      assertStringIncludes((await install(["--from", from, "--to", "bin"], { code: 1 })).stderr, said);
      assertEquals(box.snapshot("bin"), { troupe: "the old one" });
    }
  });
}

scenarioIf(IS_UNIX, "install.sh has a default source only once a release stamps one", async (box) => {
  assertStringIncludes((await install(["--to", "bin"], { code: 2 })).stderr, "--from");
  await publish(box, "v9");
  await using server = serveFiles(box);
  box.write({ "stamped.sh": downloadScripts(`${server.url}/v9`).get("install.sh") });
  await exec(["sh", "-c", "cat stamped.sh | sh -s -- --to bin"], { env: { no_proxy: "127.0.0.1" } });
  assertEquals(box.read("bin/troupe"), PROGRAM);
});

Deno.test("install.ps1 is stamped too, and never with text that could end the string", () => {
  assertStringIncludes(downloadScripts("http://127.0.0.1/v9").get("install.ps1"), "= 'http://127.0.0.1/v9'\n");
  assertThrows(() => downloadScripts("http://127.0.0.1/it's"), Error, "--url");
});
