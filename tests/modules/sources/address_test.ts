import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { resolve } from "node:path";
import { parseAddress, recordedLocation } from "../../../src/modules/sources/address.ts";
import { TroupeError } from "../../../src/system/errors.ts";
import { property } from "../../helpers/random.ts";

const parse = (typed) => parseAddress(typed, resolve("/srv/app"));

Deno.test("every URL form gives its repository, ref and folder", () => {
  const forms = {
    "https://h.test/o/r": ["https://h.test/o/r"],
    "http://h.test:81/a/b/c/r.git/": ["http://h.test:81/a/b/c/r.git"],
    "git+https://u:p@h.test/o/r?token=t#top": ["https://h.test/o/r"],
    "https://h.test/o/r@v1.2.0+b": ["https://h.test/o/r", "v1.2.0+b"],
    "https://u:p@h.test/o/r.git@feature/x": ["https://h.test/o/r.git", "feature/x"],
    "https://h.test/@scope/r": ["https://h.test/@scope/r"],
    "https://h.test/o/r/tree/dev": ["https://h.test/o/r", "dev"],
    "https://h.test/o/r/tree/dev/src/my%20mod@v2": ["https://h.test/o/r", "v2", "src/my mod"],
    "https://h.test/o/r/blob/dev/a/module.yaml": ["https://h.test/o/r", "dev", "a/module.yaml"],
    "https://h.test/g/s/src/r/-/tree/dev/a?ref_type=heads": ["https://h.test/g/s/src/r", "dev", "a"],
    "https://h.test/o/r/src/dev/a": ["https://h.test/o/r", "dev", "a"],
    "https://h.test/o/r/src/tag/v1/a": ["https://h.test/o/r", "v1", "a"],
    "https://h.test/r/tree/dev/a": ["https://h.test/r", "dev", "a"],
    "https://h.test/o/src/r": ["https://h.test/o/src/r"],
    "https://h.test/o/tree/tree/dev": ["https://h.test/o/tree", "dev"],
    "https://h.test/o/r?path=/a/b": ["https://h.test/o/r", undefined, "a/b"],
    "https://h.test/o/r/tree/dev/a?path=/b": ["https://h.test/o/r", "dev", "a"],
    "https://o@azure.test/o/p/src/_git/r?path=/a&version=GBdev": ["https://azure.test/o/p/src/_git/r", "dev", "a"],
    "git@h.test:o/r.git": ["git@h.test:o/r.git"],
    "git@h.test:o/r@v1": ["git@h.test:o/r", "v1"],
    "ssh://git:secret@h.test:2222/o/r.git@v1": ["ssh://git@h.test:2222/o/r.git", "v1"],
    "file:///srv/my%20repo?path=a@v1": [resolve("/srv/my repo"), "v1", "a"],
  };
  for (const [typed, [url, ref, subfolder]] of Object.entries(forms)) {
    const got = parse(typed);
    assertEquals([got.url, got.ref, got.subfolder], [url, ref, subfolder], typed);
  }
});

Deno.test("a path is local, with or without a leading dot", () => {
  for (const typed of ["./a@b", "a@b", ".\\a@b", "../app/a@b"]) {
    assertEquals(parse(typed).path, resolve("/srv/app/a@b"));
  }
});

Deno.test("what git could take for an option or a command is refused", () => {
  const faults = {
    "--upload-pack=x": /looks like an option/,
    "ssh://-oProxyCommand=x/r": /looks like an option/,
    "ssh://-oX@h.test/r": /looks like an option/,
    "git@h.test:-x": /looks like an option/,
    "https://h.test/o/r@--upload-pack=x": /looks like an option/,
    "https://h.test/o/r/tree/-x": /looks like an option/,
    "https://h.test/o/r@a..b": /cannot name a tag/,
    "git@-h:r": /no form/,
    "ext::sh -c x": /no form/,
    "git://h.test/r": /no form/,
    "https://h.test/r\nx": /control character/,
    "https://h.test/o/r?path=../x": /leaves the repository/,
    "https://h.test/o/r/tree/v1/%2e%2e/x": /leaves the repository/,
    "https://ada:cut-at-a-comma": /"https:\/\/ada:…": its host is not valid/,
    "https://h.test/m.tgz": /downloads no archives/,
  };
  for (const [typed, message] of Object.entries(faults)) {
    assertMatch(assertThrows(() => parse(typed), TroupeError).message, message, typed);
  }
});

property("no password reaches a URL or a message, however it is spelled", 500, (random) => {
  const password = `${random.text(3)}${random.pick(["", "/", "?", "@"])}s3cret${random.pick(["", "/", "?", "#"])}x`;
  const typed = `${random.pick(["https://", "ssh://", "ftp://", ""])}ada:p${password}@h.test/o/r${
    random.pick(["", "@v1", "@-x"])
  }`;
  let shown;
  try {
    shown = JSON.stringify({ ...parse(typed), credentials: undefined });
  } catch (error) {
    assert(error instanceof TroupeError);
    shown = error.message;
  }
  assert(!shown.includes("s3cret"), `${typed} gave ${shown}`);
});

Deno.test({ name: "a lock has a relative path wherever one will do", ignore: Deno.build.os === "windows" }, () => {
  const recorded = ["/srv/app/m", "/srv/app", "/srv/m", "/opt/m"].map((path) => recordedLocation(path, "/srv/app"));
  assertEquals(recorded, ["./m", "./", "../m", "/opt/m"]);
});
