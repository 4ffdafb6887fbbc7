#!/bin/bash
# Builds what the package ships. npm runs this when it packs, and when it installs from a git URL.
set -euo pipefail

# A fresh clone has no build tools yet. The outer npm's options are inherited, and must not reach this install.
if [ ! -e node_modules/.bin/tsx ]; then
  npm ci --global=false --prefix . --dry-run=false --include=dev --ignore-scripts --no-audit --no-fund >&2
fi
npm run build
tsc -p tsconfig.types.json
