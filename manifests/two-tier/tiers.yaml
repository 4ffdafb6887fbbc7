# A database and two web servers from one cloud image, at fixed addresses, with your SSH key:
#   virtform apply manifests/two-tier --set key="$(cat ~/.ssh/id_ed25519.pub)"
#   ssh debian@10.81.0.10
apiVersion: virtform/v1
kind: Stack
metadata: { name: tiers }
spec:
  vars:
    image: https://cloud.debian.org/images/cloud/bookworm/latest/debian-12-generic-amd64.qcow2
    key: ssh-ed25519 REPLACE-WITH-YOUR-KEY
    servers: 2
---
apiVersion: virtform/v1
kind: Network
metadata: { name: tiers }
spec:
  addresses:
    - { cidr: 10.81.0.1/24, dhcp: true }
  dns: { domain: tiers.test, localOnly: true }
---
apiVersion: virtform/v1
kind: Pool
metadata: { name: tiers }
---
apiVersion: virtform/v1
kind: Volume
metadata: { name: base.qcow2 }
spec:
  pool: tiers
  # Pin it with a dated URL and its sha512.
  source: { url: "${{ vars.image }}" }
---
apiVersion: virtform/v1
kind: Profile
metadata: { name: node }
spec:
  memory: 1GiB
  maxMemory: 4GiB
  vcpus: 1
  maxVcpus: 4
  disks:
    - { name: root, pool: tiers, size: 10GiB, from: base.qcow2 }
  cloudInit:
    sshKeys: ["${{ vars.key }}"]
  wait: { for: 22, timeout: 10m }
---
apiVersion: virtform/v1
kind: Domain
metadata:
  name: db
  labels: { role: db }
spec:
  extends: node
  interfaces:
    - { network: tiers, ip: 10.81.0.10 }
  cloudInit:
    userData: { packages: [postgresql] }
---
apiVersion: virtform/v1
kind: Domain
metadata:
  name: app-${{ index }}
  labels: { role: web }
spec:
  count: ${{ vars.servers }}
  extends: node
  dependsOn: [db]
  interfaces:
    - { network: tiers, ip: "10.81.0.${{ index + 20 }}" }
  cloudInit:
    userData: { packages: [nginx] }
