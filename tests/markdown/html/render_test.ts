import { assert, assertEquals } from "@std/assert";
import { HtmlRenderer } from "../../../src/markdown/html/render.ts";
import { property } from "../../helpers/random.ts";

const PLACES = { link: (destination) => destination, image: () => undefined };
const render = (text) =>
  new HtmlRenderer().render(text, PLACES).replaceAll(' rel="noreferrer"', "").replaceAll("\n", "");

for (
  const [markdown, html] of [
    ["**a *b***, ***c** d* ~~e~~", "<p><strong>a <em>b</em></strong>, <em><strong>c</strong> d</em> <del>e</del></p>"],
    ["snake_case_name, 2 * 3 * 4, \\*a\\*", "<p>snake_case_name, 2 * 3 * 4, *a*</p>"],
    ["**`a*b`** <b>c</b><!-- d -->", "<p><strong><code>a*b</code></strong> &lt;b&gt;c&lt;/b&gt;</p>"],
    ["[a][b] [1] [c](d_(e) 'f')\n\n[b]: g.md", '<p><a href="g.md">a</a> [1] <a href="d_(e)">c</a></p>'],
    ["(https://a.test/b_c).", '<p>(<a href="https://a.test/b_c">https://a.test/b_c</a>).</p>'],
    ["**A:** b\n**C:** d", "<p><strong>A:</strong> b<br><strong>C:</strong> d</p>"],
    ["A\n===\n## A", '<h1 id="a">A</h1><h2 id="a-1">A</h2>'],
    ["3. a\n  - b\nc\n4. d", '<ol start="3"><li><p>a</p><ul><li><p>bc</p></li></ul></li><li><p>d</p></li></ol>'],
    ["- [x] a", '<ul><li class="task"><input type="checkbox" disabled checked><p>a</p></li></ul>'],
    ["- ```ts\n  <a>\n  ```", '<ul><li><pre data-language="ts"><code>&lt;a&gt;</code></pre></li></ul>'],
    ["> a\n\n---\n\n    b", "<blockquote><p>a</p></blockquote><hr><pre><code>b</code></pre>"],
    ["[Owner]: Ada", "<p>[Owner]: Ada</p>"],
    ["```\n\ta\n```\n- b\n\t- c", "<pre><code>\ta</code></pre><ul><li><p>b</p><ul><li><p>c</p></li></ul></li></ul>"],
    ["<!-- a\nb", "<p>&lt;!-- ab</p>"],
    [
      "a | b\n--|--:\n`c\\|d` | e<br>f",
      '<div class="table"><table><thead><tr><th>a</th><th class="right">b</th></tr></thead>' +
      '<tbody><tr><td><code>c|d</code></td><td class="right">e<br>f</td></tr></tbody></table></div>',
    ],
  ]
) {
  Deno.test(`Markdown as HTML: ${JSON.stringify(markdown)}`, () => assertEquals(render(markdown), html));
}

const MARKS = [
  "<script>",
  '"',
  "](",
  ")",
  "[",
  "![",
  "**",
  "*",
  "_",
  "`",
  "\n- ",
  "\n> ",
  "\n|-|\n",
  "http://a",
  "[^a]",
];
const OWN_TAG = /<(\/?)(\w+)(?: (?:href|rel|id|class|start|type|data-language)="[^"<>]*"| disabled| checked)*>/g;

property("any text gives only our own tags, properly nested", 500, (random) => {
  const html = render(random.list(0, 30, () => random.pick(MARKS) + random.text(2)).join(""));
  assert(!/[<>"]/.test(html.replace(OWN_TAG, "")) && !html.includes("<script"), html);
  const open = [];
  for (const [, closes, name] of html.matchAll(OWN_TAG)) {
    if (closes) assertEquals(open.pop(), name, html);
    else if (!["br", "hr", "input"].includes(name)) open.push(name);
  }
  assertEquals(open, [], html);
});
