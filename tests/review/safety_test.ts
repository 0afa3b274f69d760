import { assertEquals, assertStringIncludes } from "@std/assert";
import { dirname } from "node:path";
import { LIMITS } from "../../src/system/limits.ts";
import { PROJECT } from "../helpers/project.ts";
import { IS_WINDOWS, scenario } from "../helpers/sandbox.ts";

scenario("--whole refuses a file past the size limit", { big: "" }, async (box) => {
  Deno.truncateSync(box.path("big"), LIMITS.textFileBytes + 1);
  assertStringIncludes(await box.fails("review stats --whole big"), "at most 32 MiB");
});

scenario("a saved diff is kept for a week", { ...PROJECT, a: "1\n", b: "2\n", c: "3\n" }, async (box) => {
  const saveAged = async (name, days) => {
    const file = (await box.json(`review diff --save --whole ${name}`)).diff_file;
    const then = new Date(Date.now() - days * 86_400_000);
    Deno.utimeSync(dirname(file), then, then);
    return file;
  };
  const files = [await saveAged("a", 6), await saveAged("b", 8), await saveAged("c", 0)];
  assertEquals(files.map((file) => box.exists(file)), [true, false, true]);
});

scenario({ name: "a diff runs none of the repository's hooks", ignore: IS_WINDOWS }, { a: "1\n" }, async (box) => {
  box.commit();
  box.write({ b: "2\n", ".git/hooks/post-index-change": "#!/bin/sh\n: > hook-ran\n" });
  Deno.chmodSync(box.path(".git/hooks/post-index-change"), 0o755);
  await box.ok("review diff --uncommitted");
  assertEquals(box.exists("hook-ran"), false);
});

scenario("the oldest commit of a shallow clone is not taken for a first commit", { a: "1\n" }, async (box) => {
  box.commit();
  box.write({ a: "2\n" });
  box.commit();
  box.git("clone --quiet --no-local --depth 1 . clone");
  assertStringIncludes(await box.fails("review diff --commit HEAD", { cwd: "clone" }), "this shallow clone lacks it");
});

scenario("a negated ref names no commit", { a: "1\n" }, async (box) => {
  box.commit();
  assertStringIncludes(await box.fails("review diff --commit ^HEAD"), 'Cannot use the ref "^HEAD"');
});

scenario({ name: "a diff is not saved through a link", ignore: IS_WINDOWS }, { ...PROJECT, a: "1\n" }, async (box) => {
  box.write({ "../elsewhere/kept": "x" });
  Deno.symlinkSync("../../elsewhere", box.path("_bmad/render"));
  assertStringIncludes((await box.ok("review diff --save --whole a")).stderr, "it is a link");
  assertEquals(box.snapshot("../elsewhere"), { kept: "x" });
});
