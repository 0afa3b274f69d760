// The linker works on JavaScript. Deno writes that to its cache, so the build needs no transpiler of its own.

import { join } from "node:path";
import { readText } from "../../src/fs/read.ts";
import { listFiles } from "../../src/fs/walk.ts";
import { remove } from "../../src/fs/write.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { run, writeFile } from "./script.ts";

const OWN_IMPORT = /((?:from |import\(?\s*)"\.[^"]*)\.ts"/g;

/** Deno's own JavaScript for `entry` and all of ours that it imports, by path with `.js` for `.ts`. */
export function stripTypes(root: string, entry: string): Map<string, string> {
  const scratch = Deno.makeTempDirSync();
  try {
    // The packages are left out, so that nothing is downloaded again.
    const packages = Object.keys(JSON.parse(readText("scripts/mirror/import_map.json").text).imports);
    const map = join(scratch, "import_map.json");
    writeFile(
      map,
      JSON.stringify({ imports: Object.fromEntries(packages.map((name) => [name, "data:text/javascript,"])) }),
    );
    run(Deno.execPath(), ["cache", `--import-map=${map}`, entry], { cwd: root, env: { DENO_DIR: scratch } });

    const emitted = listFiles(join(scratch, "gen"));
    const start = emitted.find((file) => file.endsWith(`/${entry}.js`))?.slice(0, -`${entry}.js`.length);
    if (start === undefined) {
      throw new TroupeError(`Cannot find the JavaScript for ${entry} in the cache of Deno ${Deno.version.deno}`, {
        hint: "Compile with the pinned Deno, through scripts/task.",
      });
    }
    return new Map(
      emitted.filter((file) => file.startsWith(start)).map((file) => {
        const { text } = readText(join(scratch, "gen", file));
        const code = text.slice(0, text.lastIndexOf("//# sourceMappingURL="));
        return [file.slice(start.length).replace(/\.ts\.js$/, ".js"), code.replace(OWN_IMPORT, '$1.js"')];
      }),
    );
  } finally {
    remove(scratch);
  }
}
