#!/usr/bin/env bash
# Gets its flags, help and prompts from options.yaml. Try it with --help, or with no arguments.
# shellcheck disable=SC2154 # The eval sets the variables.
set -euo pipefail

# The `||` covers what belt cannot report itself: that it is missing, or was killed.
eval "$(belt -f "$(dirname "$0")/options.yaml" --print sh "$@" || echo "exit $?")"

archive="${into:-.}/$(basename "$(cd -- "$source" && pwd)").$format"
if [[ -e $archive && $force == false ]]; then
  belt ask confirm "Replace $archive?" --default no || exit
fi

flags=(-c -f "$archive")
if [[ $format == tar.gz ]]; then flags+=(-z); fi
# A list has one item a line.
while IFS= read -r pattern; do
  if [[ $pattern ]]; then flags+=("--exclude=$pattern"); fi
done <<< "$exclude"

belt show spin --title "Packing $source" -- tar "${flags[@]}" -C "$source" .
belt show success "Wrote $archive"
