import { assertEquals } from "@std/assert";
import { sha256 } from "../../../src/system/hash.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { skillText } from "../fixtures.ts";
import { bmadInstall } from "../takeover/fixtures.ts";

const LOCKFILE = "_bmad/_config/troupe-lock.json";
const toCrlf = (text) => text.replaceAll("\n", "\r\n");
const toLf = (text) => text.replaceAll("\r\n", "\n");
const SHIPPED = {
  "kit/kit-check/SKILL.md": skillText("kit-check", "Run `python3 {project-root}/_bmad/scripts/resolve_config.py`."),
  "kit/kit-check/notes.md": "één\ntwo\n",
};
const WITH_CRLF = Object.fromEntries(Object.entries(SHIPPED).map(([path, text]) => [path, toCrlf(text)]));

for (const [listed, files] of [["CRLF", bmadInstall(SHIPPED, toCrlf)], ["LF", bmadInstall(WITH_CRLF, toLf)]]) {
  scenario(`a file listed with ${listed} is not edited by other line ends`, files, async (box) => {
    assertEquals((await box.json("adopt")).edited, []);
    assertEquals((await box.json("uninstall --yes")).kept, []);
  });
}

scenario("nor is one whose CRLF hash an earlier release put in the lockfile", bmadInstall(SHIPPED), async (box) => {
  await box.ok("adopt");
  const lockfile = JSON.parse(box.read(LOCKFILE));
  for (const [path, text] of Object.entries(WITH_CRLF)) {
    lockfile.files[path.replace("kit/", ".claude/skills/")] = sha256(text);
  }
  box.write({ [LOCKFILE]: JSON.stringify(lockfile) });
  assertEquals((await box.json("status")).files.edited, []);
  assertEquals((await box.json("install --frozen")).changes, []);
  assertEquals((await box.json("uninstall --yes --dry-run")).kept, []);

  box.write({ ".claude/skills/kit-check/notes.md": "one\n" });
  assertEquals((await box.json("status")).files.edited, [".claude/skills/kit-check/notes.md"]);
});
