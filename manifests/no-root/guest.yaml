# One guest for an ordinary user, with its disk in ~/.local/share/libvirt/images:
#   virtform -c qemu:///session apply manifests/no-root
apiVersion: virtform/v1
kind: Stack
metadata: { name: no-root }
---
apiVersion: virtform/v1
kind: Pool
metadata: { name: no-root }
---
apiVersion: virtform/v1
kind: Domain
metadata: { name: sandbox }
spec:
  memory: 512MiB
  disks:
    - { name: root, pool: no-root, size: 10GiB }
  # A session cannot make networks. With this interface, QEMU itself gives the guest an address and a way out.
  xml: |
    <domain>
      <devices>
        <interface type='user'><model type='virtio'/></interface>
      </devices>
    </domain>
