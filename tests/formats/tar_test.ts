import { assert, assertEquals, assertMatch } from "@std/assert";
import { gzip } from "../../src/formats/gzip.ts";
import { readTar, writeTgz } from "../../src/formats/tar.ts";
import { sha256 } from "../../src/system/hash.ts";
import { property } from "../helpers/random.ts";
import { text } from "../helpers/sandbox.ts";
import { entry, refusal, unixScenario } from "../modules/fixtures.ts";

const read = (...chunks) => readTar(ReadableStream.from(chunks), "x.tgz");
const gunzip = (bytes) => new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).bytes();

/** The header of a file that claims to have `size` bytes. */
async function header(size, type = "0") {
  const block = (await gunzip(await writeTgz([entry("big")]))).slice(0, 512);
  const put = (at, field) => block.set(new TextEncoder().encode(field), at);
  put(124, size.toString(8).padStart(11, "0"));
  put(156, type);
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
  const padded = await new Blob([bytes, new Uint8Array(random.int(1, 20_000))]).bytes();
  const cut = random.int(2, bytes.length + 1);
  assertEquals(await read(padded.subarray(0, cut), padded.subarray(cut)), entries);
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
    const chunks = [await writeTgz(entries), new Uint8Array(9000), new Uint8Array(100_000)];
    assertEquals([await read(...chunks), await read(await new Blob(chunks).bytes())], [entries, entries]);
  }
});

Deno.test("the size limit is met at the header, before any of the body is read", async () => {
  assertMatch(await refusal(read(await header(512 * 1024 * 1024 + 1))), /^x.tgz: .* limit of 512 MiB/);
});

/** A stream of `first`, and then of `repeated` without end. `pulls` counts how often that was asked for. */
function endless(first, repeated) {
  const source = {
    pulls: 0,
    start: (controller) => controller.enqueue(first),
    pull(controller) {
      source.pulls++;
      controller.enqueue(repeated);
    },
  };
  return { source, stream: new ReadableStream(source) };
}

Deno.test("an endless archive of files, or of folders, stops at the limit", async () => {
  for (
    const [type, limit, most] of [["0", /50,000 files/, 505], ["5", /50,000 folders/, 505], [
      "g",
      /300,000 headers/,
      3005,
    ]]
  ) {
    const block = await header(0, type);
    const blocks = new Uint8Array(512 * 100).map((_, index) => block[index % 512]);
    const { source, stream } = endless(blocks, blocks);
    assertMatch(await refusal(readTar(stream)), limit);
    assert(source.pulls < most, `${source.pulls} pulls`);
  }
});

Deno.test("a gzip bomb is refused without being inflated", async () => {
  const { source, stream } = endless(await gzip([await header(2 ** 30)]), await gzip([new Uint8Array(2 ** 20)]));
  assertMatch(await refusal(readTar(stream)), /limit of 512 MiB/);
  assert(source.pulls < 5, `${source.pulls} MiB were asked for`);
});

Deno.test("what follows the last entry counts to the limit", async () => {
  const mebibytes = Array(514).fill(new Uint8Array(2 ** 20));
  assertMatch(await refusal(read(await header(0), ...mebibytes)), /limit of 512 MiB/);
});

Deno.test("a wrong checksum of tar or of gzip, and an oversized extended header, are damage", async () => {
  // The zeros put gzip's checksum far behind the last entry.
  const packed = await gzip([await header(0), new Uint8Array(2 ** 20)]);
  const flipped = (bytes, at) => bytes.with(at, bytes.at(at) ^ 1);
  const oversized = [await header(2 ** 21, "L"), new Uint8Array(2 ** 21 + 1024)];
  for (const chunks of [[flipped(await gunzip(packed), 0)], [flipped(packed, -6)], [packed.slice(0, -1)], oversized]) {
    assertMatch(await refusal(read(...chunks)), /it is damaged/);
  }
});

Deno.test("an archive has the bytes that the first release wrote, on every platform", async () => {
  const lines = Array.from({ length: 20_000 }, (_, n) => `line ${n * n % 977}\n`).join("");
  const bytes = await writeTgz([entry("a", lines), entry(`é${"b".repeat(150)}`, "two", { executable: true })]);
  assertEquals(sha256(bytes), "bbda331782bcf276edcf8dae0229e7be8a3415f5c538acf23d69a0d02ca4ca50");
});

Deno.test("what is no archive is called so", async () => {
  for (const content of ["", "PK\x03\x04", "text ".repeat(500)]) {
    assertMatch(await refusal(read(new TextEncoder().encode(content))), /is not a tar archive/);
  }
});
