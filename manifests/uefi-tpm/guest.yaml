# Secure Boot and a TPM 2.0, as Windows 11 asks for, with devices that its installer has drivers for.
# The host needs OVMF and swtpm: `virtform doctor` checks both.
#   virtform apply manifests/uefi-tpm --set installer=/var/lib/libvirt/images/windows.iso
apiVersion: virtform/v1
kind: Stack
metadata: { name: uefi-tpm }
spec:
  vars: { installer: /var/lib/libvirt/images/installer.iso }
---
apiVersion: virtform/v1
kind: Domain
metadata: { name: secure }
spec:
  firmware: efi-secure
  tpm: true
  memory: 4GiB
  vcpus: 2
  cpu:
    topology: { sockets: 1, cores: 2, threads: 1 }
  disks:
    - { name: system, pool: default, size: 64GiB, bus: sata, bootOrder: 1 }
    - { device: cdrom, path: "${{ vars.installer }}", bootOrder: 2 }
  interfaces:
    - { network: default, model: e1000e }
  graphics: vnc
  shutdown: { timeout: 5m }
