// The style and the script of the picker page.

export const PICKER_STYLE = `
:root { color-scheme: light dark; font: 16px/1.4 system-ui, sans-serif; --line: #8886; --accent: #2563eb; }
* { box-sizing: border-box; accent-color: var(--accent); }
[hidden] { display: none !important; }
body { display: grid; gap: 2rem; max-width: 90rem; margin: 0 auto; padding: 1rem; }
h2, legend { font-size: 1.1rem; font-weight: 600; }
legend { padding: 0 0 .5rem; }
legend::first-letter { text-transform: uppercase; }
fieldset { display: grid; grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr)); gap: .5rem;
  margin: 1.5rem 0; padding: 0; border: 0; }
fieldset label { padding: .75rem; border: 1px solid var(--line); border-radius: .5rem; cursor: pointer;
  overflow-wrap: anywhere; }
fieldset label:has(:checked) { border-color: var(--accent); background: #2563eb22; }
fieldset span { display: block; margin-top: .25rem; font-size: .9rem; }
input, textarea, button { font: inherit; }
button, #search, #prompt { padding: .5rem .75rem; }
#search, #prompt { width: 100%; }
#prompt { height: 40vh; font-size: .85rem; }
#copy { border: 0; border-radius: .5rem; background: var(--accent); color: white; cursor: pointer; }
.counter { display: flex; justify-content: space-between; margin-bottom: .5rem; }
.counter input { width: 4rem; }
@media (min-width: 55rem) {
  body { grid-template-columns: 1fr 22rem; }
  aside { position: sticky; top: 0; align-self: start; max-height: 100vh; overflow: auto; }
}
`;

/** The skill looks for "Facilitation mode:", "(random pick)", "invent N" and "you choose N" in the prompt. */
export const PICKER_SCRIPT = String.raw`
const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const count = (id) => Math.max(0, Math.floor(Number(one("#" + id).value)));
const categoryOf = (box) => box.closest("fieldset").querySelector("legend").textContent;
let shuffled = [];

function describe(box) {
  const [name, description] = ["b", "span"].map((tag) => box.parentElement.querySelector(tag).textContent);
  return "- " + name + " [" + categoryOf(box) + "]: " + description.replace(/\s+/g, " ");
}

function showPrompt() {
  const lines = all("[name=technique]:checked").map(describe);
  for (const box of shuffled.filter((box) => !box.checked).slice(0, count("random"))) {
    lines.push(describe(box) + " (random pick)");
  }
  for (const box of all("[name=invention]:checked")) {
    lines.push("- invent 1 new technique in the spirit of " + categoryOf(box));
  }
  if (count("invent")) lines.push("- invent " + count("invent"));
  if (count("choose")) lines.push("- you choose " + count("choose"));
  if (!lines.length) lines.push("- you choose 3");
  const mode = "Facilitation mode: " + one("[name=mode]:checked").value;
  one("#prompt").value = [mode, "", "Techniques:", ...lines].join("\n");
  one("#status").textContent = "";
}

function shuffle() {
  shuffled = all("[name=technique]").map((box) => ({ box, rank: Math.random() }))
    .sort((a, b) => a.rank - b.rank).map(({ box }) => box);
  showPrompt();
}

function search() {
  const wanted = one("#search").value.trim().toLowerCase();
  for (const box of all(".category input")) {
    box.parentElement.hidden = !(categoryOf(box) + box.parentElement.textContent).toLowerCase().includes(wanted);
  }
  for (const group of all(".category")) group.hidden = !group.querySelector("label:not([hidden])");
}

async function copy() {
  one("#prompt").select();
  try {
    await navigator.clipboard.writeText(one("#prompt").value);
    one("#status").textContent = "Copied. Paste it into your chat.";
  } catch {
    one("#status").textContent = "The browser would not copy it. The text is selected: copy it yourself.";
  }
}

document.addEventListener("input", showPrompt);
one("#search").addEventListener("input", search);
one("#redraw").addEventListener("click", shuffle);
one("#copy").addEventListener("click", copy);
shuffle();
`;
