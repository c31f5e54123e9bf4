#!/usr/bin/env bash
# Runs the indexer's tests on a throwaway PostgreSQL server. Arguments go to `hardhat test`.
set -euo pipefail
cd "$(dirname "$0")/.."

# Debian keeps the server's programs off the PATH.
initdb=$(command -v initdb || printf '%s\n' /usr/lib/postgresql/*/bin/initdb | sort -V | tail -n 1)
if [[ ! -x $initdb ]]; then
  echo "Error: PostgreSQL's initdb was not found; install the server (apt-get install postgresql)" >&2
  exit 1
fi
bin=$(dirname "$(realpath "$initdb")")

# PostgreSQL refuses to run as root, and another user may not be able to enter root's TMPDIR.
as_owner=()
if [[ $EUID -eq 0 ]]; then
  folder=$(mktemp -d /tmp/estuary-postgres-XXXXXX)
  chown nobody "$folder"
  as_owner=(setpriv --reuid nobody --regid "$(id -g nobody)" --clear-groups)
else
  folder=$(mktemp -d -t estuary-postgres-XXXXXX)
fi
server() { (cd "$folder" && "${as_owner[@]}" "$bin/$1" -D data "${@:2}" >/dev/null); }

clean_up() {
  if [[ -f $folder/data/postmaster.pid ]]; then server pg_ctl stop -m immediate || true; fi
  rm -rf "$folder"
}
trap clean_up EXIT
trap 'exit 130' INT TERM HUP

port=$(node -e 'const s = require("net").createServer().listen(0, "127.0.0.1", () => { console.log(`${s.address().port}`); s.close(); })')
password=$(node -p 'require("crypto").randomUUID()')
echo "$password" >"$folder/password"
if [[ $EUID -eq 0 ]]; then chown nobody "$folder/password"; fi

# A locale that does not sort bytewise, as most servers have, so that the tests show ids to be unaffected by it.
server initdb -U estuary --pwfile password -A scram-sha-256 -E UTF8 --locale C --locale-provider icu --icu-locale en --no-sync
server pg_ctl start -w -t 120 -l log -o "-p $port -h 127.0.0.1 -k '' -c fsync=off" || {
  cat "$folder/log" >&2
  exit 1
}

ESTUARY_TEST_POSTGRES="postgres://estuary:$password@127.0.0.1:$port/postgres" \
  npx hardhat test test/indexer/{dialect,sync}.test.ts "$@"
