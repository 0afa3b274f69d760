import { assertEquals, assertStringIncludes } from "@std/assert";
import { contrastOf } from "../../../src/documents/design/contrast.ts";
import { scenario } from "../../helpers/sandbox.ts";

scenario("doc contrast gives the ratio and the levels passed", async (box) => {
  for (
    const [colours, expected, passed] of [
      [["#000", "#FFFFFF"], 21, 5],
      [["fff", "767676"], 4.54, 4],
      [["#777", "#fff"], 4.47, 2],
      [["rgb(0, 0, 255)", "rgb(255 255 255)"], 8.59, 5],
      [["#f00", "#fff"], 3.99, 2],
      [["#abc", "#aabbcc"], 1, 0],
    ]
  ) {
    const { ratio, levels } = await box.json(["doc", "contrast", ...colours]);
    assertEquals([ratio, levels.filter(({ passes }) => passes).length], [expected, passed]);
  }
  assertStringIncludes((await box.ok("doc contrast 777 fff")).stdout, "4.47:1\n  AA   text        4.5:1  fail\n");
});

scenario("doc contrast refuses what is not an opaque colour", async (box) => {
  for (const colour of ["#12", "#11223380", "rgb(256,0,0)", "rgba(0,0,0,.5)", "teal"]) {
    assertStringIncludes(await box.fails(["doc", "contrast", colour, "#fff"], { code: 2 }), "as a colour");
  }
});

Deno.test("every short colour reads like its other spellings, on either side", () => {
  for (let n = 0; n < 4096; n++) {
    const hex = n.toString(16).padStart(3, "0");
    const rgb = `rgb(${[...hex].map((digit) => parseInt(digit, 16) * 17)})`;
    assertEquals(contrastOf(hex, "#345").ratio, contrastOf("#334455", rgb).ratio);
  }
});
