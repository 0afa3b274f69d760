import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { CHECKOUT, scenario } from "../helpers/sandbox.ts";

const DOCS = join(CHECKOUT, "docs");
const PAGES = [...Deno.readDirSync(DOCS)].map(({ name }) => name).filter((name) => name.endsWith(".md"));

Deno.test("the manual's index names every page", () => {
  const index = Deno.readTextFileSync(join(DOCS, "README.md"));
  assertEquals(PAGES.filter((page) => page !== "README.md" && !index.includes(`](${page})`)), []);
});

scenario("no link in the manual is broken", { "planted.md": "# A\n\n[B](#b)\n" }, async (box) => {
  const brokenLinks = async (files) => {
    const { stdout } = await box.run(["doc", "check", "--page", "all", ...files], { cwd: CHECKOUT });
    return stdout.split("\n").filter((line) => /\blink/i.test(line));
  };
  assertEquals(await brokenLinks(["README.md", "CONTRIBUTING.md", ...PAGES.map((page) => `docs/${page}`)]), []);
  assertEquals((await brokenLinks([box.path("planted.md")])).length, 1);
});
