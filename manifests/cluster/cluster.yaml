# Three guests from Debian's cloud image, at 10.78.0.11 to 10.78.0.13. Log in as "debian".
#   virtform apply manifests/cluster --set key=~/.ssh/id_ed25519.pub
apiVersion: virtform/v1
kind: Stack
metadata: { name: cluster }
spec:
  vars:
    image: https://cloud.debian.org/images/cloud/bookworm/latest/debian-12-genericcloud-amd64.qcow2
    key: ssh-ed25519 YOUR-PUBLIC-KEY
---
apiVersion: virtform/v1
kind: Network
metadata: { name: cluster }
spec:
  addresses: [{ cidr: 10.78.0.1/24, dhcp: true }]
---
apiVersion: virtform/v1
kind: Pool
metadata: { name: cluster }
spec: {}
---
apiVersion: virtform/v1
kind: Volume
metadata: { name: base.qcow2 }
spec:
  pool: cluster
  source:
    url: ${{ vars.image }} # add sha512 from the SHA512SUMS beside it, to pin the image
---
apiVersion: virtform/v1
kind: Domain
metadata:
  name: node-${{ index }}
spec:
  count: 3
  memory: 1GiB
  disks: [{ name: root, pool: cluster, size: 20GiB, from: base.qcow2 }]
  interfaces:
    - network: cluster
      ip: 10.78.0.${{ index + 10 }}
  cloudInit:
    sshKeys: ["${{ vars.key }}"]
  wait: { for: 22 }
