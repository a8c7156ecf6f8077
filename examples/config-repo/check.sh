#!/bin/sh
# Fails when a stored selection no longer keeps its model's rules on today's data.
cd "$(dirname "$0")" || exit 2
status=0
for model in models/*.toml; do
  faircov check "$model" "results/$(basename "$model" .toml).json" || status=1
  echo
done
exit $status
