import { assertEquals } from "@std/assert";
import { readCentralConfig } from "../../src/config/central.ts";
import { mirrorText } from "../../src/config/mirrors.ts";
import { findProject } from "../../src/config/project.ts";
import { GARDEN } from "../dashboard/fixtures.ts";
import { IS_WINDOWS, scenario } from "../helpers/sandbox.ts";

/** Runs a command, and notes whether `folder` is locked each time a file is moved to `target`. */
async function lockedAtEachWrite(box, line, folder, target) {
  const { renameSync } = Deno;
  const locked = [];
  Deno.renameSync = (from, to) => {
    if (to === box.path(target)) {
      using other = Deno.openSync(box.path(folder));
      locked.push(!other.tryLockSync(true));
    }
    renameSync(from, to);
  };
  try {
    await box.ok(line);
  } finally {
    Deno.renameSync = renameSync;
  }
  return locked;
}

for (
  const [line, folder, target] of [
    ["render --skill sow", "_bmad/render", "_bmad/render/sow"],
    ["customize sow depth 5", "_bmad", "_bmad/custom/sow.toml"],
    ["activate sow", "_bmad", "_bmad/bmm/config.yaml"],
    ["compat memlog init --path run/new.md", "run", "run/new.md"],
    ["compat memlog append --path run/log.md --text a", "run", "run/log.md"],
    ["sprint board --html run/board.html", "run", "run/board.html"],
    ["doc shard big.md --out run/parts", "run", "run/parts"],
  ]
) {
  scenario({ name: `${line} writes ${target} under a lock`, ignore: IS_WINDOWS }, GARDEN, async (box) => {
    box.write({
      "big.md": "# Big\n\n## One\n\na\n\n## Two\n\nb\n",
      "run/log.md": "---\n---\n",
      "_bmad/bmm/config.yaml": mirrorText(readCentralConfig(findProject()), "bmm"),
      "_bmad/custom/config.toml": '[core]\nproject_name = "orchard"\n',
    });
    assertEquals(await lockedAtEachWrite(box, line, folder, target), [true]);
  });
}
