/** Shell for a script's preamble, by the word that calls for it. */
const HELPERS: Record<string, string> = {
  "$work/": `work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT`,

  uuid_of: `# uuid_of DOMAIN [VIRSH_OPTION...]: by its name alone, since virsh takes a number for an id
uuid_of() (
  wanted=$1
  shift
  virsh "$@" list --all --uuid --name | while IFS= read -r row; do
    [ "\${row#* }" != "$wanted" ] || echo "\${row%% *}"
  done
)`,

  wait_for_stop: `# wait_for_stop DOMAIN SECONDS
wait_for_stop() {
  left=$2
  while virsh list --name | grep -Fxq -- "$1"; do
    [ "$left" -gt 0 ] || return 1
    left=$((left - 1))
    sleep 1
    # A guest that is still booting misses the first request.
    [ $((left % 3)) -ne 0 ] || virsh shutdown -- "$(uuid_of "$1")" >/dev/null 2>&1 || true
  done
}`,

  wait_until_ready: `# is_ready DOMAIN ip|agent|PORT
is_ready() {
  if [ "$2" = agent ]; then virsh domtime -- "$1" >/dev/null 2>&1; return; fi
  for source in lease agent arp; do
    for address in $(virsh -q domifaddr --source "$source" -- "$1" 2>/dev/null | sed 's|/.*||; s|.* ||'); do
      case $address in - | 127.* | 169.254.* | ::1 | fe80:*) continue ;; esac
      if [ "$2" = ip ] || nc -z -w 1 "$address" "$2"; then return 0; fi
    done
  done
  return 1
}
# wait_until_ready DOMAIN ip|agent|PORT SECONDS
wait_until_ready() {
  deadline=$(($(date +%s) + $3))
  until is_ready "$1" "$2"; do
    [ "$(date +%s)" -lt "$deadline" ] || { echo "$1 was not ready within $3s" >&2; return 1; }
    sleep 1
  done
}`,

  begin_volume: `# markers_of POOL VOLUME
markers_of() {
  virsh -q vol-list --pool "$1" | sed -n 's/^ \\(.*\\.virtform-[a-z0-9-]*\\)  .*/\\1/p' | while IFS= read -r marker; do
    case $marker in "$2".virtform-*) printf '%s\\n' "$marker" ;; esac
  done
}
# is_whole POOL VOLUME
is_whole() {
  virsh vol-info --pool "$1" -- "$2" >/dev/null 2>&1 && ! markers_of "$1" "$2" | grep -q '\\.virtform-partial-'
}
# begin_volume POOL VOLUME MARKER: marks it as partial, and clears what an earlier attempt left
begin_volume() {
  virsh vol-info --pool "$1" -- "$3" >/dev/null 2>&1 || virsh vol-create-as -- "$1" "$3" 1
  ! virsh vol-info --pool "$1" -- "$2" >/dev/null 2>&1 || virsh vol-delete --pool "$1" -- "$2"
  markers_of "$1" "$2" | while IFS= read -r marker; do
    [ "$marker" = "$3" ] || virsh vol-delete --pool "$1" -- "$marker"
  done
}`,

  grow_volume: `# grow_volume POOL VOLUME BYTES
grow_volume() {
  capacity=$(virsh vol-dumpxml --pool "$1" --xpath '/volume/capacity/text()' -- "$2")
  [ "$capacity" -ge "$3" ] || virsh vol-resize --pool "$1" -- "$2" "$3"
}`,

  check_sum: `# check_sum PROGRAM FILE SUM
check_sum() {
  [ "$("$1" <"$2" | cut -d ' ' -f 1)" = "$3" ] || { echo "wrong checksum: $2" >&2; return 1; }
}`,

  unpack_image: `# unpack_image FILE: sets $image
unpack_image() {
  image=$work/image
  case $(od -An -tx1 -N6 <"$1" | tr -d ' ') in
    1f8b08*) gzip -dc <"$1" >"$image" ;;
    fd377a585a00) xz -dc <"$1" >"$image" ;;
    *) image=$1 ;;
  esac
}`,
};

/** The helpers that the lines use, themselves or through another helper. */
export function helpersFor(lines: readonly string[]): string[] {
  const usedBy = (texts: readonly string[]): string[] =>
    Object.entries(HELPERS).flatMap(([word, helper]) => (texts.some((text) => text.includes(word)) ? helper : []));
  return usedBy([...lines, ...usedBy(lines)]);
}
