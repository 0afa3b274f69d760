// The runtime keeps no bytecode for ES modules, and loads all that they import before it runs any. That takes longer
// than most commands do. So each module is turned into a script, which can have bytecode, and which loader.js loads
// when it is first used: an imported function loads its module when it is called, and any other import loads it at once.

import { posix } from "node:path";
import { TroupeError } from "../../src/system/errors.ts";

// Deno writes each of these on one line, which may start with the end of a comment.
const IMPORT = /(?<=^|\*\/ )import (?:(\{.*\}|\* as \w+|\w+) from )?"(.+)";$/gm;
const LISTED_EXPORT = /(?<=^|\*\/ )export (\{.*\})(?: from "(.+)")?;$/gm;
const DECLARED_EXPORT = /(?<=^|\*\/ )export ((?:async )?(function\*?|const|class) (\w+))/gm;
const JSON_IMPORT = /^import (\w+) from "(.+)" with \{\s*type: "json"\s*\};$/gm;
const DYNAMIC_IMPORT = /\bimport\(\s*"(.+?)"\s*\)/g;

export interface LinkedProgram {
  /** One for each module, the entry's first. Scripts name each other by their place in this list. */
  scripts: string[];
  /** The `@std` packages and other names that an import map resolves. They stay ES modules. */
  packages: string[];
}

/** Where an exported name is declared. */
interface Declaration {
  /** A module's path, or a package's name. */
  module: string;
  name: string;
  isFunction: boolean;
}

/** Links `entry` and all that it can import, given the text of each JavaScript or JSON file by its path. */
export function link(sources: ReadonlyMap<string, string>, entry: string): LinkedProgram {
  const linker = new Linker(sources, entry);
  const scripts: string[] = [];
  // Linking a module adds those that it needs to the list.
  for (const module of linker.modules) scripts.push(linker.script(module));
  linker.refuseCycles();
  return { scripts, packages: [...linker.packages] };
}

class Linker {
  readonly modules: string[];
  readonly packages = new Set<string>();
  readonly #exports = new Map<string, Map<string, Declaration>>();
  /** The modules that each one loads before its own code runs. */
  readonly #loadsAtOnce = new Map<string, Set<string>>();

  constructor(private readonly sources: ReadonlyMap<string, string>, private readonly entry: string) {
    this.modules = [entry];
  }

  /**
   * A function that runs the module and returns its exports, then a comment with its path. Any other form of `import`
   * or `export` stays as it is, and so fails the build as a syntax error.
   */
  script(module: string): string {
    const body = this.#source(module)
      .replace(JSON_IMPORT, (_, name, from) => `const ${name} = ${this.#source(resolveId(module, from)).trim()};`)
      .replace(IMPORT, (_, names: string | undefined, from) => this.#import(module, names, resolveId(module, from)))
      .replace(LISTED_EXPORT, "")
      .replace(DECLARED_EXPORT, "$1")
      .replace(DYNAMIC_IMPORT, (_, from) => `Promise.resolve(${this.#id(resolveId(module, from))}).then($load)`)
      .replaceAll("import.meta.dirname", `($meta.dirname + "/${posix.dirname(module)}")`)
      .replaceAll("import.meta.resolve", "$meta.resolve");
    // In the order that an ES module lists them.
    const fields = [...this.#exportsOf(module)].sort(([a], [b]) => a < b ? -1 : 1).map(([name, declaration]) =>
      `${name}: ${declaration.module === module ? declaration.name : this.#value(module, declaration)}`
    );
    // Only the entry may await.
    const head = `${module === this.entry ? "async " : ""}function ($load, $lazy, $meta) { "use strict";`;
    return `(${head} ${body}\nreturn { ${fields.join(", ")} };\n})\n// ${module}`;
  }

  /** A constant cannot be read from a module that is still loading. */
  refuseCycles(): void {
    const checked = new Set<string>();
    const visit = (module: string, importers: string[]): void => {
      if (checked.has(module)) return;
      if (importers.includes(module)) {
        const cycle = [...importers.slice(importers.indexOf(module)), module].join(" -> ");
        throw new TroupeError(`Cannot link modules that import each other's constants or classes: ${cycle}`, {
          hint: "Move what they share into a file of its own.",
        });
      }
      for (const other of this.#loadsAtOnce.get(module) ?? []) visit(other, [...importers, module]);
      checked.add(module);
    };
    for (const module of this.modules) visit(module, []);
  }

  #import(importer: string, names: string | undefined, from: string): string {
    if (!names) return `${this.#load(importer, from)};`;
    if (names.startsWith("* as ")) return `const ${names.slice("* as ".length)} = ${this.#load(importer, from)};`;
    // Only built-in modules have a default export, which is the module itself.
    if (!names.startsWith("{") && from.startsWith("node:")) return `const ${names} = ${this.#load(importer, from)};`;
    return namesIn(names.startsWith("{") ? names : `default as ${names}`)
      .map(([name, alias]) => `const ${alias} = ${this.#value(importer, this.#declaration(from, name))};`)
      .join(" ");
  }

  #value(importer: string, { module, name, isFunction }: Declaration): string {
    return isFunction ? `$lazy(${this.#id(module)}, "${name}")` : `${this.#load(importer, module)}.${name}`;
  }

  #load(importer: string, module: string): string {
    this.#loadsAtOnce.getOrInsert(importer, new Set()).add(module);
    return `$load(${this.#id(module)})`;
  }

  /** A module's number, or a package's name in quotes. */
  #id(module: string): string {
    if (this.sources.has(module)) {
      if (!this.modules.includes(module)) this.modules.push(module);
      return String(this.modules.indexOf(module));
    }
    if (!module.startsWith("node:")) this.packages.add(module);
    return `"${module}"`;
  }

  /** Follows re-exports, so that using one name of a feature's mod.js does not load the whole feature. */
  #declaration(module: string, name: string): Declaration {
    // Troupe takes only functions from `@std`.
    if (!this.sources.has(module)) return { module, name, isFunction: module.startsWith("@std/") };
    const declaration = this.#exportsOf(module).get(name);
    if (declaration) return declaration;
    throw new TroupeError(`Cannot link ${module}: it has no export "${name}"`, {
      hint: "Export it where it is declared, as a function, a class or a const.",
    });
  }

  #exportsOf(module: string): Map<string, Declaration> {
    return this.#exports.getOrInsertComputed(module, () => {
      const source = this.#source(module);
      const exports = new Map<string, Declaration>();
      for (const [, , kind, name] of source.matchAll(DECLARED_EXPORT)) {
        exports.set(name, { module, name, isFunction: kind.startsWith("function") });
      }
      for (const [, names, from] of source.matchAll(LISTED_EXPORT)) {
        for (const [name, alias] of namesIn(names)) {
          // Without `from`, the name is one of this module's own variables.
          const own = { module, name, isFunction: false };
          exports.set(alias, from ? this.#declaration(resolveId(module, from), name) : own);
        }
      }
      return exports;
    });
  }

  #source(path: string): string {
    const source = this.sources.get(path);
    if (source !== undefined) return source;
    throw new TroupeError(`Cannot link ${path}: it is not among the sources`, { hint: "Import only files of src/." });
  }
}

/** The names in `{ a, b as c }`, each with what it is called here. */
function namesIn(braces: string): [name: string, alias: string][] {
  return [...braces.matchAll(/(\w+)(?: as (\w+))?/g)].map(([, name, alias]) => [name, alias ?? name]);
}

/** A module's path, or a package's name. */
function resolveId(importer: string, from: string): string {
  return from.startsWith(".") ? posix.join(posix.dirname(importer), from) : from;
}
