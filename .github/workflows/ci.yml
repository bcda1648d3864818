name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  DENO_VERSION: 2.9.6

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run

  cliffy:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - run: cd src/cliffy && deno task test
        env:
          CLIFFY_NO_SKIP: "1"
      - run: cd src/cliffy && deno task compile && ../../dist/notes --help

  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - name: Build every target
        run: |
          flags=(--address "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/latest/download")
          if [ -f CHANGELOG.md ]; then flags+=(--notes CHANGELOG.md); fi
          deno task release "${flags[@]}"
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: dist/release

  # The very files that are published, each on its own platform.
  smoke:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, file: belt-x86_64-unknown-linux-gnu }
          - { os: ubuntu-24.04-arm, file: belt-aarch64-unknown-linux-gnu }
          - { os: macos-15-intel, file: belt-x86_64-apple-darwin }
          - { os: macos-latest, file: belt-aarch64-apple-darwin }
          - { os: windows-latest, file: belt-x86_64-pc-windows-msvc.exe }
    runs-on: ${{ matrix.os }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: dist/release
      - run: chmod +x dist/release/${{ matrix.file }}
      - run: deno task smoke dist/release/${{ matrix.file }}
      - name: Test an offline executable too
        if: runner.os == 'macOS'
        run: deno task smoke

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [check, cliffy, smoke]
    runs-on: ubuntu-latest
    permissions:
      contents: write
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - name: Check the tag against the version
        run: |
          version=$(jq -r .version deno.json)
          [ "$GITHUB_REF_NAME" = "v$version" ] || { echo "deno.json has $version, so tag v$version" >&2; exit 1; }
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: dist/release
      - run: deno task publish
      - run: cd src/cliffy && deno publish
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes dist/release/*
        env:
          GH_TOKEN: ${{ github.token }}
