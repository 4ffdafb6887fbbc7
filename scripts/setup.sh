#!/bin/bash
# Gets a fresh clone ready, installing only what is missing.
#   scripts/setup.sh         libvirt's client library, the npm packages and the build
#   scripts/setup.sh test    also the daemon, QEMU and the other programs that the tests drive
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PATH:/usr/sbin:/sbin

test_packages=(
  libvirt0 libvirt-clients libvirt-daemon-system libvirt-dev
  qemu-system-x86 qemu-utils qemu-block-extra ovmf swtpm swtpm-tools tgt
  dnsmasq-base iptables iproute2 util-linux procps
  openssh-client openssh-server netcat-openbsd curl openssl
  tmux zsh fish man-db xz-utils bzip2 git
)

say() { echo "setup: $*" >&2; }

has_client_library() {
  [[ $(ldconfig -p 2>/dev/null) == *libvirt.so.0* ]] || [ -e /opt/homebrew/lib/libvirt.0.dylib ] ||
    [ -e /usr/local/lib/libvirt.0.dylib ]
}

install_missing() {
  local missing=() package as_root=()
  for package; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0

  say "installing with apt: ${missing[*]}"
  if [ "$(id -u)" != 0 ]; then
    if ! sudo true 2>/dev/null; then
      say "that needs root, and sudo is not available. As root, run this and then try again:"
      echo "  apt-get update && apt-get install --no-install-recommends ${missing[*]}" >&2
      exit 1
    fi
    as_root=(sudo)
  fi
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
  # One unreachable source must not stop an install that the others can serve.
  "${apt[@]}" update || say "apt-get update failed; trying with the package lists at hand"
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
}

install_system_packages() {
  if command -v apt-get >/dev/null; then
    if [ "$1" = test ]; then install_missing "${test_packages[@]}"; else has_client_library || install_missing libvirt0; fi
  elif ! has_client_library; then
    say "libvirt's client library is missing, and this system has no apt. Install it and try again:"
    printf '  %s\n' "Fedora, RHEL: dnf install libvirt-libs" "openSUSE: zypper install libvirt-libs" \
      "Arch: pacman -S libvirt" "macOS: brew install libvirt" >&2
    exit 1
  elif [ "$1" = test ]; then
    say "the tests are made for Debian 12. Here, install the equivalents of: ${test_packages[*]}"
  fi
}

install_npm_packages() {
  # A link leads to a folder that others share.
  [ ! -L node_modules ] || return 0
  if [ ! -e node_modules/.package-lock.json ] || [ package-lock.json -nt node_modules/.package-lock.json ]; then
    say "installing the npm packages"
    npm ci --include=dev --ignore-scripts --no-audit --no-fund
  fi
}

case ${1:-start} in
  start | test) ;;
  *) say "unknown argument \"$1\": give start or test" && exit 1 ;;
esac
install_system_packages "${1:-start}"
install_npm_packages
npm run --silent build
