# Pushing a tag such as v0.2.0 attaches the site, the command-line tool and the Python wheels to a draft release.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  site:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: rustup update stable && rustup default stable
      - run: scripts/pack
      - uses: actions/upload-artifact@v7
        with:
          name: site
          path: refute-site.tar.gz

  cli:
    strategy:
      matrix:
        # A binary needs a C library as new as its builder's, so Linux builds on Debian 12.
        include:
          - { name: linux-x86_64, runner: ubuntu-latest, container: "rust:1-bookworm" }
          - { name: linux-aarch64, runner: ubuntu-24.04-arm, container: "rust:1-bookworm" }
          - { name: macos-aarch64, runner: macos-latest, container: "" }
          - { name: macos-x86_64, runner: macos-15-intel, container: "" }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    timeout-minutes: 60
    env:
      MACOSX_DEPLOYMENT_TARGET: "12.0"
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: rustup update stable && rustup default stable
      - run: scripts/pack-cli refute-${{ matrix.name }}.tar.gz
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.name }}
          path: refute-${{ matrix.name }}.tar.gz

  wheels:
    strategy:
      matrix:
        include:
          - { name: linux-x86_64, runner: ubuntu-latest }
          - { name: linux-aarch64, runner: ubuntu-24.04-arm }
          - { name: macos-aarch64, runner: macos-latest }
          - { name: macos-x86_64, runner: macos-15-intel }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    env:
      MACOSX_DEPLOYMENT_TARGET: "12.0"
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - uses: actions/setup-python@v6
        with:
          python-version: "3.10"
      - run: rustup update stable && rustup default stable
      - run: scripts/notices crates/python python
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --manifest-path crates/python/Cargo.toml --out wheels
          manylinux: "2_28"
          rust-toolchain: stable
      # What is packed must learn, on the system that it is packed for.
      - run: |
          pip install wheels/*.whl
          python -c 'import refute; assert refute.learn("examples/last", check=True).status == "optimal"'
      - uses: actions/upload-artifact@v7
        with:
          name: wheel-${{ matrix.name }}
          path: wheels/*.whl

  release:
    needs: [site, cli, wheels]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: sha256sum refute-*.tar.gz refute-*.whl >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes refute-*.tar.gz refute-*.whl SHA256SUMS
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
