#!/bin/sh
# Build a home from cron: silent on success, and on failure the build's own messages and exit status.
#
#   scheduled-build.sh [--pull] [--url URL] [--report] [--watchlist FILE] [--publish URL] [HOME]
#
#   --pull            pull first, with the key in EUREX_API_KEY. If that fails, say so, build, and exit with its status
#   --url URL         pull first, from this address
#   --report          print what changed since the last report, the findings that are new, and a stale pull
#   --watchlist FILE  report, with every change and finding of these products, and only counts for the rest
#   --publish URL     publish a good build to this PostgreSQL database, in the schema RULEBOOK_SCHEMA if that is set
#
# RULEBOOK names the command, since cron's PATH is short. Each run leaves its summary, its messages and, if dbt ran,
# dbt's results in HOME/logs/builds/, for KEEP_DAYS days.
set -eu

usage() {
    echo "Usage: scheduled-build.sh [--pull] [--url URL] [--report] [--watchlist FILE] [--publish URL] [HOME]" >&2
    exit 2
}

pull='' url='' report='' watchlist='' publish='' folder=''
while [ $# -gt 0 ]; do
    case $1 in
        --pull) pull=yes ;;
        --url) [ -n "${2:-}" ] || usage; pull=yes url=$2; shift ;;
        --url=?*) pull=yes url=${1#--url=} ;;
        --report) report=yes ;;
        --watchlist) [ -n "${2:-}" ] || usage; report=yes watchlist=$2; shift ;;
        --watchlist=?*) report=yes watchlist=${1#--watchlist=} ;;
        --publish) [ -n "${2:-}" ] || usage; publish=$2; shift ;;
        --publish=?*) publish=${1#--publish=} ;;
        *) case $1 in -*) [ -d "$1" ] || usage ;; esac; folder=${folder:-$1} ;;
    esac
    shift
done

home=$(CDPATH='' cd -- "${folder:-${RULEBOOK_HOME:-.}}" && pwd)
checkout="$(dirname -- "$0")/../.venv/bin/rulebook"
if [ -x "$checkout" ]; then : "${RULEBOOK:=$checkout}"; else : "${RULEBOOK:=rulebook}"; fi

run="$home/logs/builds/$(date -u +%Y%m%dT%H%M%SZ)-$$"
mkdir -p "$run"
touch "$run/started"

news() {
    [ ! -f "$home/warehouse.duckdb" ] || "$RULEBOOK" --home "$home" news ${watchlist:+--watchlist "$watchlist"} "$@"
}
# Any fault here comes up again when the mail is written.
[ -z "$report" ] || news --start 2>/dev/null || true

pull_status=0
if [ -n "$pull" ]; then
    "$RULEBOOK" --home "$home" pull ${url:+--url "$url"} >"$run/pull.txt" 2>"$run/pull.log" || pull_status=$?
fi

status=0
"$RULEBOOK" --home "$home" build --format json >"$run/summary.json" 2>"$run/messages.log" || status=$?

for artifact in run_results.json findings.csv; do
    if [ -n "$(find "$home/target/$artifact" -newer "$run/started" 2>/dev/null)" ]; then
        cp "$home/target/$artifact" "$run/"
    fi
done
find "$home/logs/builds" -mindepth 1 -maxdepth 1 -type d -mtime "+${KEEP_DAYS:-90}" -exec rm -r {} +

later_status=0
if [ -n "$publish" ] && [ "$status" -eq 0 ]; then
    "$RULEBOOK" --home "$home" publish --to "$publish" ${RULEBOOK_SCHEMA:+--schema "$RULEBOOK_SCHEMA"} \
        >"$run/publish.log" 2>&1 || { later_status=$?; cat "$run/publish.log" >&2; }
fi

if [ -n "$report" ]; then
    news --out "$run/changes.csv" || later_status=$?
    sed -n 's/.*"last_pulled_on": "\([0-9-]*\)", "is_pull_stale": true.*/The last pull is stale: it is for \1./p' \
        "$run/summary.json"
fi

if [ "$pull_status" -ne 0 ]; then
    echo "The pull failed, so the build went on without it:" >&2
    cat "$run/pull.log" >&2
fi
if [ "$status" -ne 0 ]; then
    cat "$run/messages.log" >&2
    exit "$status"
fi
[ "$pull_status" -eq 0 ] || exit "$pull_status"
exit "$later_status"
