# shellcheck shell=bash
# Sourced by the other scripts: where things are cached, and how to compile for the browser.
#
#   REFUTE_CACHE  tools and build output (default: ~/.cache/refute)
#   REFUTE_WASM   `rustup` or `debian`: whose Rust compiles for the browser (default: what
#                 scripts/setup found)

REFUTE_ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export REFUTE_ROOT
export REFUTE_CACHE=${REFUTE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/refute}
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$REFUTE_CACHE/native}
export REFUTE_VENV=$REFUTE_CACHE/python
export PATH=$REFUTE_CACHE/tools/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

have() { command -v "$1" >/dev/null; }

at_least() { [[ $(printf '%s\n' "$1" "$2" | sort -V | sed -n 1p) == "$2" ]]; }

node_versions() { sed -n 's/^ *"node": "\(.*\)"/\1/p' "$REFUTE_ROOT/package.json"; }

# Whether this version is in one of those ranges, each of which is like ^20.19.0 or >=24.0.0.
is_supported_node() {
  local range
  for range in $(node_versions | tr -d '|'); do
    [[ $range == '>='* || $range == "^${1%%.*}."* ]] && at_least "$1" "${range##*[=^]}" && return
  done
  return 1
}

wasm_route() {
  echo "${REFUTE_WASM:-$(cat "$REFUTE_CACHE/wasm-route" 2>/dev/null)}"
}

# Scryer depends on `ring`, which has C in it. Apple's clang cannot compile for the browser.
wasm_clang() {
  local clang
  for clang in clang clang-22 /opt/homebrew/opt/llvm/bin/clang /usr/local/opt/llvm/bin/clang; do
    if [[ $("$clang" --print-targets 2>/dev/null) == *wasm32* ]] &&
      command -v "$("$clang" -print-prog-name=llvm-ar)" >/dev/null; then
      echo "$clang"
      return
    fi
  done
  return 1
}

# Runs a command with the toolchain and the target directory for the browser.
wasm() (
  export CARGO_TARGET_DIR=$REFUTE_CACHE/wasm
  # Flags meant for this machine would replace ours for the browser.
  unset RUSTFLAGS
  if [[ $(wasm_route) == debian ]]; then
    # Debian ships the standard library for this target as source only.
    export PATH=$REFUTE_CACHE/tools/bin:/usr/bin:$PATH
    export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort
    export CC_wasm32_unknown_unknown=clang-22 AR_wasm32_unknown_unknown=llvm-ar-22
  elif clang=$(wasm_clang); then
    AR_wasm32_unknown_unknown=$("$clang" -print-prog-name=llvm-ar)
    export CC_wasm32_unknown_unknown=$clang AR_wasm32_unknown_unknown
  fi
  "$@"
)

# write_archive ARCHIVE FOLDER packs FOLDER/refute. COPYFILE_DISABLE keeps macOS from adding `._` files.
write_archive() { COPYFILE_DISABLE=1 tar -czf "$1" -C "$2" refute; }
