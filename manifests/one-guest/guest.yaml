# One guest with an empty disk, on libvirt's own "default" network and pool. It boots the installer that you name:
#   virtform apply manifests/one-guest --set installer=/var/lib/libvirt/images/debian.iso
apiVersion: virtform/v1
kind: Stack
metadata: { name: one-guest }
spec:
  vars: { installer: /var/lib/libvirt/images/installer.iso }
---
apiVersion: virtform/v1
kind: Domain
metadata: { name: desktop }
spec:
  memory: 2GiB
  vcpus: 2
  # The disk comes first. While it is empty, the installer boots.
  boot: { order: [hd, cdrom] }
  disks:
    - { name: root, pool: default, size: 20GiB }
    - { device: cdrom, path: "${{ vars.installer }}" }
  interfaces:
    - { network: default }
  graphics: vnc
