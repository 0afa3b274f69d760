import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { withoutMacPayload } from "../../scripts/build/mac_payload.ts";
import { withoutPack } from "../../scripts/build/pack.ts";
import { NPM_RUNTIME_DENO, stripPayload } from "../../scripts/build/runtime.ts";
import { targetOf } from "../../scripts/build/targets.ts";
import { sha256 } from "../../src/system/hash.ts";
import { property } from "../helpers/random.ts";
import { BINARY, exec, scenarioIf, serve, task } from "./helpers.ts";

/** These builds take their runtime from dist/troupe, so they download nothing. */
const CAN_REBUILD = Deno.build.os === "linux" && Deno.version.deno === NPM_RUNTIME_DENO;
const ELF = Buffer.from("\x7fELF");

const hashOf = (file) => sha256(Deno.readFileSync(file));
const runtimeOf = (file) => withoutPack(stripPayload(Deno.readFileSync(file), file));
const buildOf = async (file) => JSON.parse((await exec([file, "--version", "--json"])).stdout);

function withTrailer(runtime, payload, size = payload.length + 16) {
  const trailer = Buffer.alloc(16);
  trailer.writeBigUInt64LE(BigInt(size), 8);
  return new Uint8Array(Buffer.concat([runtime, payload, trailer]));
}

property("cutting off the payload gives the runtime back", 100, (random) => {
  const runtime = Buffer.concat([ELF, Buffer.from(random.text(40))]);
  assertEquals([...stripPayload(withTrailer(runtime, Buffer.from(random.text(40))), "x")], [...runtime]);
});

Deno.test("a file that is no compiled Linux program has no runtime to give", () => {
  const payload = Buffer.alloc(20);
  const badSizes = [0, 15, 40, 2 ** 63].map((size) => withTrailer(ELF, payload, size));
  for (const file of [new Uint8Array(), new Uint8Array(ELF), withTrailer(Buffer.from("#!sh"), payload), ...badSizes]) {
    assertThrows(() => stripPayload(file, "x"), Error, "not a Linux program made by deno compile");
  }
});

/** The start of a Mach-O file, with a 152-byte command for each segment and 8 bytes of each one's content. */
function machO(processor, segments) {
  const file = Buffer.alloc(1000, "code");
  file.write(`cffaedfe${processor}`, "hex");
  file.writeUInt32LE(segments.length, 16);
  segments.forEach((name, index) => {
    const command = file.subarray(32 + index * 152).fill(0, 0, 152);
    command.writeUInt32LE(152, 4);
    for (const at of [8, 72, 88]) command.write(name, at);
    command.writeBigUInt64LE(BigInt(800 + index * 8), 40);
    command.writeBigUInt64LE(8n, 48);
  });
  return file;
}

Deno.test("a macOS runtime keeps nothing of the program that it came from", () => {
  const intel = machO("07000001", ["__TEXT"]);
  assertEquals([...withoutMacPayload(Buffer.concat([intel, Buffer.from("<~sui-data~>payload")]))], [...intel]);

  const arm = (name) => machO("0c000001", ["__TEXT", name, "__LINKEDIT"]);
  assertEquals([...withoutMacPayload(arm("__SUI"))], [...arm("__UNUSED").fill(0, 808, 816)]);
  for (const file of [intel, arm("__DATA")]) assertThrows(() => withoutMacPayload(file), Error, "not a macOS program");
});

Deno.test("an executable's header tells its target", () => {
  const header = (...parts) =>
    parts.reduce((bytes, [at, hex]) => (bytes.write(hex, at, "hex"), bytes), Buffer.alloc(200));
  assertEquals(targetOf(Deno.readFileSync(BINARY)), Deno.build.target);
  assertEquals(targetOf(header([0, "7f454c46"], [18, "b700"])), "aarch64-unknown-linux-gnu");
  assertEquals(targetOf(header([0, "cffaedfe07000001"])), "x86_64-apple-darwin");
  assertEquals(targetOf(header([0, "cffaedfe0c000001"])), "aarch64-apple-darwin");
  assertEquals(targetOf(header([0, "4d5a"], [60, "80"], [128, "504500006486"])), "x86_64-pc-windows-msvc");
  assertEquals([header([0, "4d5a"], [60, "ffff"]), header(), new Uint8Array()].filter(targetOf), []);
});

scenarioIf(CAN_REBUILD, "the install task rebuilds from a binary's own runtime, into a folder on PATH", async (box) => {
  const env = { PATH: `${box.home}/bin:${Deno.env.get("PATH")}` };
  await task(box, ["install", "--runtime-from", BINARY], { env });
  const installed = `${box.home}/bin/troupe`;
  assertEquals((await buildOf(installed)).runtime, "runtime-from");
  assertEquals(sha256(runtimeOf(installed)), sha256(runtimeOf(BINARY)));
});

scenarioIf(CAN_REBUILD, "a release installs by its own script, and a second build has the same bytes", async (box) => {
  box.write({ denort: runtimeOf(BINARY) });
  const env = { DENORT_BIN: "denort" };
  await task(box, ["release", "--target", Deno.build.target, "--output", "out"], { env });
  const { stdout } = await exec(["sha256sum", "--check", "SHA256SUMS"], { cwd: "out" });
  assertEquals(stdout, `install.ps1: OK\ninstall.sh: OK\ntroupe-${Deno.build.target}.tar.gz: OK\n`);
  await exec(["sh", "out/install.sh", "--from", "out", "--to", "bin"]);
  assertEquals((await buildOf(box.path("bin/troupe"))).runtime, "DENORT_BIN");

  await task(box, ["compile", "--output", "again"], { env });
  assertEquals(hashOf("again"), hashOf("bin/troupe"));
});

scenarioIf(CAN_REBUILD, "a runtime is never packed for another platform", async (box) => {
  const release = ["release", "--target", "aarch64-apple-darwin", "--output", "out"];
  const { stderr } = await task(box, release, { env: { DENORT_BIN: BINARY }, code: 1 });
  assertStringIncludes(stderr, "not one for that platform");
  assertEquals(box.exists("out"), false);
});

// The empty cache and the proxy put Deno's download out of reach, and JSR with it.
scenarioIf(Deno.env.get("TROUPE_STD_FLAG"), "a release refuses the runtime from npm", async (box) => {
  await using proxy = serve(() => new Response(null, { status: 403 }));
  const env = {
    DENO_DIR: box.path("cache"),
    HTTPS_PROXY: proxy.url,
    https_proxy: proxy.url,
    NO_PROXY: "",
    no_proxy: "",
  };
  const { stderr } = await task(box, ["release", "--output", "out"], { env, code: 1 });
  assertStringIncludes(stderr, "--allow-npm-runtime");
  assertEquals(box.exists("out"), false);
});
