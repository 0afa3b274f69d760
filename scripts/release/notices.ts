import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { listFolder, readText } from "../../src/fs/read.ts";
import type { BuildRecord } from "../../src/system/build.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { CHECKOUT } from "../build/script.ts";
import standIns from "../mirror/package.json" with { type: "json" };

const RULE = `\n\n${"-".repeat(80)}\n\n`;

/** The texts that must travel with a binary, by file name. */
export function legalFiles({ std, runtime }: BuildRecord): Record<string, string> {
  const notices = [
    "Troupe's own licence is in LICENSE. This executable also contains the software below.",
    runtimeNotice(runtime),
    ...std === "stand-ins" ? Object.entries(standIns.dependencies).map(standInNotice) : [stdNotice(std)],
  ];
  return { "LICENSE": `${read("LICENSE")}\n`, "THIRD-PARTY-NOTICES.txt": `${notices.join(RULE)}\n` };
}

function runtimeNotice(source: string): string {
  const { deno, v8 } = Deno.version;
  const origin = source === "npm"
    ? "This copy was cut from a program published on npm, and has not been compared with Deno's own file.\n"
    : "";
  return `The Deno runtime (denort) ${deno}, with V8 ${v8}
Source: https://github.com/denoland/deno/tree/v${deno}
${origin}
${read("scripts/release/notices/deno.txt")}`;
}

function stdNotice(source: string): string {
  // Only the tests use @std/assert.
  const packages = Object.entries(manifest.imports).filter(([name]) => name !== "@std/assert")
    .map(([name, pinned]) => source === "jsr" ? pinned.replace("jsr:", "") : name);
  return `The Deno Standard Library: ${packages.join(", ")},
and the @std packages that these import
Source: https://github.com/denoland/std

${read("scripts/release/notices/std.txt")}`;
}

function standInNotice([name, version]: [string, string]): string {
  const folder = join("scripts", "mirror", "node_modules", name);
  const licence = listFolder(join(CHECKOUT, folder)).find((entry) => /^licen[cs]e/i.test(entry.name));
  if (licence) return `${name} ${version}, from npm\n\n${read(join(folder, licence.name))}`;
  throw new TroupeError("Cannot find the package's licence", { file: folder, hint: "Run `npm ci` in scripts/mirror." });
}

function read(file: string): string {
  return readText(join(CHECKOUT, file)).text.trim();
}
