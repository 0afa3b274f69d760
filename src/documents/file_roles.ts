// What a file's path says about it.

import { basename, extname } from "node:path";

const EXTENSIONS: Record<string, string> = {
  "C": "c h",
  "C#": "cs cshtml razor",
  "C++": "cc cpp cxx hh hpp hxx ino",
  "Clojure": "clj cljs cljc",
  "COBOL": "cbl cob",
  "CSS": "css scss sass less",
  "Dart": "dart",
  "Elixir": "ex exs heex",
  "Erlang": "erl hrl",
  "F#": "fs fsx",
  "Fortran": "f f90 f95",
  "GDScript": "gd",
  "Go": "go",
  "GraphQL": "graphql gql",
  "Groovy": "groovy gradle",
  "Haskell": "hs",
  "HTML": "html htm astro erb hbs",
  "Java": "java",
  "JavaScript": "js jsx mjs cjs",
  "JSON": "json jsonc",
  "Julia": "jl",
  "Jupyter": "ipynb",
  "Kotlin": "kt kts",
  "Lua": "lua",
  "Markdown": "md markdown mdx",
  "Nix": "nix",
  "Objective-C": "m mm",
  "OCaml": "ml mli",
  "Perl": "pl pm",
  "PHP": "php",
  "PowerShell": "ps1 psm1",
  "Protocol Buffers": "proto",
  "Python": "py pyi",
  "R": "r",
  "Ruby": "rb rake",
  "Rust": "rs",
  "Scala": "scala sbt",
  "Shell": "sh bash zsh fish bat cmd",
  "Solidity": "sol",
  "SQL": "sql",
  "Svelte": "svelte",
  "Swift": "swift",
  "Terraform": "tf hcl",
  "TOML": "toml",
  "TypeScript": "ts tsx mts cts",
  "Visual Basic": "vb",
  "Vue": "vue",
  "XML": "xml xaml",
  "YAML": "yaml yml",
  "Zig": "zig",
};
const LANGUAGES = new Map(
  Object.entries(EXTENSIONS).flatMap(([language, list]) => list.split(" ").map((end) => [`.${end}`, language])),
);

const MANIFESTS = [
  "(?:package|composer|vcpkg)\\.json|deno\\.jsonc?|(?:pyproject|Cargo)\\.toml|(?:pnpm-workspace|pubspec|Chart)\\.yaml",
  "go\\.(?:mod|work)|setup\\.(?:py|cfg)|requirements[\\w-]*\\.txt|(?:Pip|Gem|Pod|Make|Docker|Container|just)file",
  "pom\\.xml|(?:build|settings)\\.gradle(?:\\.kts)?|build\\.(?:sbt|zig)|CMakeLists\\.txt|meson\\.build|MODULE\\.bazel",
  "mix\\.exs|Package\\.swift|flake\\.nix|project\\.godot|(?:docker-)?compose\\.ya?ml",
  "[^/]+\\.(?:csproj|fsproj|sln|gemspec|cabal)",
];

/** What a file is for. Each pattern is tried on a relative path with forward slashes. */
export const FILE_ROLES = {
  manifests: new RegExp(`(?:^|/)(?:${MANIFESTS.join("|")})$`),
  tests: /(?:^|\/)(?:[Tt]ests?|__tests__|spec|e2e)\/|(?:^|\/)test_[^/]+$|(?:[._](?:test|spec)|[a-z]Tests?)\.\w+$/,
  ci:
    /^\.(?:github\/workflows|(?:gitea|forgejo)\/workflows|circleci|buildkite|woodpecker|ci)\/|^(?:Jenkinsfile|(?:\.(?:gitlab-ci|travis|drone)|(?:azure|bitbucket)-pipelines)\.ya?ml)$/,
  docs: /\.(?:md|markdown|mdx|rst|adoc)$|(?:^|\/)(?:README|CONTRIBUTING|CHANGELOG)(?:\.txt)?$/i,
};

/** The language of a file. Lock files and minified bundles have none, since people did not write them. */
export function languageOf(path: string): string | undefined {
  if (/[-.]lock\.(?:json|yaml)$|\.min\.(?:js|css)$/.test(basename(path))) return undefined;
  return LANGUAGES.get(extname(path).toLowerCase());
}
