// The binary's main module. It runs the scripts that link.ts made, and reads each from the pack when it is first used.
// pack.ts describes the pack, and says where it is.

import { createRequire } from "node:module";
import process from "node:process";
import { Script } from "node:vm";

// All reads share this, because fresh memory costs more than the reading does.
let buffer = new Uint8Array(64 * 1024);
const decoder = new TextDecoder();
const pack = openPack();
const offsets = new Uint32Array(read(pack.file, pack.start, numberAt(pack.file, pack.start)).slice().buffer);
const loaded = new Map();

await load(0);

/** The exports of a module, given its number, or of a package, given its name. */
function load(id) {
  if (!loaded.has(id)) loaded.set(id, typeof id === "number" ? runScript(id) : loadPackage(id));
  return loaded.get(id);
}

/** An exported function, or a stand-in that loads its module on the first call. */
function lazy(id, name) {
  let real = loaded.get(id)?.[name];
  if (real) return real;
  const standIn = (...args) => (real ??= load(id)[name])(...args);
  // The dashboard sends the text of functions to the browser.
  standIn.toString = () => String(load(id)[name]);
  return standIn;
}

/** V8 refuses bytecode that is empty, or from another version or other flags, and then compiles the script itself. */
function runScript(number) {
  const [start, sourceEnd, end] = offsets.subarray(2 * number, 2 * number + 3);
  const bytes = read(pack.file, pack.start + start, end - start);
  const source = decoder.decode(bytes.subarray(0, sourceEnd - start));
  const filename = source.slice(source.lastIndexOf("// ") + "// ".length);
  const script = new Script(source, { filename, cachedData: bytes.subarray(sourceEnd - start) });
  return script.runInThisContext()(load, lazy, import.meta);
}

/** `require` can load an ES module without waiting, which `import` cannot. */
function loadPackage(name) {
  if (name.startsWith("node:")) return process.getBuiltinModule(name);
  const file = `${import.meta.dirname}/packages/${name}.mjs`;
  return createRequire(file)(file);
}

function openPack() {
  const embedded = Deno.openSync(`${import.meta.dirname}/pack.bin`);
  if (embedded.seekSync(0, Deno.SeekMode.End) > 0) return { file: embedded, start: 0 };
  // This stays the running binary, even if an update replaces its file.
  const file = Deno.openSync("/proc/self/exe");
  // The payload and the pack before it each end with their own size, in eight bytes.
  const startOf = (end) => end - numberAt(file, end - 8);
  return { file, start: startOf(startOf(file.seekSync(0, Deno.SeekMode.End))) };
}

function numberAt(file, position) {
  return new DataView(read(file, position, 4).buffer).getUint32(0, true);
}

/** The result holds until the next read. */
function read(file, position, length) {
  if (length > buffer.length) buffer = new Uint8Array(length);
  file.seekSync(position, Deno.SeekMode.Start);
  for (let done = 0; done < length;) {
    const count = file.readSync(buffer.subarray(done, length));
    if (!count) throw new Error("Cannot load Troupe: its binary is cut short");
    done += count;
  }
  return buffer.subarray(0, length);
}
