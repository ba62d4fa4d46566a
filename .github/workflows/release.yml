# Builds each system's VSIX on that system, tests the server inside it there, and on a tag drafts
# a release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: universal, runner: ubuntu-24.04 }
          - { target: linux-x64, runner: ubuntu-24.04 }
          - { target: linux-arm64, runner: ubuntu-24.04-arm }
          - { target: darwin-arm64, runner: macos-15 }
          - { target: darwin-x64, runner: macos-15-intel }
          - { target: win32-x64, runner: windows-2025 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - name: Keep line ends as they were committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - uses: astral-sh/setup-uv@v7
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: uv run --no-project --python 3.12 release/build.py --target "$TARGET"
      - name: Test the server inside the VSIX
        if: matrix.target != 'universal'
        run: |
          cp dist/*.vsix clients/vscode
          uv run --python 3.12 --extra dev pytest tests/editors/test_standalone.py
      - uses: actions/upload-artifact@v5
        with:
          name: ${{ matrix.target }}
          # Every job builds the same wheel and sdist, so one of them hands those on.
          path: ${{ matrix.target == 'universal' && 'dist/whichword*' || 'dist/*.vsix' }}
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v6
        with:
          merge-multiple: true
      - run: sha256sum whichword* >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" whichword* SHA256SUMS --draft --verify-tag
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
