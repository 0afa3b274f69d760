import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { formatYamlScalar } from "../../src/formats/yaml_scalar.ts";
import { parseDefinition } from "../../src/modules/definition.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { property } from "../helpers/random.ts";

const parse = (yaml) => parseDefinition(`code: acme\n${yaml}`, "module.yaml");
const question = (fields) => parse(`key: {${fields}}`).questions[0];

Deno.test("a question's kind and default follow its shape", () => {
  const cases = {
    "prompt: P, default: 010": ["text", "010"],
    "prompt: P, default: no": ["text", "no"],
    "prompt: P": ["text", undefined],
    "prompt: P, default: False": ["confirm", false],
    "prompt: P, default: true, single-select: [true, false]": ["single-select", true],
    "prompt: P, default: true, single-select: [true, auto]": ["single-select", "true"],
    "prompt: P, default: a, multi-select: [a, b]": ["multi-select", ["a"]],
    "result: fixed": ["static", undefined],
  };
  for (const [fields, expected] of Object.entries(cases)) {
    assertEquals([question(fields).kind, question(fields).default], expected, fields);
  }
});

Deno.test("a question keeps its lines, scope, choices and checks", () => {
  const fields = "prompt: [A, B], scope: user, required: true, regex: ^x, example: x, result: '{value}/y', default: x";
  assertEquals(question(`${fields}, single-select: [x, {value: z, label: Zed}]`), {
    key: "key",
    kind: "single-select",
    prompt: "A\nB",
    scope: "user",
    default: "x",
    result: "{value}/y",
    choices: [{ value: "x", label: "x" }, { value: "z", label: "Zed" }],
    required: true,
    regex: "^x",
    example: "x",
  });
});

Deno.test("directories, the roster and notes are read", () => {
  const { directories, agents, notes, version } = parse(
    'module_version: 1.10\ndirectories: ["{a}", {b}, "{c}/d"]\nagents: [{code: ann, name: Ann}]\n' +
      "post-install-notes: {a: {true: Yes}, b: Always}",
  );
  assertEquals([version, directories], ["1.10", ["a", "b"]]);
  assertEquals(agents, [{ code: "ann", name: "Ann", title: "", icon: "", description: "", team: "acme" }]);
  assertEquals(notes, [{ text: "Yes", when: { key: "a", value: "true" } }, { text: "Always" }]);
  assertEquals(parse('post-install-notes: "Hi\\e[2J"').notes, [{ text: "Hi\uFFFD[2J" }]);
});

Deno.test("a fault names its line", () => {
  const faults = {
    "\nkey:\n  prompt: P\n  result: {value}": /module.yaml:3: .* result of "key" is a map/,
    "key: {prompt: P, regex: '('}": /module.yaml:2: .* regex/,
    "__proto__: {prompt: P}": /cannot be a setting's key/,
    "agents: [{name: Ann}]": /an agent has no valid code/,
  };
  for (const [yaml, message] of Object.entries(faults)) assertMatch(assertThrows(() => parse(yaml)).message, message);
});

Deno.test("a code can be neither a path nor a folder that _bmad/ has", () => {
  for (const code of ["../x", "a/b", "a.b", "custom", "Render", "_config", "nul", "''"]) {
    assertMatch(assertThrows(() => parseDefinition(`code: ${code}`, "m"), TroupeError).message, /code/);
  }
});

property("a default is the text that was written", 200, (random) => {
  const value = `x${random.text().replaceAll("\r", "")}x`;
  assertEquals(parse(`key:\n  prompt: P\n  default: ${formatYamlScalar(value)}`).questions[0].default, value);
});
