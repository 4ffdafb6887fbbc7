# Two networks and a router between them. The host reaches the inner one only through the router:
#   host ── outer 10.82.1.0/24 ── router ── inner 10.82.2.0/24 ── client
#   virtform apply manifests/routed-lab --set key="$(cat ~/.ssh/id_ed25519.pub)"
#   ssh debian@10.82.2.10
apiVersion: virtform/v1
kind: Stack
metadata: { name: routed }
spec:
  vars:
    image: https://cloud.debian.org/images/cloud/bookworm/latest/debian-12-generic-amd64.qcow2
    key: ssh-ed25519 REPLACE-WITH-YOUR-KEY
---
apiVersion: virtform/v1
kind: Network
metadata: { name: outer }
spec:
  mode: route
  addresses:
    - { cidr: 10.82.1.1/24, dhcp: true }
  routes:
    - { cidr: 10.82.2.0/24, gateway: 10.82.1.2 }
---
# Only a switch: the host has no address here.
apiVersion: virtform/v1
kind: Network
metadata: { name: inner }
spec:
  mode: isolated
---
apiVersion: virtform/v1
kind: Pool
metadata: { name: routed }
---
apiVersion: virtform/v1
kind: Volume
metadata: { name: base.qcow2 }
spec:
  pool: routed
  source: { url: "${{ vars.image }}" }
---
apiVersion: virtform/v1
kind: Profile
metadata: { name: node }
spec:
  memory: 512MiB
  disks:
    - { name: root, pool: routed, size: 5GiB, from: base.qcow2 }
  cloudInit:
    sshKeys: ["${{ vars.key }}"]
---
apiVersion: virtform/v1
kind: Domain
metadata: { name: router }
spec:
  extends: node
  interfaces:
    - { name: outer, network: outer, mac: "52:54:00:82:01:02", ip: 10.82.1.2 }
    - { name: inner, network: inner, mac: "52:54:00:82:02:01" }
  cloudInit:
    userData:
      bootcmd: [sysctl -w net.ipv4.ip_forward=1]
    networkConfig:
      version: 2
      ethernets:
        outer: { match: { macaddress: "52:54:00:82:01:02" }, dhcp4: true }
        inner: { match: { macaddress: "52:54:00:82:02:01" }, addresses: [10.82.2.1/24] }
---
apiVersion: virtform/v1
kind: Domain
metadata: { name: client }
spec:
  extends: node
  dependsOn: [router]
  interfaces:
    - { network: inner, mac: "52:54:00:82:02:0a" }
  cloudInit:
    networkConfig:
      version: 2
      ethernets:
        inner:
          match: { macaddress: "52:54:00:82:02:0a" }
          addresses: [10.82.2.10/24]
          routes: [{ to: 0.0.0.0/0, via: 10.82.2.1 }]
