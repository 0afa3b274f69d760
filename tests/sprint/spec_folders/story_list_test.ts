import { assert, assertEquals } from "@std/assert";
import { formatYamlScalar } from "../../../src/formats/yaml_scalar.ts";
import { parseStoryList } from "../../../src/sprint/spec_folders/story_list.ts";
import { property } from "../../helpers/random.ts";

const entry = (id, more = "") => `- id: ${id}\n  title: Dig\n  description: A bed.\n${more}`;
const faults = (text) => parseStoryList(text, "stories.yaml").findings.map(({ rule, line }) => [rule, line]);

Deno.test("a story list keeps its order, its ids as text, and its checkpoints", () => {
  const text = entry('"010"', "  spec_checkpoint: true\n  invoke_dev_with: Go slowly.\n") + entry("'2-a'");
  const { stories, findings } = parseStoryList(text, "stories.yaml");
  const common = { title: "Dig", description: "A bed.", doneCheckpoint: false };
  assertEquals(findings, []);
  assertEquals(stories, [
    { ...common, id: "010", specCheckpoint: true, invokeDevWith: "Go slowly.", line: 1 },
    { ...common, id: "2-a", specCheckpoint: false, invokeDevWith: "", line: 6 },
  ]);
});

Deno.test("each fault of a story list is a finding with its line", () => {
  assertEquals(faults(entry('"a"') + entry('"A"')), [["repeated-id", 4]]);
  assertEquals(faults(entry('"3-1"') + entry('"3"') + entry('"31"')), [["nested-id", 4]]);
  assertEquals(faults(entry('"../x"') + "- title: Dig\n- Dig\n"), [["story-id", 1], ["story-id", 4], [
    "story-shape",
    5,
  ]]);
  assertEquals(faults(entry("1")), [["unquoted-id", 1]]);
  assertEquals(faults(entry('"1"', "  status: done\n  done_checkpoint: maybe\n")), [
    ["story-field", 1],
    ["story-status", 1],
  ]);
  assertEquals(faults('- id: "1"\n  title: Dig\n'), [["story-field", 1]]);
  for (const text of ["", "[]", "stories: []"]) assertEquals(faults(text), [["no-stories", undefined]]);
  assertEquals(faults("- id: [")[0][0], "invalid-yaml");
});

property("any text in a story's fields reads back, and a damaged list gives findings and no error", 100, (random) => {
  const description = `A${random.text()}z`;
  const text = `- id: "1"\n  title: Dig\n  description: ${formatYamlScalar(description)}\n`;
  assertEquals(parseStoryList(text, "stories.yaml").stories[0].description, description);
  const { stories, findings } = parseStoryList(random.text() + text + random.text(), "stories.yaml");
  assert(stories.length + findings.length > 0);
});
