#!/bin/sh
# Build a home from cron: silent on success, and on failure the build's own messages and exit status.
#
#   scheduled-build.sh [HOME]
#
# RULEBOOK names the command, since cron's PATH is short. Each run leaves its summary, its messages and, if dbt ran,
# dbt's results in HOME/logs/builds/, for KEEP_DAYS days.
set -eu

home=$(CDPATH='' cd -- "${1:-${RULEBOOK_HOME:-.}}" && pwd)
checkout="$(dirname -- "$0")/../.venv/bin/rulebook"
if [ -x "$checkout" ]; then : "${RULEBOOK:=$checkout}"; else : "${RULEBOOK:=rulebook}"; fi

run="$home/logs/builds/$(date -u +%Y%m%dT%H%M%SZ)-$$"
mkdir -p "$run"
touch "$run/started"

status=0
"$RULEBOOK" --home "$home" build --format json >"$run/summary.json" 2>"$run/messages.log" || status=$?

for artifact in run_results.json findings.csv; do
    if [ -n "$(find "$home/target/$artifact" -newer "$run/started" 2>/dev/null)" ]; then
        cp "$home/target/$artifact" "$run/"
    fi
done
find "$home/logs/builds" -mindepth 1 -maxdepth 1 -type d -mtime "+${KEEP_DAYS:-90}" -exec rm -r {} +

if [ "$status" -ne 0 ]; then
    cat "$run/messages.log" >&2
fi
exit "$status"
