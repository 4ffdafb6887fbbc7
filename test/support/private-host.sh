#!/bin/bash
# The first process of a private libvirt host: private-host.sh STATE_DIR HOSTNAME.
# It obeys one order a line on standard input. When that closes it exits, and the kernel ends all that it started.
set -eu
state=$1

if [ $$ != 1 ]; then
  # This outer shell stays behind to tidy up, also after a test process that was killed.
  unshare --net --mount --uts --ipc --pid --fork --kill-child --mount-proc bash "$0" "$@" || true
  exec rm -rf "$state"
fi

# Otherwise mount keeps notes in the machine's /run.
mount() { command mount --no-mtab "$@"; }

echo "$2" >/proc/sys/kernel/hostname
ip link set lo up

# Only this host's network devices are writable, so no command can detach or retune the machine's hardware.
mount -t sysfs sysfs /sys
mount --bind /sys/devices/virtual/net /sys/devices/virtual/net
mount -o remount,bind,ro /sys

# A /dev without the machine's disks. libvirt probes QEMU again and again while it sees a /dev/kvm that does not work.
mkdir "$state/dev"
mount -t tmpfs -o mode=755 tmpfs "$state/dev"
mkdir "$state"/dev/{net,pts,shm}
cp -a /dev/{null,zero,full,random,urandom,tty,ptmx,fd,stdin,stdout,stderr} "$state/dev"
cp -a /dev/net/tun "$state/dev/net"
if [ -w /dev/kvm ] && grep -qwE 'vmx|svm' /proc/cpuinfo; then cp -a /dev/kvm "$state/dev"; fi
mount --bind /dev/pts "$state/dev/pts"
mount --move "$state/dev" /dev

for path in /etc/hosts /etc/resolv.conf /etc/libvirt /run /var/{log,cache/libvirt,lib/libvirt,lib/swtpm-localca}; do
  [ -e "$path" ] || continue
  [ -e "$state$path" ] || mkdir -p "$state$path"
  mount --bind "$state$path" "$path"
done

mkdir -p /run/lock # for consoles

echo ready
while read -r order; do
  case $order in
    start)
      libvirtd </dev/null >>"$state/libvirtd.log" 2>&1 &
      libvirtd=$!
      ;;
    STOP | CONT) kill -s "$order" "$libvirtd" ;;
    *)
      kill -s "$order" "$libvirtd" || true
      wait "$libvirtd" || true
      ;;
  esac
  echo done
done
