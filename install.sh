#!/bin/sh
# Set xl-masonry up for this user, on Linux or macOS. It can be run again.
# PIP_INDEX_URL selects a package mirror. Without Python 3.11 or later, uv fetches one.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
case $(uname) in
Darwin) base="$HOME/Library/Application Support/xl-masonry" ;;
*) base="${XDG_DATA_HOME:-$HOME/.local/share}/xl-masonry" ;;
esac
venv="$base/venv"

is_recent() { "$1" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; }

make_environment() {
    for python in python3 python3.13 python3.12 python3.11; do
        if is_recent "$python" && "$python" -m venv --clear "$venv"; then return; fi
    done
    if ! uv=$(command -v uv); then
        echo "Fetching uv, which fetches Python ..."
        curl -fLsS https://astral.sh/uv/install.sh | UV_UNMANAGED_INSTALL="$base/uv" sh
        uv="$base/uv/uv"
    fi
    if [ -n "${PIP_INDEX_URL:-}" ]; then export UV_DEFAULT_INDEX="$PIP_INDEX_URL"; fi
    rm -rf "$venv"
    UV_PYTHON_INSTALL_DIR="$base/python" "$uv" venv --seed --python 3.12 "$venv"
}

is_recent "$venv/bin/python" && "$venv/bin/python" -m pip --version >/dev/null 2>&1 || make_environment
"$venv/bin/python" -m pip install --quiet --disable-pip-version-check "$here"
"$venv/bin/python" -m xl_masonry install "$@"
echo "The command is $venv/bin/xl-masonry"
