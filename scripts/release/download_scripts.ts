import { join } from "node:path";
import { readText } from "../../src/fs/read.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { CHECKOUT } from "../build/script.ts";

/** Nothing here can end a single-quoted string, in sh or in PowerShell. */
const PLAIN_URL = /^https?:\/\/[\w.~:/@%+=,[\]-]+$/;

/** The download scripts by name, each with `url` as its default source when one is given. */
export function downloadScripts(url = ""): Map<string, string | Uint8Array> {
  if (url && !PLAIN_URL.test(url)) {
    throw new TroupeError(`Cannot use "${url}" for --url`, {
      hint: "Give the http(s) address of the folder that will hold SHA256SUMS, with no query.",
    });
  }
  const stamp = (script: string): string => script.replace(/^(\$?default_?source ?= ?)''$/im, `$1'${url}'`);
  return new Map(
    ["install.sh", "install.ps1"].map((
      name,
    ) => [name, stamp(readText(join(CHECKOUT, "scripts", "download", name)).text)]),
  );
}
