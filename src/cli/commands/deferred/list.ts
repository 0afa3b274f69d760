import { resolveDocumentPath } from "../../../config/document_path.ts";
import { projectLocations } from "../../../config/locations.ts";
import { relativePosix, toPosix } from "../../../fs/paths.ts";
import { readDeferred } from "../../../review/deferred/backlog.ts";
import { isAbout } from "../../../review/deferred/items.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

export function run(call: Call): Outcome {
  const project = call.project();
  const path = projectLocations(project).deferredWork;
  const paths = call.args.map((given) => relativePosix(project.root, resolveDocumentPath(given, project)));
  const items = readDeferred(path)
    .filter((item) => item.open || call.has("all"))
    .filter((item) => !paths.length || paths.some((wanted) => isAbout(item, wanted)));
  const rows = items.map(({ id, open, text, evidence, source }) => {
    const words = [open ? "" : "[closed]", text, evidence && `Evidence: ${evidence}`, source && `(from ${source})`];
    return [id, words.filter(Boolean).join(" ")];
  });
  return {
    json: { ok: true, path: toPosix(path), items },
    text: columns(rows) || `No deferred work is open${paths.length ? " for those paths" : ""}.`,
  };
}
