export const PAGE_TEMPLATE = `<!doctype html>
<html>
<head>
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
{toc}
<main>
<header>{fields}</header>
{content}
</main>
</body>
</html>
`;

export const PAGE_STYLE = `
:root {
  color-scheme: light dark;
  --paper: #fdfcfa; --ink: #1f2430; --quiet: #5b6373; --line: #dfdcd5; --tint: #f3f1ec; --accent: #1d5c96;
}
@media screen and (prefers-color-scheme: dark) {
  :root { --paper: #16191f; --ink: #e4e6eb; --quiet: #9ea6b5; --line: #323845; --tint: #1f242d; --accent: #85b8ec; }
}
* { box-sizing: border-box; }
body {
  display: flex; justify-content: center; align-items: flex-start; gap: 3.5rem; margin: 0; padding: 3rem 1.5rem 6rem;
  background: var(--paper); color: var(--ink); font: 1rem/1.6 system-ui, "Segoe UI", sans-serif;
}
main { flex: 0 1 50rem; min-width: 0; overflow-wrap: break-word; }
nav { flex: 0 0 13rem; position: sticky; top: 3rem; max-height: 85vh; overflow-y: auto; font-size: .875rem; }
nav a { display: block; padding: .3rem .9rem; border-left: 2px solid var(--line); color: var(--quiet); }
nav a:hover { border-color: var(--accent); color: var(--accent); }
nav a { text-decoration: none; }
header { display: flex; flex-wrap: wrap; align-items: center; gap: .5rem 1.25rem; color: var(--quiet); }
.field { font-size: .85rem; }
.stamp { padding: .2rem .8rem; border: 2px solid; border-radius: .4rem; color: var(--accent); font-size: .85rem; }
.stamp b { font-size: 1.1rem; letter-spacing: .06em; text-transform: uppercase; }
h1, h2, h3, h4, h5, h6 { margin: 1.8em 0 .5em; line-height: 1.25; scroll-margin-top: 1.5rem; }
h1 { margin-top: .6em; font-size: 2.1rem; letter-spacing: -.02em; }
h2 { padding-bottom: .3em; border-bottom: 1px solid var(--line); font-size: 1.4rem; }
h3 { font-size: 1.12rem; }
a { color: var(--accent); text-underline-offset: .15em; }
ul, ol { padding-left: 1.5rem; }
li > p, li > ul, li > ol { margin: .25rem 0; }
li::marker, .note { color: var(--quiet); }
.task { list-style: none; }
.task > input { float: left; margin: .4rem 0 0 -1.4rem; }
.note { font-size: .875rem; }
blockquote { margin: 1.25rem 0; padding: .1rem 1.1rem; border-left: 3px solid var(--accent); background: var(--tint); }
code { padding: .1em .35em; border-radius: .25rem; background: var(--tint); font: .875em ui-monospace, monospace; }
pre { padding: .9rem 1.1rem; border: 1px solid var(--line); border-radius: .5rem; background: var(--tint); }
pre, .table { margin: 1.25rem 0; overflow-x: auto; }
pre code { padding: 0; }
pre[data-language]::before { content: attr(data-language); float: right; color: var(--quiet); font-size: .75rem; }
table { width: 100%; border-collapse: collapse; font-size: .925rem; }
th, td { padding: .5rem .75rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { background: var(--tint); }
.center { text-align: center; }
.right { text-align: right; font-variant-numeric: tabular-nums; }
img { max-width: 100%; }
hr { margin: 2rem 0; border: 0; border-top: 1px solid var(--line); }
@media (max-width: 62rem) { nav { display: none; } body { padding-top: 1.5rem; } }
@media print {
  nav { display: none; }
  body { display: block; padding: 0; background: none; }
  pre { white-space: pre-wrap; }
  h2, h3 { break-after: avoid; }
}
`;
