import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { fileAccesses, LAMPS, project } from "../helpers.ts";

const spec = (status, more = "") => `---\nstatus: ${status}\n${more}---\n`;
const inFolder = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${IMPLEMENTATION}/${name}`, text]));
const bothViews = async (box) => [
  (await box.json("sprint board")).epics[0].stories[0],
  (await box.json("story list")).stories[0],
];

const COLUMNS = project("## Epic 1: Pages\n### Story 1.1: 3 column layout\n", "1-1-3-column-layout: backlog");

scenario("every command gives a story its heading's number, though its title starts with one", COLUMNS, async (box) => {
  assertEquals((await bothViews(box)).map(({ number }) => number), ["1.1", "1.1"]);
  assertStringIncludes(box.read((await box.json("story new 1.1")).path), "Story 1.1: 3 column layout");
  assertStringIncludes((await box.json("spec new Grid --story 1.1")).path, "/spec-1-1-grid.md");
  assertEquals((await box.json("sprint set 1.1 review")).key, "1-1-3-column-layout");
});

const SPECS = inFolder({ "spec-1-1-lamp.md": spec("done"), "tech-spec-1-1-shade.md": spec("in-progress") });

scenario("the board and the list name the same spec", project(LAMPS, "1-1-lamp: review", SPECS), async (box) => {
  for (const story of await bothViews(box)) assertStringIncludes(story.spec, "tech-spec-1-1-shade.md");
});

const UNCLEAR = project("", "1-1-a: backlog, 1-1-b: backlog", inFolder({ "spec-x.md": spec("draft", "story: 1.1\n") }));

scenario("a spec is not given to one of two stories with its number", UNCLEAR, async (box) => {
  assertEquals((await box.json("spec list")).specs[0].story, null);
});

const FILES = inFolder({
  "1-1-lamp.md": "Status: review\n",
  "1-2-switch.md": "Status: review\n",
  "spec-1-1-lamp.md": spec("done"),
  "tech-spec-other.md": spec("done"),
});

scenario(
  "set and status read only the files that they need, once",
  project(LAMPS, "1-1-lamp: review, 1-2-switch: blocked", FILES),
  async (box) => {
    const documentsRead = async (line) =>
      (await fileAccesses(box, line)).map(({ name }) => name).filter((name) => name.endsWith(".md")).sort();
    assertEquals(await documentsRead("sprint status"), ["1-1-lamp.md", "epics.md", "spec-1-1-lamp.md"]);
    assertEquals(await documentsRead("sprint set 1.1 done"), []);
  },
);
