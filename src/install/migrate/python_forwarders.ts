// Some scripts in third-party modules run BMad Method's resolvers themselves, and silently do less if those are
// missing. A module's package does not bring them, so a few lines of Python pass such a call on to Troupe.

import { textOf } from "../../modules/mod.ts";
import type { WantedModule } from "../plan/module_files.ts";
import { type Content, contentOf } from "../state/snapshot.ts";
import { SHARED_FOLDER } from "./python_calls.ts";

const RESOLVERS = ["resolve_config", "resolve_customization"];

/** A forwarder for each resolver that a script of a module with a source names. */
export function forwarders(modules: readonly WantedModule[], command: string): [string, Content][] {
  const scripts = modules.flatMap(({ source, skills }) => source ? skills : []).flatMap(({ files }) => files)
    .filter(({ path }) => path.endsWith(".py")).map(textOf);
  return RESOLVERS.filter((name) => scripts.some((text) => text.includes(`${name}.py`)))
    .map((name) => [`${SHARED_FOLDER}/${name}.py`, contentOf(forwarder(`${command} compat ${name} `))]);
}

/** The command is a line for a shell, as it is in the skills. A JSON string is a Python string too. */
function forwarder(call: string): string {
  return `# Written by Troupe, for the Python scripts of skills that run this file.
import os, shlex, subprocess, sys

quote = subprocess.list2cmdline if os.name == "nt" else shlex.join
sys.exit(subprocess.call(${JSON.stringify(call)} + quote(sys.argv[1:]), shell=True))
`;
}
