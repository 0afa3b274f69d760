import { assert, assertEquals, assertMatch } from "@std/assert";
import { readTar, writeTgz } from "../../src/formats/tar.ts";
import { property } from "../helpers/random.ts";
import { text } from "../helpers/sandbox.ts";
import { entry, refusal, unixScenario } from "../modules/fixtures.ts";

const read = (...chunks) => readTar(ReadableStream.from(chunks), "x.tgz");
const gunzip = (bytes) => new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).bytes();

/** The header of a file that claims to have `size` bytes. */
async function header(size) {
  const block = (await gunzip(await writeTgz([entry("big")]))).slice(0, 512);
  const put = (at, field) => block.set(new TextEncoder().encode(field), at);
  put(124, size.toString(8).padStart(11, "0"));
  put(148, " ".repeat(8));
  put(148, `${block.reduce((sum, byte) => sum + byte).toString(8).padStart(6, "0")}\0`);
  return block;
}

property("an archive reads back as it was written, gzipped or not", 60, async (random) => {
  const name = () => `${random.list(1, 12, () => `d${random.text(6)}`).join("/")}f`;
  const entries = random.list(
    0,
    5,
    () =>
      random.chance(0.2)
        ? entry(name(), "", { kind: "link", target: name() })
        : entry(name(), new Uint8Array(random.pick([0, 1, 511, 512, 513, 20_000])).fill(random.int(0, 255)), {
          executable: random.chance(),
        }),
  );
  const bytes = await writeTgz(entries);
  assertEquals(await read(random.chance() ? bytes : await gunzip(bytes)), entries);
});

property("a cut or changed archive is refused, or reads the same", 80, async (random) => {
  const entries = [entry("a", "one"), entry("b".repeat(150), "two".repeat(400))];
  let bytes = await writeTgz(entries);
  if (random.chance()) bytes = bytes.subarray(0, random.int(0, bytes.length - 1));
  else bytes[random.int(0, bytes.length - 1)] ^= random.int(1, 255);
  await read(bytes).then((got) => assertEquals(got, entries), ({ message }) => assertMatch(message, /it is damaged/));
});

for (const format of ["ustar", "pax", "gnu"]) {
  unixScenario(`long names are read from the system's tar in ${format} format`, async (box) => {
    const path = `${"folder-é/".repeat(14)}file.md`;
    box.write({ [path]: "text" });
    Deno.chmodSync(path, 0o755);
    const flag = format === "gnu" && Deno.build.os === "darwin" ? "gnutar" : format;
    assert(new Deno.Command("tar", { args: [`--format=${flag}`, "-czf", "x.tgz", path] }).outputSync().success);
    const file = (await read(Deno.readFileSync("x.tgz"))).at(-1);
    assertEquals([file.path.normalize(), text(file.bytes), file.executable], [path, "text", true]);
  });
}

Deno.test("zeros after the gzip stream, which tar pads a pipe with, are no damage", async () => {
  for (const entries of [[entry("a", "one")], [entry("a", new Uint8Array(100_000))]]) {
    assertEquals(await read(await new Blob([await writeTgz(entries), new Uint8Array(9000)]).bytes()), entries);
  }
});

Deno.test("the size limit is met at the header, before any of the body is read", async () => {
  assertMatch(await refusal(read(await header(512 * 1024 * 1024 + 1))), /^x.tgz: .* limit of 512 MiB/);
});

Deno.test("an endless archive stops at the limit of files", async () => {
  const block = await header(0);
  const blocks = new Uint8Array(512 * 100).map((_, index) => block[index % 512]);
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue(blocks) });
  assertMatch(await refusal(readTar(endless)), /limit of 50,000 files/);
});

Deno.test("what is no archive is called so", async () => {
  for (const content of ["", "PK\x03\x04", "text ".repeat(500)]) {
    assertMatch(await refusal(read(new TextEncoder().encode(content))), /is not a tar archive/);
  }
});
