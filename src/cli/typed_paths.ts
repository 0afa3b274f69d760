import { expandRoot } from "../config/locations.ts";
import { allowNamed, allowTyped } from "../fs/boundary/boundary.ts";
import { resolveTyped } from "../fs/paths.ts";
import type { Call } from "./call.ts";
import type { Argument, Flag } from "./command.ts";
import type { CommandLine } from "./parse.ts";

/** Tells the boundary which paths the user typed. */
export function allowTypedPaths({ command, args, flags }: CommandLine, call: Call): void {
  if (!command) return;
  if (!flags.has("project-root") && !flags.has("directory")) allowNamed(Deno.cwd());
  const { args: places = [], flags: known = [], passThrough } = command;
  const typed = passThrough ? args.map((word) => word.replace(/^--[\w-]+=/, "")) : [
    ...args.filter((_, index) => takesPath(places[index] ?? places.at(-1))),
    ...known.filter(takesPath).flatMap(({ name }) => flags.get(name) ?? []),
  ];
  for (const path of typed) allowTyped(resolveTyped(knownPart(path, call)));
}

/** The path with `{project-root}` filled in, up to a name that is filled in later, as in `notes/{topic}/a.md`. */
function knownPart(path: string, call: Call): string {
  const project = path.includes("{project-root}") ? call.projectIfAny() : undefined;
  const expanded = project ? expandRoot(path, project) : path;
  return expanded.replace(/(\{\w+\}).*/s, "$1");
}

function takesPath(part: Argument | Flag): boolean {
  const placeholder = "help" in part ? part.value : part.name;
  return placeholder === "FILE" || placeholder === "DIR" || part.complete === "file" || part.complete === "folder";
}
