# What the friendly fields do not cover goes in `xml` or `xmlFile`. It is merged over them, and compared like them.
apiVersion: virtform/v1
kind: Stack
metadata: { name: raw-xml }
---
apiVersion: virtform/v1
kind: Network
metadata: { name: netboot }
spec:
  addresses:
    - { cidr: 10.83.0.1/24, dhcp: true }
  # The address says which <ip> this adds to.
  xml: |
    <network>
      <ip address='10.83.0.1'>
        <dhcp><bootp file='pxelinux.0' server='10.83.0.2'/></dhcp>
      </ip>
    </network>
---
apiVersion: virtform/v1
kind: Domain
metadata: { name: tuned }
spec:
  memory: 512MiB
  vcpus: 2
  boot: { order: [hd, network] }
  disks:
    - { name: data, pool: default, size: 5GiB, target: vda }
  interfaces:
    - { network: netboot }
  xmlFile: tuned.xml
