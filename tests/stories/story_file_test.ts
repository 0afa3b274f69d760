import { assertEquals, assertStringIncludes } from "@std/assert";
import { withFileList } from "../../src/stories/file_list.ts";
import { plannedParts } from "../../src/stories/planned_story.ts";
import { IMPLEMENTATION } from "../helpers/project.ts";
import { seeded } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";
import { edit, GARDEN } from "./fixtures.ts";

const STORY = `${IMPLEMENTATION}/1-1-water-a-bed.md`;

scenario("a new story file has the epic's words, and blanks for those that it lacks", GARDEN, async (box) => {
  await box.ok("story new 1.1");
  assertStringIncludes(
    box.read(STORY),
    "\n\nAs a gardener, I want the litres for a bed.\n\n## Acceptance Criteria\n\n1. Given 2 square metres, when I ask, then I get 10 litres.\n\n##",
  );
  const { path } = await box.json("story new 1.2");
  assertStringIncludes(box.read(path), "after rain.\n\n## Acceptance Criteria\n\n1. {a_situation");
});

const LAYOUTS = [
  ["- Given a, when b,\n  then c.\n- [ ] It is quick.", "1. Given a, when b,\n   then c.\n2. It is quick."],
  [
    "**Given** a\n**When** b\n**Then** c\n\n**Given** d",
    "1. **Given** a\n   **When** b\n   **Then** c\n2. **Given** d",
  ],
  ["- Given a\n- When b\n- Then c\n- Given d", "1. Given a\n   - When b\n   - Then c\n2. Given d"],
  ["3. Given a, then b\n7. When c, then d", "1. Given a, then b\n2. When c, then d"],
  ["**AC1: One**\n\nGiven a\n\n**AC2: Two**\n- Given b", "1. **AC1: One**\n   Given a\n2. **AC2: Two**\n   - Given b"],
  ["- Given a\n\n**Errors:**\n\n- It stops\n- It logs", "1. Given a\n2. **Errors:**\n   It stops\n3. It logs"],
  ["Given a\n\n**Notes:** b\n\n---\n\nGiven c", "1. Given a\n2. Given c"],
  ["- a\n\n##### On a phone\n\n- b\n\n**Offline:** it waits", "1. a\n2. On a phone\n   b\n3. **Offline:** it waits"],
  ["- Given a:\n```\n# b\n- c\n```", "1. Given a:\n   ```\n   # b\n   - c\n   ```"],
];

Deno.test("criteria are numbered whatever their layout, and whatever stands around them", () => {
  for (let seed = 1; seed <= 200; seed++) {
    const { pick } = seeded(seed);
    const [written, criteria] = pick(LAYOUTS);
    const statement = pick(["As a cook,\nI want soup.", "**As a** cook, I want soup.", "Soup is served."]);
    const label = pick(["**Acceptance Criteria:**", "#### Acceptance criteria"]);
    const after = pick([[], "**Notes:**\n- Salt", "#### Tasks\n- Boil", "---"]);
    const text = [
      "### Story 1.1: Soup",
      pick([[], "Depends on: none"]),
      statement,
      pick([[], "**Covers:** FR1"]),
      label,
      written,
      after,
    ].flat();
    assertEquals(
      plannedParts(text.join("\n\n").replaceAll("\n", pick(["\n", "\r\n"]))),
      { statement, criteria },
      `Seed ${seed}`,
    );
  }
});

scenario("the File List is written at each handover, around a person's notes", GARDEN, async (box) => {
  const mine = "- notes.txt: mine\n- `../infra/main.tf` (added)\n";
  box.write({ [STORY]: `# Water\n\nStatus: ready-for-dev\n\n### File List\n\n${mine}\n## Change Log\n` });
  box.commit();
  const list = () => /### File List\n\n(.*)\n\n## Change Log\n$/s.exec(box.read(STORY))[1];
  await box.ok("story set 1.1 in-progress");
  box.write({ "src/a b.js": "1;\n", "src/garden.js": "2;\n", "notes.txt": "3\n" });
  await box.ok("story set 1.1 review");
  assertEquals(list(), `${mine}- \`src/a b.js\` (added)\n- \`src/garden.js\` (modified)`);
  await box.ok("story set 1.1 done");
  assertEquals(list(), `${mine}- \`src/a b.js\` (added)\n- \`src/garden.js\` (modified)`);
  box.commit();
  box.write({ "later.js": "1;\n" });
  assertEquals((await box.json("story set 1.1 done")).changed, false);
  assertEquals((await box.json("review diff --story 1.1")).files.length, 3);
});

Deno.test("writing a File List twice changes nothing more, whatever the paths", () => {
  for (let seed = 1; seed <= 200; seed++) {
    const { pick, text } = seeded(seed);
    const files = [{ path: `a${text(12)}`, status: "added" }];
    const once = withFileList(pick(["## File List", "## File List\r\n\r\nMine\r\n## Next\r\n"]), files);
    assertEquals([withFileList(once, files), once.match(/\(added\)/g).length], [once, 1], `Seed ${seed}`);
  }
});

scenario("the list counts findings apart from tasks, and shows a count of zero", GARDEN, async (box) => {
  box.write({ [STORY]: "# Water\n\nStatus: review\n\n- [x] Build\n- [x] [Review][Defer] Old\n" });
  assertStringIncludes((await box.ok("story list")).stdout, "1 of 1 task done, sent back 0 times");
  edit(box, STORY, (text) => `${text}- [ ] [Review][Patch] Leaks\n`);
  assertStringIncludes((await box.ok("story list")).stdout, "1 of 1 task done, 1 finding open,");
});

scenario("story list shows a file that disagrees with its row", GARDEN, async (box) => {
  const { path, story } = await box.json("story new 1.1");
  edit(box, path, (text) => text.replace(/^Status: .*/m, "Status: done"));
  assertStringIncludes((await box.ok("story list")).stdout, "(its file says done)");
  const { stories, findings } = await box.json("story list");
  assertEquals(stories.filter(({ file_status }) => file_status).map(({ key }) => key), [story]);
  assertEquals(findings.map(({ rule, file }) => [rule, file]), [["file-disagrees", path]]);
});
