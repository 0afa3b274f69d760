import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { decodeText, encodeText, isGarbled } from "../../src/formats/encoding.ts";
import { IMPLEMENTATION, PLANNING, PROJECT } from "../helpers/project.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";

const bytesOf = (hex, before = "", after = "") =>
  Uint8Array.from([...Buffer.from(before), ...Buffer.from(hex, "hex"), ...Buffer.from(after)]);
const KNOWN = [
  [
    "gbk",
    "用户登录后可以查看订单列表，并且导出为文件。",
    "d3c3bba7b5c7c2bcbaf3bfc9d2d4b2e9bfb4b6a9b5a5c1d0b1eda3acb2a2c7d2b5bcb3f6ceaacec4bcfea1a3",
  ],
  [
    "shift_jis",
    "ユーザーはログインして、表示された注文を確認できる。",
    "8386815b8355815b82cd838d834f8343839382b582c48141955c8ea682b382ea82bd928d95b682f08a6d944682c582ab82e98142",
  ],
  [
    "euc-kr",
    "사용자는 로그인 후 주문 목록을 확인할 수 있다.",
    "bbe7bfebc0dab4c220b7ceb1d7c0ce20c8c420c1d6b9ae20b8f1b7cfc0bb20c8aec0cec7d220bcf620c0d6b4d92e",
  ],
  [
    "windows-1251",
    "Пользователь может войти и увидеть список заказов.",
    "cfeeebfce7eee2e0f2e5ebfc20eceee6e5f220e2eee9f2e820e820f3e2e8e4e5f2fc20f1efe8f1eeea20e7e0eae0e7eee22e",
  ],
];
const OTHERS = [
  "cf20f7f1def3f4e7f220ecf0eff1e5df20ede120e4e5e920f4e720ebdff3f4e120f4f9ed20f0e1f1e1e3e3e5ebe9feed2e", // cp1253
  "a8cfa5ceaaccb56ea44aabe1a569a548ac64acddad71b3e6a643aaeda143", // big5
  "f0cfccd8dacfd7c1d4c5ccd820cdcfd6c5d420d7cfcad4c920c920d5d7c9c4c5d4d820d3d0c9d3cfcb20dac1cbc1dacfd72e", // koi8_r
  "a5e6a1bca5b6a1bca4cfa5eda5b0a5a4a5f3a4b7a4c6a1a2c3edcab8a4f2b3cec7a7a4c7a4ada4eba1a3", // euc_jp
];

Deno.test("a code page is decoded where its language shows, and otherwise called garbled", () => {
  for (const [encoding, text, hex] of KNOWN) assertEquals(decodeText(bytesOf(hex)), { text, encoding, bom: false });
  for (const hex of [...OTHERS, KNOWN[0][2].slice(0, 8)]) assertEquals(isGarbled(decodeText(bytesOf(hex))), true, hex);
  const western = "Créé à Genève, l'été où ça a été déjà réglé: ação, Größe, años.";
  const decoded = decodeText(Buffer.from(western, "latin1"));
  assertEquals([decoded.text, isGarbled(decoded)], [western, false]);
  assertThrows(() => encodeText("한", { encoding: "gbk", bom: false }), Error, "the file is GBK");
});

property("whatever is decoded is encoded to the same bytes", 300, ({ pick, list, int }) => {
  const bytes = Uint8Array.from([...bytesOf(pick(KNOWN)[2]), ...list(0, 4, () => int(1, 255))]);
  const decoded = decodeText(bytes);
  assertEquals(encodeText(decoded.text, decoded), bytes);
});

scenario("a move keeps a legacy file's bytes, and doubt about its letters is named", PROJECT, async (box) => {
  box.write({ [`${PLANNING}/epics.md`]: "## Epic 1: A\n### Story 1.1: One\n", [`${IMPLEMENTATION}/1-1-one.md`]: "" });
  const path = box.path(`${IMPLEMENTATION}/1-1-one.md`);
  for (const hex of [...KNOWN.map(([, , hex]) => hex), OTHERS[0]]) {
    Deno.writeFileSync(path, bytesOf(hex, "Status: backlog\n\n", "\n"));
    const { stderr } = await box.ok("story set 1.1 blocked");
    assertEquals(Deno.readFileSync(path), bytesOf(hex, "Status: blocked\n\n", "\n"));
    if (hex === OTHERS[0]) assertStringIncludes(stderr, "Save it as UTF-8");
    else assertEquals(stderr, "");
  }
});
