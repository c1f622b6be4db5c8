#!/bin/sh
# Cluster the characters of Les Misérables, and prove and confirm the answers.
set -eu
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cp "$(dirname "$0")/lesmis.txt" "$folder"
cd "$folder"

show() {
  printf '\n$ %s\n' "$*"
  "$@"
}

show pqpart optimise lesmis.txt -p 16 --exact --certificate best.json
show pqpart verify lesmis.txt best.json -p 16 --strict
show pqpart solve lesmis.txt -p 8 --confirm --certificate proof.json
show pqpart verify lesmis.txt proof.json -p 8 --strict
