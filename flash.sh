#!/bin/sh
# Installs, builds, and flashes the DK. Takes the options of `pierhead flash`: try --help.
set -eu

root=$(dirname -- "$0")
if ! command -v npm >/dev/null; then
  echo "flash.sh: Node.js 20.19 or later is needed: https://nodejs.org" >&2
  exit 1
fi
echo "Installing and building"
(cd -- "$root" && npm run --silent setup)
exec node "$root/dist/cli.js" flash "$@"
