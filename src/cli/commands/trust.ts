import { dirname } from "node:path";
import { findProject } from "../../config/project.ts";
import { editTrust, trustOf } from "../../fs/boundary/trust_edit.ts";
import { followLinks } from "../../fs/links.ts";
import { resolveTyped, toPosix } from "../../fs/paths.ts";
import { UsageError } from "../../system/errors.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";

export function run(call: Call): Outcome {
  const named = call.value("project-root");
  const project = findProject(named);
  // The worktrees of a clone share what the main checkout is trusted with. A first install has no project yet.
  const root = project ? dirname(project.folder) : resolveTyped(named ?? ".");
  const [typed] = call.args;
  if (typed === undefined) return list(call, root);

  const path = followLinks(resolveTyped(typed));
  const [remove, dryRun] = [call.has("remove"), call.has("dry-run")];
  const changed = editTrust(root, (trust) => {
    return { ...trust, paths: remove ? trust.paths.filter((other) => other !== path) : [...trust.paths, path] };
  }, dryRun);
  const state = remove
    ? (changed ? "may no longer use" : "had no trust for")
    : (changed ? "may now use" : "could already use");
  return {
    json: { ok: true, project_root: toPosix(root), path: toPosix(path), trusted: !remove, changed, dry_run: dryRun },
    text: `${dryRun ? "Dry run: nothing was written. " : ""}This project ${state} ${toPosix(path)}.`,
  };
}

function list(call: Call, root: string): Outcome {
  if (call.has("remove")) {
    throw new UsageError("Cannot take it back: no PATH is named", { hint: "`troupe trust` lists the paths." });
  }
  const paths = trustOf(root).paths.map((path) => toPosix(path));
  return {
    json: { ok: true, project_root: toPosix(root), paths },
    text: paths.join("\n") || "This project is trusted with nothing outside it.",
  };
}
