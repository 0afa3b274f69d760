name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  build:
    runs-on: ubuntu-24.04
    env:
      TROUPE_STD: jsr
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.7.11
      - name: The tag names the version in deno.json
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
      - run: >-
          scripts/task release --output release
          --url "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME"
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: release
          if-no-files-found: error

  try:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: release
      - if: runner.os != 'Windows'
        run: sh release/install.sh --from release --to bin
      - if: runner.os == 'Windows'
        shell: powershell
        run: powershell -ExecutionPolicy Bypass -File release/install.ps1 -From release -To bin
      - name: Use the installed binary
        run: |
          export PATH="$PWD/bin:$PATH"
          troupe --version --json | jq -e '.std == "jsr" and .runtime == "deno-download"'
          mkdir project && cd project
          troupe install --yes --tools claude-code
          troupe activate bmad-quick-dev
          printf '## Epic 1: Beds\n\n### Story 1.1: Dig\n' > epics.md
          troupe sprint plan --epic-file epics.md
          troupe sprint set 1.1 in-progress
          troupe doctor
      - name: Complete a command in PowerShell
        if: runner.os == 'Windows'
        shell: powershell
        run: |
          $env:Path = "$PWD\bin;$env:Path"
          troupe completions powershell | Out-String | Invoke-Expression
          $found = (TabExpansion2 'troupe acti' 11).CompletionMatches.CompletionText
          if ("$found" -ne 'activate') { throw "Completed to: $found" }

  publish:
    needs: [test, try]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: release
      - run: gh release create "$GITHUB_REF_NAME" release/* --verify-tag --generate-notes
