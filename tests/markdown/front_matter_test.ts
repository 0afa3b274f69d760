import { assert, assertEquals, assertThrows } from "@std/assert";
import { formatYamlScalar } from "../../src/formats/yaml_scalar.ts";
import { frontMatterFields, setFrontMatter, splitFrontMatter } from "../../src/markdown/front_matter.ts";
import { parseFrontMatter } from "../../src/markdown/front_matter_yaml.ts";
import { property } from "../helpers/random.ts";

Deno.test("front matter needs both lines, and no text above it", () => {
  assertEquals(splitFrontMatter("--- \r\na: b\r\n---\r\nText"), {
    head: "--- \r\na: b\r\n---\r\n",
    yamlLines: ["a: b\r\n"],
    body: "Text",
    bodyLine: 4,
    openingLine: 1,
  });
  for (const text of ["", "---\na: b\n", "A\n\n---\na: b\n---\n", "----\na: b\n---\n"]) {
    assertEquals(splitFrontMatter(text), { head: "", yamlLines: [], openingLine: 0, body: text, bodyLine: 1 });
  }
});

Deno.test("invalid YAML still has fields, and lists and maps read as empty", () => {
  const text = "---\ntitle: Login: part 2\nsteps:\n- a\nowner:\n  status: away\nstatus: done\n---\nother: no\n";
  const fields = { title: "Login: part 2", steps: "", owner: "", status: "done" };
  assertEquals(Object.fromEntries(frontMatterFields(text)), fields);
  assertThrows(() => parseFrontMatter(text, "a.md"), Error, "a.md:2: Cannot parse YAML");
  assertThrows(() => parseFrontMatter("---\n- a\n---\n"), Error, "it is not a map");
});

Deno.test("the comments of a replaced list stay", () => {
  const text = "---\nsteps: # Ours.\n  - 'a #1' # Ada's.\n# Later.\n  - b\n---\n";
  assertEquals(setFrontMatter(text, "steps", ["c"]), "---\nsteps: ['c'] # Ours.\n # Ada's.\n# Later.\n---\n");
});

/** A field with a text value in one of YAML's styles. Each of its comments starts with `# note`. */
function randomField(random, key) {
  const note = () => random.pick(["", "", " # note"]);
  const wrapped = (words) => random.list(1, 3, () => random.pick(words)).join(random.pick(["\n  ", "\n\n  "]));
  const plain = ["one", "two words", "1.10", "it's", "a:b", "c#d"];
  const awkward = ["one", "#two", "a #b", "key: value", "- item", "[x]"];
  const value = random.pick([
    () => ` ${formatYamlScalar(random.text(), random.pick(["", "'", '"']))}${note()}`,
    () => ` ${wrapped(plain)}${note()}`,
    () => `${note()}\n${random.pick(["", "  # note\n"])}  ${wrapped(plain)}`,
    () => ` "${wrapped(awkward)}"${note()}`,
    () => ` '${wrapped(awkward)}'${note()}`,
    () => ` ${random.pick([">", ">-", "|", "|-"])}${note()}\n  ${wrapped(awkward)}`,
  ])();
  return `${key}:${value}\n`;
}

function randomDocument(random) {
  const end = random.pick(["\n", "\r\n"]);
  const gap = () => random.pick(["", "", "\n", "# note\n", " # note\n"]);
  const fields = random.list(1, 4, (n) => [randomField(random, `k${n}`), gap()]).flat();
  return ["---\n", ...fields, "---\nk0: body\n"].map((part) => part.replaceAll("\n", end));
}

property("the line reader agrees with the parser on the words of each value", 1000, (random) => {
  const text = randomDocument(random).join("");
  const words = (entries) => [...entries].map(([key, value]) => [key, value.trim().split(/\s+/)]);
  assertEquals(words(frontMatterFields(text)), words(Object.entries(parseFrontMatter(text).fields)), text);
});

property("the line reader agrees exactly on a value of one line", 300, (random) => {
  const text = `---\na: ${formatYamlScalar(random.text(), random.pick(["", "'", '"']))} # note\n---\n`;
  assertEquals(frontMatterFields(text).get("a"), parseFrontMatter(text).fields.a);
});

property("setting a field changes nothing else", 1000, (random) => {
  const parts = randomDocument(random);
  const text = parts.join("");
  const key = `k${random.int(0, 4)}`;
  const value = random.pick([random.text(), random.list(0, 2, () => random.text())]);
  const edited = setFrontMatter(text, key, value);
  assertEquals(parseFrontMatter(edited).fields, { ...parseFrontMatter(text).fields, [key]: value }, text);

  const index = parts.findIndex((part) => part.startsWith(`${key}:`));
  const [start, end] = index < 0 ? [-1, -1] : [index, index + 1];
  assert(edited.startsWith(parts.slice(0, start).join("")) && edited.endsWith(parts.slice(end).join("")), text);
  assertEquals(edited.split("# note").length, text.split("# note").length, `A comment is lost from ${text}`);
  const count = (text) => text.match(/#two|#b/g)?.length ?? 0;
  assert(
    count(edited) <= count(parts.toSpliced(start, end - start).join("")) + count(`${value}`),
    `Text stays: ${text}`,
  );
});
