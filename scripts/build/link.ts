// Loading and compiling the ninety modules that every command starts with takes longer than `activate` itself. So they
// are linked into one script, whose bytecode is embedded beside it. Each module's own file then only hands on its exports.

import { posix } from "node:path";
import { TroupeError } from "../../src/system/errors.ts";

/** The linked script, and its bytecode. Both are embedded as data. */
export const STARTUP_SCRIPT = "src/startup.txt";
export const STARTUP_BYTECODE = "src/startup.bin";
/** The module that runs the script, and holds each linked module's exports. */
const LOADER = "src/startup.js";

// Deno writes each of these on one line, which may start with the end of a comment.
const IMPORT = /(?<=^|\*\/ )import (?:(\{.*\}|\w+) from )?"(.+)";$/gm;
const RE_EXPORT = /(?<=^|\*\/ )export (\{.*\}) from "(.+)";$/gm;
const DECLARED_EXPORT = /(?<=^|\*\/ )export ((?:async )?(?:function\*?|const|class) (\w+))/gm;
const DYNAMIC_IMPORT = /\bimport\(\s*"(.+?)"\s*\)/g;

interface LinkedModule {
  /** A statement that runs the module, and records its exports. */
  code: string;
  exports: string[];
}

/**
 * Links all that `entry` imports up front, given the JavaScript of each module by its path. Returns the files to write:
 * the script, its loader, and what replaces each linked module.
 */
export function linkStartup(sources: ReadonlyMap<string, string>, entry: string): Map<string, string> {
  const needed = importOrder(sources, entry);
  const packages = needed.filter((id) => !sources.has(id));
  const onDemand = new Set<string>();
  const load = (id: string): string => {
    if (needed.includes(id)) return `Promise.resolve().then(() => $modules["${id}"])`;
    onDemand.add(id);
    return `$onDemand["${id}"]()`;
  };
  const files = new Map<string, string>();
  const statements: string[] = [];
  for (const id of needed) {
    const source = sources.get(id);
    if (source === undefined) continue;
    const { code, exports } = linkModule(id, source, load);
    const loader = `import { modules as $modules } from "${specifier(id, LOADER)}";\n`;
    if (id === entry) {
      // It stays a module, so that it may await.
      files.set(id, loader + code);
    } else {
      statements.push(code);
      files.set(id, `${loader}export const { ${exports.join(", ")} } = $modules["${id}"];\n`);
    }
  }
  const script = `(function ($modules, $onDemand, $folder) {\n"use strict";\n${statements.join("")}})\n`;
  return files.set(STARTUP_SCRIPT, asAscii(script)).set(LOADER, loaderSource(packages, [...onDemand]));
}

/** The modules and packages that `entry` needs, each after those that it imports. */
function importOrder(sources: ReadonlyMap<string, string>, entry: string): string[] {
  const order = new Set<string>();
  const visit = (id: string, importers: string[]): void => {
    if (order.has(id)) return;
    if (importers.includes(id)) {
      const cycle = [...importers.slice(importers.indexOf(id)), id].join(" -> ");
      throw new TroupeError(`Cannot link modules that import each other: ${cycle}`, {
        hint: "Move what they share into a file of its own.",
      });
    }
    const source = sources.get(id) ?? "";
    for (const [, , from] of [...source.matchAll(IMPORT), ...source.matchAll(RE_EXPORT)]) {
      visit(resolveId(id, from), [...importers, id]);
    }
    order.add(id);
  };
  visit(entry, []);
  return [...order];
}

/** Any other form of `import` or `export` stays as it is, and so fails the build as a syntax error. */
function linkModule(id: string, source: string, load: (id: string) => string): LinkedModule {
  const exportsOf = (from: string): string => `$modules["${resolveId(id, from)}"]`;
  const values = new Map<string, string>();
  const body = source
    .replace(IMPORT, (_, names: string | undefined, from: string) => {
      if (!names) return "";
      const pattern = names.startsWith("{") ? names.replaceAll(" as ", ": ") : `{ default: ${names} }`;
      return `const ${pattern} = ${exportsOf(from)};`;
    })
    .replace(RE_EXPORT, (_, names: string, from: string) => {
      for (const [, name, alias] of names.matchAll(/(\w+)(?: as (\w+))?/g)) {
        values.set(alias ?? name, `${exportsOf(from)}.${name}`);
      }
      return "";
    })
    .replace(DECLARED_EXPORT, (_, declaration: string, name: string) => {
      values.set(name, name);
      return declaration;
    })
    .replace(DYNAMIC_IMPORT, (_, from: string) => load(resolveId(id, from)))
    .replaceAll("import.meta.dirname", `($folder + "/${posix.relative(posix.dirname(LOADER), posix.dirname(id))}")`);
  const fields = [...values].map(([name, value]) => `${name}: ${value}`).join(", ");
  return { code: `{\n${body}\n$modules["${id}"] = { ${fields} };\n}\n`, exports: [...values.keys()] };
}

/** V8 refuses bytecode that is empty, or from another version or other flags, and then compiles the script itself. */
function loaderSource(packages: readonly string[], onDemand: readonly string[]): string {
  const embedded = (path: string): string => `import.meta.dirname + "/${posix.basename(path)}"`;
  return `import { Script } from "node:vm";
${packages.map((id, index) => `import * as package${index} from "${id}";`).join("\n")}
export const modules = { ${packages.map((id, index) => `"${id}": package${index}`).join(", ")} };
const onDemand = {
${onDemand.map((id) => `  "${id}": () => import("${specifier(LOADER, id)}"),`).join("\n")}
};
const cachedData = Deno.readFileSync(${embedded(STARTUP_BYTECODE)});
const script = new Script(Deno.readTextFileSync(${embedded(STARTUP_SCRIPT)}), { filename: "startup", cachedData });
script.runInThisContext()(modules, onDemand, import.meta.dirname);
`;
}

/** The runtime reads ASCII several times faster than other text. */
function asAscii(code: string): string {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A module's path, or a package's name. */
function resolveId(importer: string, from: string): string {
  return from.startsWith(".") ? posix.join(posix.dirname(importer), from) : from;
}

function specifier(importer: string, id: string): string {
  return `./${posix.relative(posix.dirname(importer), id)}`;
}
