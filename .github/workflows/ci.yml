name: CI

on:
  push:
    branches: ["**"]
  pull_request:
  workflow_call:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, deno: 2.7.11, std: jsr }
          - { os: macos-15, deno: 2.7.11, std: jsr }
          - { os: windows-2025, deno: 2.7.11, std: jsr }
          - { os: ubuntu-24.04, deno: 2.7.11, std: mirror }
          - { os: ubuntu-24.04, deno: 2.9.6, std: jsr }
    runs-on: ${{ matrix.os }}
    env:
      TROUPE_DENO_VERSION: ${{ matrix.deno }}
      TROUPE_STD: ${{ matrix.std }}
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ matrix.deno }}
      - name: Let the test of the scratch image use unshare
        if: runner.os == 'Linux'
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: scripts/task test

  tools:
    runs-on: ubuntu-24.04
    env:
      TROUPE_STD: jsr
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.7.11
      - name: Let the tests take the network away
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: scripts/task test:tools

  check:
    runs-on: ubuntu-24.04
    env:
      TROUPE_STD: jsr
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.7.11
      - run: scripts/task check
      - name: Build and run the scratch image
        run: |
          scripts/task image
          docker build -t troupe -f Dockerfile dist/image
          docker run --rm --network none troupe install --yes --tools claude-code
