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
        with:
          # The upgrade test builds the first release from its commit.
          fetch-depth: 0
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
      - name: Build every target, as both kinds of release
        run: |
          flags=(--address "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/latest/download")
          if [ -f CHANGELOG.md ]; then flags+=(--notes CHANGELOG.md); fi
          deno task release "${flags[@]}" -o dist/compiled

          for target in {x86_64,aarch64}-{unknown-linux-gnu,apple-darwin}; do targets+=(--target "$target"); done
          deno task release "${flags[@]}" -o dist/offline --offline "${targets[@]}"
          deno task release "${flags[@]}" -o dist/offline --append --target x86_64-pc-windows-msvc
      - uses: actions/upload-artifact@v4
        with:
          name: compiled
          path: dist/compiled
      - uses: actions/upload-artifact@v4
        with:
          name: offline
          path: dist/offline

  # The very files that are published, each on its own platform.
  smoke:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        kind: [compiled, offline]
        platform:
          - { os: ubuntu-latest, file: belt-x86_64-unknown-linux-gnu }
          - { os: ubuntu-24.04-arm, file: belt-aarch64-unknown-linux-gnu }
          - { os: macos-15-intel, file: belt-x86_64-apple-darwin }
          - { os: macos-latest, file: belt-aarch64-apple-darwin }
          - { os: windows-latest, file: belt-x86_64-pc-windows-msvc.exe }
    runs-on: ${{ matrix.platform.os }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - uses: actions/download-artifact@v4
        with:
          name: ${{ matrix.kind }}
          path: dist/release
      - run: chmod +x dist/release/${{ matrix.platform.file }}
      - run: deno task smoke dist/release/${{ matrix.platform.file }}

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
          # Set the repository variable to "offline" to publish that kind.
          name: ${{ vars.RELEASE_KIND || 'compiled' }}
          path: dist/release
      - run: deno task publish
      - run: cd src/cliffy && deno publish
      - name: Publish the executables
        run: |
          flags=(--verify-tag --generate-notes)
          # A pre-release never becomes "latest", which is where self upgrade and install.sh look.
          if [[ ${GITHUB_REF_NAME%%+*} == *-* ]]; then flags+=(--prerelease --latest=false); fi
          gh release create "$GITHUB_REF_NAME" "${flags[@]}" dist/release/*
        env:
          GH_TOKEN: ${{ github.token }}
