import type { FolderAndId } from "../../../stories/mod.ts";
import { UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";

/** The story that `--folder` and `--id` name. `other` is a story or a file that was named in another way. */
export function folderAndId(call: Call, other: string | undefined): FolderAndId | undefined {
  const [folder, id] = [call.value("folder"), call.value("id")];
  if (folder === undefined && id === undefined) return undefined;
  if (folder === undefined || id === undefined) {
    throw new UsageError(`Cannot use ${id === undefined ? "--folder without --id" : "--id without --folder"}`, {
      hint: "Give both. `troupe story list` shows the folders and their ids.",
    });
  }
  if (other !== undefined) {
    throw new UsageError(`Cannot use --folder with "${other}"`, { hint: "Name the story in one way." });
  }
  return { folder, id };
}
