#!/usr/bin/env bash
# Usage: manual.sh LAYERS.TSV SOURCE_DIR
# shellcheck disable=SC2016 # the backticks are Markdown
set -euo pipefail

echo "The layers and their links, in the build (<) and in docs/architecture.md (>):"
diff <(cut -f 1,3 "$1") <(awk -F ' *[|] *' '/^## /{ within = $0 == "## Layers" }
    within && $3 ~ /^`/ { gsub(/[`,]/, ""); print $3 "\t" $4 }' "$2/docs/architecture.md")

echo "The public headers, in the build (<) and in docs/library.md (>):"
diff <(grep -oE '[a-z_/]+[.]hpp' "$2/cmake/PublicHeaders.cmake" | sort) \
    <(sed -n '/^## The public headers/,/^## /p' "$2/docs/library.md" | grep '^| `' |
        cut -d '|' -f 2 | grep -oE '[a-z_/]+[.]hpp' | sort)
