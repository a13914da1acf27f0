# shellcheck shell=bash
# Sourced by scripts/setup: installs Trunk and wasm-bindgen, prebuilt where a checked binary can be had.

TRUNK_VERSION=0.21.14
TOOLS=$REFUTE_CACHE/tools
RELEASES=https://github.com

has_version() { [[ $("$1" --version 2>/dev/null) == *" $2" ]]; }

fetch() { curl --fail --silent --location --connect-timeout 10 --max-time 300 "$@"; }

sha256() { if have sha256sum; then sha256sum; else shasum -a 256; fi | cut -d' ' -f1; }

platform() {
  local machine
  machine=$(uname -m | sed s/arm64/aarch64/)
  case $(uname) in
    Darwin) echo "$machine-apple-darwin" ;;
    Linux) echo "$machine-unknown-linux-musl" ;;
  esac
}

# download TOOL URL SHA256: takes the program TOOL out of an archive, if the archive has that hash.
download() (
  [[ $3 ]] || exit 1
  folder=$(mktemp -d)
  trap 'rm -rf "$folder"' EXIT
  fetch --output "$folder/archive" "$2" || exit 1
  if [[ $(sha256 <"$folder/archive") != "$3" ]]; then
    echo "setup: $2 does not have the expected hash, so it is not used." >&2
    exit 1
  fi
  tar -xzf "$folder/archive" -C "$folder" &&
    find "$folder" -type f -name "$1" -exec mv -f {} "$TOOLS/bin/" \;
)

download_trunk() {
  local hash=
  case $(platform) in
    x86_64-unknown-linux-musl) hash=a67f4054b249fe9acc5fabc25de1aebf19783aca3ad6ff64bf34d7da44d0ea20 ;;
    aarch64-unknown-linux-musl) hash=e8e2a2bb423ce6702ab9f4f02f8c9ae99d790f0301f7634e986b2dd8706019cc ;;
    x86_64-apple-darwin) hash=f1ba0e3bbe24e0ae219c6d22c33e24e2825c1608dd27c2556e323495110f1a95 ;;
    aarch64-apple-darwin) hash=764e299dd50d89442a4e96a236349f57961984b701e74d3dbdb39cd1c9f5101e ;;
  esac
  download trunk "$RELEASES/trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk-$(platform).tar.gz" "$hash"
}

# Its version follows Cargo.toml, so the hash is the one published with the release.
download_bindgen() {
  local url
  url=$RELEASES/wasm-bindgen/wasm-bindgen/releases/download/$1/wasm-bindgen-$1-$(platform).tar.gz
  url=${url/aarch64-unknown-linux-musl/aarch64-unknown-linux-gnu}
  download wasm-bindgen "$url" "$(fetch "$url.sha256sum" | cut -d' ' -f1)"
}

trunk_from_conda_forge() {
  have micromamba &&
    micromamba create --yes --quiet --prefix "$TOOLS/conda" --channel conda-forge "trunk=$TRUNK_VERSION" &&
    ln -sf "$TOOLS/conda/bin/trunk" "$TOOLS/bin/trunk"
}

# The tools run for seconds but compile for minutes, so they are barely optimised.
compile() {
  echo "setup: no prebuilt $1 could be had, so it is compiled."
  CARGO_TARGET_DIR=$TOOLS/build CARGO_PROFILE_DEV_DEBUG=0 \
    CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_LTO=off \
    CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    cargo install --force --no-default-features --root "$TOOLS" "$@"
  rm -rf "$TOOLS/build"
}

set_up_trunk() {
  local route
  for route in true download_trunk trunk_from_conda_forge; do
    if $route && has_version trunk $TRUNK_VERSION; then return; fi
  done
  compile trunk --version $TRUNK_VERSION --debug --locked --features rustls
}

set_up_bindgen() {
  local version route
  version=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)
  for route in true download_bindgen; do
    if $route "$version" && has_version wasm-bindgen "$version"; then return; fi
  done
  [[ $(uname) == Darwin ]] || pkg-config openssl 2>/dev/null ||
    install "pkg-config libssl-dev" "pkgconf openssl" "pkgconf openssl-devel"
  compile wasm-bindgen-cli --version "$version" --bin wasm-bindgen --features native-tls
}

set_up_tools() {
  mkdir -p "$TOOLS/bin"
  set_up_trunk
  set_up_bindgen
}
