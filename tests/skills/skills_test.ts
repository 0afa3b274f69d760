import { assert, assertEquals } from "@std/assert";
import { parseCatalogue } from "../../src/authoring/catalogue.ts";
import { skillFile } from "../../src/authoring/scaffold/skill.ts";
import { parseToml } from "../../src/formats/toml/parse.ts";
import { toValue } from "../../src/formats/tree.ts";
import { listFolder } from "../../src/fs/read.ts";
import { parseFrontMatter } from "../../src/markdown/front_matter_yaml.ts";
import { embeddedCodes, embeddedModule } from "../../src/modules/sources/embedded.ts";
import { EMBEDDED_MODULES } from "../../src/system/build.ts";
import { scenario, text } from "../helpers/sandbox.ts";
import { callsIn, refusal } from "./calls.ts";

const MODULES = embeddedCodes().map(embeddedModule);
const SKILLS = MODULES.flatMap(({ skills }) => skills);
const isAlias = ({ files }) => files.some(({ path }) => path === "alias.toml");
const NAMES = new Set(SKILLS.map(({ name }) => name));

/** All that a model may read: the Markdown and CSV, and the comments and values of each customize.toml. */
const TEXTS = SKILLS.flatMap((skill) =>
  skill.files.map(({ path, bytes }) => {
    const content = path.endsWith(".toml") ? tomlText(text(bytes)) : text(bytes);
    return { skill, place: `${skill.name}/${path}`, content };
  })
);

function tomlText(toml) {
  const strings = (value) => typeof value === "object" ? Object.values(value).flatMap(strings) : [String(value)];
  const comments = toml.match(/(?<=^#).*/gm) ?? [];
  return [...comments, ...strings(toValue(parseToml(toml, "customize.toml")))].join("\n");
}

/** Asserts that `faultsOf` finds nothing in any text, and names the place of all that it does find. */
function assertSound(faultsOf) {
  assertEquals(TEXTS.flatMap((one) => faultsOf(one).map((fault) => `${one.place}: ${fault}`)), []);
}

Deno.test("the check of calls refuses what the parser refuses", () => {
  const sample = "`troupe doc\nfnid` `troupe new skill` `troupe new agent {a} --type TYPE`\n" +
    "```sh\ntroupe new skill\ntroupe validate 'a b' \\\n  --strikt\ntroupe validate \"a b\" | less\n```\n";
  assertEquals(callsIn(sample).map(refusal), [
    "Cannot run new skill: NAME is missing",
    "Unknown flag --strikt",
    undefined,
    'Unknown command "doc fnid"',
    undefined,
    undefined,
  ]);
});

Deno.test("every call in a skill is a command that Troupe has", () => {
  assert(TEXTS.flatMap(({ content }) => callsIn(content)).length > SKILLS.length);
  assertSound(({ content }) =>
    callsIn(content).flatMap((call) => refusal(call) ? `${call.line}: ${refusal(call)}` : [])
  );
});

Deno.test("no call stands where that check and the installer would miss it", () => {
  assertSound(({ content }) => {
    const missed = (content.match(/\btroupe\s+[a-z-]/g)?.length ?? 0) - callsIn(content).length;
    return missed ? [`${missed} outside the start of a code span or fenced line`] : [];
  });
});

Deno.test("every skill and step that a skill names exists", () => {
  assertSound(({ skill, place, content }) => {
    const skills = content.match(/(?<![\w-]|type: "?)bmad(?:-[a-z\d]+)+(?![\w-]|[:*]|\.\w)/g) ?? [];
    const steps = content.match(/(?<=bmad-snapshot:|\{skill-root\}\/)[\w./-]*\w|\bstep-\d[\w-]*\.md/g) ?? [];
    // A data file is not rendered, so the paths in it are examples.
    const isMissing = (name) => !place.endsWith(".csv") && !skill.files.some(({ path }) => path === name);
    return [...skills.filter((name) => !NAMES.has(name)), ...steps.filter(isMissing)];
  });
});

Deno.test("every file of a skill is reached from another", () => {
  assertSound(({ skill, place }) => {
    const name = place.slice(skill.name.length + 1);
    const named = TEXTS.some((other) => other.skill === skill && other.place !== place && other.content.includes(name));
    return named || ["SKILL.md", "workflow.md", "customize.toml", "alias.toml"].includes(name)
      ? []
      : ["nothing names it"];
  });
});

Deno.test("every SKILL.md is the standard one, with a short description", () => {
  assertSound(({ skill, place, content }) => {
    if (!place.endsWith("/SKILL.md")) return [];
    const { fields, body } = parseFrontMatter(content);
    return [
      !isAlias(skill) && body !== parseFrontMatter(skillFile(skill.name, "A")).body && "the body differs",
      Object.keys(fields).join() !== "name,description,compatibility" && "it has other fields",
      skill.description.length >= 300 && "the description is too long",
      !skill.files.some(({ path }) => path === "customize.toml") && "it has no customize.toml",
    ].filter(Boolean);
  });
});

Deno.test("the skills that are used most stay within their words", () => {
  const limits = { build: 3500, "build-auto": 3000, prd: 3800, architecture: 2800, ux: 3200, review: 2800 };
  for (const [name, limit] of Object.entries(limits)) {
    const pages = TEXTS.filter(({ place }) => place.startsWith(`bmad-${name}/`) && place.endsWith(".md"));
    const words = pages.flatMap(({ content }) => content.match(/\S+/g)).length;
    assert(words > 0 && words <= limit, `bmad-${name} has ${words} words`);
  }
});

Deno.test("the catalogues and the folders agree", () => {
  const codes = [];
  for (const { code, help, skills, warnings } of MODULES) {
    const entries = parseCatalogue(help, code).map(({ entry }) => entry);
    const folders = listFolder(`${EMBEDDED_MODULES}/${code}`).filter((entry) => entry.isDirectory);
    assertEquals([skills.map(({ name }) => name), warnings], [folders.map(({ name }) => name), []]);
    const unlisted = skills.filter(({ name }) => !entries.some(({ skill }) => skill === name));
    assertEquals(unlisted.map(({ name }) => name), skills.filter(isAlias).map(({ name }) => name));
    assertEquals(entries.filter(({ skill, module }) => !NAMES.has(skill) || module !== code), []);
    codes.push(...entries.map((entry) => entry["menu-code"]));
  }
  assertEquals(codes.filter((code, index) => codes.indexOf(code) < index), []);
});

scenario("the built-in skills validate with no finding", async (box) => {
  const clean = { ok: true, skills: SKILLS.length, modules: MODULES.length, findings: [] };
  assertEquals(await box.json(["validate", EMBEDDED_MODULES]), clean);
});

for (const { code, skills } of MODULES) {
  scenario(`every skill of ${code} activates with only core beside it`, async (box) => {
    await box.ok(`install --yes --tools claude-code --modules ${code}`);
    for (const { name } of skills) assertEquals((await box.json(`activate ${name} --headless`)).warnings, []);
  });
}
