// The Windows binary under Wine. `scripts/task test:windows` builds it, prepares Wine and runs this file.
// There is no git here.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { basename, join } from "node:path";
import { PREFIX, windowsPath, WINE_ENV, WINE_FOLDER } from "../../scripts/wine/wine.ts";
import { IMPLEMENTATION, PLANNING } from "../helpers/project.ts";
import { Sandbox, text } from "../helpers/sandbox.ts";

const INSTALL = ["install", "--yes", "--tools", "claude-code"];
const LOCKFILE = "_bmad/_config/troupe-lock.json";
const BOARD = `${IMPLEMENTATION}/sprint-status.yaml`;
const STORIES = [1, 2, 3, 4];
const EPICS = [
  "## Epic 1: Seeds",
  ...STORIES.map((number) =>
    `### Story 1.${number}: Sow Bed\r\nAs a gardener, I want bed ${number} sown, so that it grows.\r\n` +
    "**Acceptance Criteria:**\r\n**Given** a bed **When** I sow **Then** it is sown"
  ),
].join("\r\n\r\n");

/** A project on drive C:, whose name has a space and an accent. */
class WindowsProject extends Sandbox {
  /** The project's folder as Windows spells it. */
  windowsRoot;

  constructor(base) {
    super(join(base, "My Café"), join(base, "home"));
    this.windowsRoot = `C:\\${basename(base)}\\My Café`;
  }

  async run(line, { cwd = ".", env: variables = {} } = {}) {
    const args = [join(WINE_FOLDER, "troupe.exe"), ...Array.isArray(line) ? line : line.split(" ")];
    const env = { ...WINE_ENV, XDG_CONFIG_HOME: `${this.windowsRoot}\\..\\home`, ...variables };
    const { code, stdout, stderr } = await new Deno.Command("wine", { args, env, cwd: this.path(cwd) }).output();
    return { code, stdout: text(stdout), stderr: text(stderr) };
  }
}

function onWindows(name, body) {
  Deno.test(name, async (test) => {
    const base = Deno.makeTempDirSync({ dir: join(PREFIX, "drive_c") });
    try {
      await body(new WindowsProject(base), test);
    } finally {
      Deno.removeSync(base, { recursive: true });
    }
  });
}

onWindows("a project is installed, customized, worked in and uninstalled", async (box, test) => {
  await test.step("install and doctor", async () => {
    await box.ok([...INSTALL, "--skills", "bmad-help,bmad-quick-dev,bmad-create-story"]);
    assertStringIncludes(box.read(".claude/skills/bmad-help/SKILL.md"), "troupe activate bmad-help");
    assert(!box.read(LOCKFILE).includes("\\\\"), "The lockfile has a Windows path.");
    assertStringIncludes(await box.fails("doctor"), "which is not on PATH");
    await box.ok("doctor", { env: { WINEPATH: windowsPath(WINE_FOLDER) } });
  });

  await test.step("customize, and activate with facts", async () => {
    box.write({ "docs/project-context.md": "Beds face south.\r\n", "rules/water.md": "Water at dawn.\r\n" });
    for (const fact of ["Money is in cents.", "file:{project-root}/rules/*.md"]) {
      await box.ok(["customize", "bmad-quick-dev", "persistent_facts", fact, "--append"]);
    }
    const { stdout } = await box.ok("activate bmad-quick-dev", { cwd: "docs" });
    for (const fact of ["Money is in cents.", "Beds face south.", "Water at dawn."]) assertStringIncludes(stdout, fact);
  });

  await test.step("step", async () => {
    const { stdout } = await box.ok("step bmad-quick-dev step-02-plan.md");
    assertMatch(stdout, /^# /m);
    assert(!/\{\{|C:\\/.test(stdout), stdout);
  });

  await test.step("sprint plan and set", async () => {
    box.write({ [`${PLANNING}/epics.md`]: EPICS });
    await box.ok("sprint plan");
    await box.ok("sprint set 1.2 ready-for-dev");
    assertEquals((await box.json("sprint status")).stories, { backlog: 3, "ready-for-dev": 1 });
  });

  await test.step("story new and set", async () => {
    await box.ok("story new 1.1");
    await box.ok("story set 1.1 in-progress --force");
    assertMatch(box.read(`${IMPLEMENTATION}/1-1-sow-bed.md`), /Status: in-progress[^]*bed 1 sown/);
    assertStringIncludes(box.read(BOARD), "1-1-sow-bed: in-progress");
  });

  await test.step("writes at the same time all arrive", async () => {
    await Promise.all(STORIES.map((number) => box.ok(`sprint set 1.${number} review`)));
    assertEquals((await box.json("sprint status")).stories, { review: STORIES.length });
  });

  await test.step("update keeps an edit, and undo takes the update back", async () => {
    const edited = ".claude/skills/bmad-help/SKILL.md";
    box.write({ [edited]: `${box.read(edited)}\nMy own line.\n` });
    const before = box.snapshot(".claude");
    await box.ok("update --tools claude-code,cursor");
    assert(box.exists(".agents/skills/bmad-help/SKILL.md"));
    assertStringIncludes(box.read(edited), "My own line.");
    await box.ok("undo --yes");
    assertEquals([box.exists(".agents"), box.snapshot(".claude")], [false, before]);
  });

  await test.step("uninstall leaves the user's work", async () => {
    const board = box.read(BOARD);
    await box.ok("uninstall --yes");
    assertEquals([box.exists(".claude/skills/bmad-quick-dev"), box.exists(LOCKFILE)], [false, false]);
    assertEquals(box.read(BOARD), board);
    assertStringIncludes(box.read("_bmad/custom/bmad-quick-dev.toml"), "Money is in cents.");
  });
});

onWindows("a project is the same however its path is spelled", async (box, test) => {
  // Wine serves \\server\share from this local folder.
  const server = join(PREFIX, "dosdevices", "unc", "server");
  const share = basename(box.path(".."));
  Deno.mkdirSync(server, { recursive: true });
  Deno.symlinkSync(box.path(".."), join(server, share));
  using cleanup = new DisposableStack();
  cleanup.defer(() => Deno.removeSync(server, { recursive: true }));

  await box.ok([...INSTALL, "--skills", "bmad-help"]);
  box.write({
    "../home/.private/notes.md": "The gate code is 4711.\n",
    "rules.md": "Water at dawn.\n",
    "_bmad/custom/bmad-help.toml":
      '[workflow]\npersistent_facts = ["file:{project-root}/rules.md", "file:{project-root}/../home/.private/notes.md"]\n',
  });
  const onThisDisk = {
    "in lower case": box.windowsRoot.toLowerCase(),
    "with forward slashes": box.windowsRoot.replaceAll("\\", "/"),
    "with no drive": box.windowsRoot.slice(2),
    "with the long path prefix": `\\\\?\\${box.windowsRoot}`,
  };
  const onShare = {
    "on a share": `\\\\server\\${share}\\My Café`,
    "on a share with the long path prefix": `\\\\?\\UNC\\server\\${share}\\My Café`,
  };
  const briefing = async (root) =>
    (await box.ok(["activate", `${root}\\.claude\\skills\\bmad-help`], { cwd: ".." })).stdout;

  for (const [name, root] of Object.entries({ ...onThisDisk, ...onShare })) {
    await test.step(name, async () => {
      const before = box.snapshot(".claude");
      await box.ok(["update", "--directory", root], { cwd: ".." });
      assertEquals(box.snapshot(".claude"), before);
      const said = await briefing(root);
      assertEquals([said.includes("Water at dawn."), said.includes("4711")], [true, false], said);
    });
  }

  await test.step("trust holds for each spelling", async () => {
    await box.ok("trust ..\\home\\.private");
    for (const root of Object.values(onThisDisk)) assertStringIncludes(await briefing(root), "4711", root);
  });
});
