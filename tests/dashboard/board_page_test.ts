import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { createHash } from "node:crypto";
import { scenario } from "../helpers/sandbox.ts";
import { BOARD, GARDEN } from "./fixtures.ts";

scenario("--html writes one page that names no other file, address or path", GARDEN, async (box) => {
  assertEquals((await box.ok("sprint board --html out/board.html")).stdout, "Wrote out/board.html.\n");
  const { "board.html": page, ...others } = box.snapshot("out");
  assertEquals(others, {});
  assertStringIncludes(page, '"title":"Rotate crops by season"');
  assertNotMatch(page, /https?:|\b(src|href)=|url\(|@import|fetch\(|_bmad-output/);
});

scenario("the same board gives the same bytes, in any place and on any day", GARDEN, async (box) => {
  box.write(Object.fromEntries(Object.entries(GARDEN).map(([path, text]) => [`../copy/${path}`, text])));
  await box.ok("sprint board --html board.html");
  const { html_file } = await box.json("sprint board --html b.html", {
    cwd: "../copy",
    env: { SOURCE_DATE_EPOCH: "9" },
  });
  assertEquals(box.read(html_file), box.read("board.html"));
});

scenario("--epic narrows the page, which replaces an earlier one", GARDEN, async (box) => {
  await box.ok("sprint board --html page");
  await box.ok("sprint board --html page --epic 3");
  assertEquals(["Watering", "Harvest log"].map((title) => box.read("page").includes(title)), [true, false]);
});

scenario("--html replaces only a page of its own, and a dry run nothing", GARDEN, async (box) => {
  box.write({ "index.html": "<!DOCTYPE html><title>Our shop</title>" });
  const before = box.snapshot();
  for (const file of [BOARD, "index.html"]) {
    assertStringIncludes(await box.fails(`sprint board --html ${file}`), "it is not a page that");
  }
  assertStringIncludes((await box.ok("sprint board --html new.html --dry-run")).stdout, "Would write new.html.");
  assertStringIncludes(await box.fails("sprint board --html _bmad"), "not a regular file");
  assertEquals(box.snapshot(), before);
});

scenario("the page's policy allows its own script and style, by hash", GARDEN, async (box) => {
  await box.ok("sprint board --html board.html");
  const page = box.read("board.html");
  const hash = (tag) =>
    createHash("sha256").update(new RegExp(`<${tag}[^>]*>(.*)</${tag}>`, "s").exec(page)[1]).digest("base64");
  assertStringIncludes(
    page,
    `default-src 'none'; script-src 'sha256-${hash("script")}'; style-src 'sha256-${hash("style")}'"`,
  );
});
