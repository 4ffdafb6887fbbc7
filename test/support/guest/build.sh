#!/bin/bash
# Builds the test guest into the folder $1 from Debian's packages, which are unpacked and never installed.
set -euo pipefail
target=$1
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$(dirname "$target")"
exec 9>"$target.lock"
flock 9
[ ! -d "$target" ] || exit 0

work=$target.work
rm -rf "$work"
mkdir -p "$work"/{lists/partial,out,root/{bin,sbin,usr/bin,usr/sbin,dev,proc,sys,tmp,run,mnt,cidata,etc}}
trap 'rm -rf "$work"' EXIT
cd "$work"

# Package lists of our own: the machine's may be missing or stale. The cloud kernel will not do, as it lacks SATA.
apt=(-qq -o "Dir::State::Lists=$work/lists" -o Dir::Cache=/nonexistent -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= -o APT::Sandbox::User=root)
apt-get "${apt[@]}" update
kernel_package=$(apt-cache "${apt[@]}" depends linux-image-amd64 | awk '/Depends: linux-image-/ { print $2 }')
apt-get "${apt[@]}" download "$kernel_package" busybox-static qemu-guest-agent
for package in ./*.deb; do dpkg-deb -x "$package" unpacked; done
version=${kernel_package#linux-image-}

# An emulated CPU needs seconds to decompress the kernel. The boot header says where the payload lies.
cp "unpacked/boot/vmlinuz-$version" out/vmlinuz
header() { od -An -tu"$2" -j"$1" -N"$2" out/vmlinuz; }
payload=$((($(header 497 1) + 1) * 512 + $(header 584 4)))
dd if=out/vmlinuz iflag=skip_bytes,count_bytes skip=$payload count=$(($(header 588 4))) bs=1M status=none |
  xz --decompress --single-stream >out/vmlinux

cp "$(find unpacked -type f -name busybox -path '*bin/*')" root/bin/busybox
for applet in $(root/bin/busybox --list-full); do [ -e "root/$applet" ] || ln -s /bin/busybox "root/$applet"; done
install -m 755 "$here"/{init,device-event,dhcp-event} root

modules=$(find unpacked -type d -path "*/modules/$version")
copy_module() {
  local file
  file=$(find "$modules" -name "$1.ko" -o -name "${1//_/-}.ko")
  [ -n "$file" ] || return 0
  cp "$file" "root/lib/modules/$version"
  for dependency in $(tr '\0' '\n' <"$file" | sed -n 's/^depends=//p' | tr , ' '); do copy_module "$dependency"; done
}
mkdir -p "root/lib/modules/$version"
for module in virtio_{pci,blk,net,balloon,console,scsi,rng} evdev button ahci ata_piix sd_mod sr_mod isofs \
  vfat nls_{cp437,ascii,utf8} e1000 e1000e 8139cp crct10dif_generic crc64_rocksoft_generic; do
  copy_module "$module"
done
root/bin/busybox depmod -b root "$version"

pack() { (cd root && find . | bin/busybox cpio -o -H newc 2>/dev/null) >"out/$1"; }
pack initrd

cp unpacked/usr/sbin/qemu-ga root/sbin
install -m 755 "$here/shutdown" root/sbin
for library in $(ldd root/sbin/qemu-ga | grep -o '/[^ ]*'); do install -D "$library" "root$library"; done
pack initrd-agent

mv out "$target"
