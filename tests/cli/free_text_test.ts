import { assertEquals, assertStringIncludes } from "@std/assert";
import { scenario, text } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";

const WORDS = 'Ada\'s `round` drops $5 from "$total"';
const piping = (input) => ({
  terminal: { stdin: () => Promise.resolve(typeof input === "string" ? new TextEncoder().encode(input) : input) },
});

scenario("an argument, a flag and a pair take their text from standard input", {
  ...SKILLS,
  "a.md": "# A\n",
}, async (box) => {
  await box.ok("config set project_name -", piping(`${WORDS}\n`));
  assertEquals(await box.json("config get --key core.project_name"), { "core.project_name": WORDS });
  await box.ok("review defer Late --from=-", piping(WORDS));
  assertStringIncludes(box.read("_bmad-output/implementation-artifacts/deferred-work.md"), WORDS);
  assertEquals((await box.json("doc mark a.md --set why=-", piping(WORDS))).fields.why, WORDS);
});

scenario("text from PowerShell loses its byte-order mark and its CRLF", SKILLS, async (box) => {
  const utf16 = new Uint8Array(Uint16Array.from("\ufeffCafé\r\nbar\r\n", (letter) => letter.charCodeAt(0)).buffer);
  await box.ok("customize sow on_complete -", piping(utf16));
  assertEquals((await box.json("activate sow")).on_complete, ["Café\nbar"]);
});

scenario("standard input that is empty, or wanted twice, is a usage error", SKILLS, async (box) => {
  const before = box.snapshot();
  assertStringIncludes(await box.fails("review defer - --from x", { code: 2, ...piping("\n") }), "it is empty");
  assertStringIncludes(await box.fails("review defer - --from -", { code: 2 }), "both TEXT and --from");
  assertEquals(box.snapshot(), before);
});

scenario("a real process reads the pipe", SKILLS, async (box) => {
  const child = box.spawn("review defer - --from review", { stdin: "piped" });
  await new Blob([WORDS]).stream().pipeTo(child.stdin);
  const { code, stderr } = await child.output();
  assertEquals(code, 0, text(stderr));
  assertStringIncludes(box.read("_bmad-output/implementation-artifacts/deferred-work.md"), WORDS);
});
