# A network, a pool and two guests with a disk each. It also applies to the built-in test:///default.
apiVersion: virtform/v1
kind: Stack
metadata: { name: lab }
spec:
  vars: { memory: 1GiB }
---
apiVersion: virtform/v1
kind: Network
metadata: { name: lab }
spec:
  addresses:
    - { cidr: 10.77.0.1/24, dhcp: true }
---
apiVersion: virtform/v1
kind: Pool
metadata: { name: lab }
spec:
  path: /var/lib/libvirt/images/lab
---
apiVersion: virtform/v1
kind: Domain
metadata:
  name: web-${{ index }}
  labels: { role: web }
spec:
  count: 2
  memory: ${{ vars.memory }}
  maxMemory: 2GiB
  vcpus: 1
  maxVcpus: 4
  disks:
    - { name: root, pool: lab, size: 10GiB }
  interfaces:
    - { network: lab }
