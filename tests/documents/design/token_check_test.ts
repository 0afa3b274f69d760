import { assertEquals, assertMatch } from "@std/assert";
import { readTokens, resolveTokens, tokenCycles } from "../../../src/documents/design/tokens.ts";
import { property } from "../../helpers/random.ts";
import { scenario } from "../../helpers/sandbox.ts";

const DESIGN = `---
name: Lamp
colors:
  ink: "#111111"
  primary: "{colors.ink}"
  on-primary: "#ffffff"
typography:
  body: {fontFamily: Source Sans, fontSize: 16px}
spacing:
  "0.5": 2px
components:
  button:
    backgroundColor: "{colors.primary}"
    textColor: "{colors.on-primary}"
    border: "1px solid {colors.ink}"
    typography: "{typography.body}"
---

Buttons are {colors.primary}, with \`{spacing.0.5}\` around text of {typography.body.fontSize}.
`;

const design = (yaml) => `---\n${yaml}\n---\n\nText.\n`;
const found = async (box, file, code = 1) =>
  (await box.json(["doc", "check", file], { code })).findings.map(({ line, message }) => `${line} ${message}`);

scenario("valid references pass, in the design, its companion, their folder and their shards", {
  "ux/DESIGN.md": DESIGN,
  "ux/EXPERIENCE.md": "Save is {components.button}. Greet `{user.name}`.\n\n```\n{colors.example}\n```\n",
  "sharded/DESIGN/index.md": DESIGN,
  "sharded/DESIGN/colors.md": "Use {colors.ink}.\n",
  "sharded/EXPERIENCE/index.md": "Use {colors.ink}.\n",
}, async (box) => {
  for (const file of ["ux/DESIGN.md", "ux/EXPERIENCE.md", "ux", "sharded/DESIGN.md", "sharded/EXPERIENCE.md"]) {
    assertEquals(await found(box, file, 0), [], file);
  }
});

scenario("an unknown reference is named, and a placeholder still is", {
  "DESIGN.md": DESIGN.replace("solid {colors.ink}", "solid {colours.ink}"),
  "EXPERIENCE.md": "Use `{colors.primry}`.\n\n{flows}\n",
  "alone/EXPERIENCE.md": "Use {colors.ink}.\n",
  "prd.md": "Use {colors.ink} and `{colors.gone}`.\n",
  "api/design.md": "Use `{colors.gone}`.\n",
}, async (box) => {
  assertEquals(await found(box, "DESIGN.md"), ["15 {colours.ink} is no token"]);
  assertEquals(await found(box, "EXPERIENCE.md"), ["1 {colors.primry} is no token", "3 {flows} is not filled in"]);
  assertMatch(await box.fails("doc check EXPERIENCE.md"), /Did you mean "colors.primary"/);
  assertMatch(await box.fails("doc check alone/EXPERIENCE.md"), /Put DESIGN.md/);
  assertEquals(await found(box, "prd.md"), ["1 {colors.ink} is not filled in"]);
  assertEquals(await found(box, "api/design.md", 0), []);
});

scenario("cycles and values that YAML loses are named", {
  "DESIGN.md": design('colors:\n  a: "{colors.b}"\n  b: "{colors.a}"\n  c: #fff\n  d: {colors.a}\n  e: "#12345"'),
  "broken/DESIGN.md": design('colors:\n  a: "#fff"\n  a: "#000"'),
}, async (box) => {
  assertEquals(await found(box, "DESIGN.md"), [
    "3 These tokens refer to one another: colors.a → colors.b → colors.a",
    "5 colors.c has no value",
    "6 Other tools read {colors.a} in colors.d as a map",
    "7 #12345 in colors.e is no colour",
  ]);
  assertMatch((await found(box, "broken/DESIGN.md")).join(), /^4 Cannot parse YAML/);
});

scenario("a declared pair fails below 3:1, warns below 4.5:1, and is never skipped in silence", {
  "DESIGN.md": design(`colors:
  surface: "#ffffff"
  on-surface: "#777777"
  muted: "#eeeeee"
  muted-foreground: "#767676"
components:
  hint: { background: "{colors.surface}", foreground: "{colors.muted}" }
  button-disabled: { backgroundColor: "#fff", textColor: "#eee" }
  link: { backgroundColor: transparent, textColor: "#eee" }
  toast: { backgroundColor: "#00000080", textColor: "#fff" }`),
}, async (box) => {
  const { findings } = await box.json("doc check DESIGN.md", { code: 1 });
  assertEquals(findings.map(({ severity, line, message }) => `${severity} ${line} ${message}`), [
    "warning 4 colors.on-surface (#777777) on colors.surface (#ffffff) has a contrast of 4.47:1",
    "warning 6 colors.muted-foreground (#767676) on colors.muted (#eeeeee) has a contrast of 3.91:1",
    "error 8 components.hint.foreground (#eeeeee) on components.hint.background (#ffffff) has a contrast of 1.16:1",
    "warning 11 The contrast of 1 pair was not computed: components.toast.textColor",
  ]);
});

property("a token resolves unless it leads into a cycle, and each cycle is named once", 200, (random) => {
  const names = random.list(1, 8, () => "").map((_, index) => `colors.c${index}`);
  const targets = new Map(names.map((name) => [name, random.pick([...names, undefined, undefined])]));
  const lines = names.map((name) => `  ${name.slice(7)}: "${targets.get(name) ? `{${targets.get(name)}}` : "#000"}"`);
  const tokens = readTokens({ path: "DESIGN.md", text: design(`colors:\n${lines.join("\n")}`) });
  const reachedFrom = (name) => names.map(() => name = targets.get(name));
  assertEquals(
    [...tokenCycles(tokens)].flatMap((cycle) => cycle.slice(1)).sort(),
    names.filter((name) => reachedFrom(name).includes(name)),
  );
  for (const name of names) {
    assertEquals(resolveTokens(tokens).get(name), reachedFrom(name).at(-1) ? undefined : "#000");
  }
});
