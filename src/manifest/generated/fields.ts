// Generated from schemas/ by `npm run generate`. Do not edit.

export interface Fields {
  Envelope: Envelope;
  Stack: StackFields;
  Domain: DomainFields;
  Network: NetworkFields;
  Pool: PoolFields;
  Volume: VolumeFields;
  Secret: SecretFields;
  NetworkFilter: NetworkFilterFields;
}
/**
 * One virtform document.
 */
export interface Envelope {
  /**
   * The version of the manifest format.
   */
  apiVersion: "virtform/v1";
  /**
   * What the document declares.
   */
  kind: "Stack" | "Profile" | "Domain" | "Network" | "Pool" | "Volume" | "Secret" | "NetworkFilter";
  /**
   * What identifies the object.
   */
  metadata: {
    /**
     * Its name, which for an object is also its name in libvirt.
     */
    name: string;
    /**
     * Labels of your choice, for `--selector`.
     */
    labels?: {
      [k: string]: string;
    };
    /**
     * Which of the Stack's `hosts` it lives on: one name, or a list.
     */
    host?: string | string[];
  };
  /**
   * The fields of its kind.
   */
  spec?: {
    [k: string]: unknown;
  };
  /**
   * The schema for editors. virtform does not read it.
   */
  $schema?: string;
}
/**
 * Names the set of objects, and holds its variables and hosts. There is at most one.
 */
export interface StackFields {
  /**
   * Values for `${{ vars.NAME }}`. `--set NAME=VALUE` overrides one.
   */
  vars?: {
    [k: string]: string;
  };
  /**
   * The libvirt URI to use when `-c` is not given.
   */
  uri?: string;
  /**
   * Several hosts, each a name and its libvirt URI. Objects choose with `metadata.host`.
   */
  hosts?: {
    [k: string]: string;
  };
}
/**
 * A guest.
 */
export interface DomainFields {
  /**
   * The power state. `any` leaves it alone, and `absent` removes the guest. Default: running.
   */
  state?: "running" | "stopped" | "paused" | "any" | "absent";
  /**
   * Start it when the host boots.
   */
  autostart?: boolean;
  /**
   * The object's UUID. It cannot change after creation.
   */
  uuid?: string;
  /**
   * Set to false to create it with nothing but what is declared.
   */
  defaults?: boolean;
  /**
   * A short description, on one line.
   */
  title?: string;
  /**
   * A longer description.
   */
  description?: string;
  /**
   * The hypervisor. At creation the default is kvm where the host has it, else qemu.
   */
  type?:
    | "kvm"
    | "qemu"
    | "xen"
    | "lxc"
    | "test"
    | "hvf"
    | "bhyve"
    | "ch"
    | "vz"
    | "parallels"
    | "openvz"
    | "vmware"
    | "hyperv"
    | "vbox"
    | "kqemu"
    | "uml"
    | "phyp";
  /**
   * The guest's architecture, such as x86_64 or aarch64.
   */
  arch?: string;
  /**
   * The machine type, such as q35 or virt.
   */
  machine?: string;
  /**
   * The firmware. `efi-secure` is UEFI with Secure Boot.
   */
  firmware?: "bios" | "efi" | "efi-secure";
  /**
   * Give the guest an emulated TPM 2.0.
   */
  tpm?: boolean;
  /**
   * The memory that the guest has now.
   */
  memory?: string;
  /**
   * The ceiling for live changes of `memory`.
   */
  maxMemory?: string;
  /**
   * The number of virtual CPUs that the guest has now.
   */
  vcpus?: number;
  /**
   * The ceiling for live changes of `vcpus`.
   */
  maxVcpus?: number;
  /**
   * The CPU that the guest sees: a mode, a model name, or a mapping.
   */
  cpu?: ("host-passthrough" | "host-model" | "maximum") | string | CpuSpec;
  /**
   * What the guest boots.
   */
  boot?: {
    /**
     * The kinds of device to try, in order.
     */
    order?: ("hd" | "cdrom" | "network" | "fd")[];
    /**
     * A kernel on the hypervisor to boot directly.
     */
    kernel?: string;
    /**
     * The initial RAM disk for `kernel`, on the hypervisor.
     */
    initrd?: string;
    /**
     * The command line for `kernel`.
     */
    cmdline?: string;
  };
  /**
   * All of the guest's disks.
   */
  disks?: DiskSpec[];
  /**
   * All of the guest's network interfaces.
   */
  interfaces?: InterfaceSpec[];
  /**
   * The graphical console.
   */
  graphics?: ("none" | "vnc" | "spice") | GraphicsSpec;
  /**
   * Host directories shared with the guest.
   */
  filesystems?: FilesystemSpec[];
  /**
   * Host devices passed through to the guest.
   */
  hostdevs?: HostdevSpec[];
  cloudInit?: CloudInitFields;
  ignition?: IgnitionFields;
  /**
   * What apply waits for after it starts the guest.
   */
  wait?: {
    /**
     * An address, the guest agent, or a TCP port that accepts connections.
     */
    for?: ("ip" | "agent") | number;
    /**
     * How long to wait.
     */
    timeout?: string;
  };
  /**
   * Domains that must be up, and done with their `wait`, before this one starts.
   *
   * Items: The name of an object.
   */
  dependsOn?: string[];
  /**
   * How the guest is stopped.
   */
  shutdown?: {
    /**
     * How long a graceful shutdown may take. Default: 60s.
     */
    timeout?: string;
    /**
     * Power the guest off when the time is up.
     */
    force?: boolean;
  };
  /**
   * Whether apply restarts the guest for a change that cannot be made live. Default: manual.
   */
  restart?: "manual" | "auto";
  /**
   * libvirt XML, merged over the other fields.
   */
  xml?: string;
  /**
   * A file that holds `xml`, relative to the manifest.
   */
  xmlFile?: string;
  /**
   * Fields left to someone else, such as `memory`, `interfaces[lan].link` or `xml:/domain/cputune`.
   */
  ignore?: string[];
  /**
   * Make this many objects. `${{ index }}` runs from 1, and belongs in the name.
   */
  count?: number;
  /**
   * The Profile, or Profiles, to start from. Later ones win, mappings merge, and lists are replaced.
   */
  extends?: string | string[];
}
export interface CpuSpec {
  /**
   * How the CPU is derived from the host's.
   */
  mode?: "host-passthrough" | "host-model" | "maximum" | "custom";
  /**
   * A model name, such as Skylake-Server.
   */
  model?: string;
  /**
   * How the vCPUs are arranged. The product must equal `maxVcpus`, or else `vcpus`.
   */
  topology?: {
    /**
     * Sockets.
     */
    sockets?: number;
    /**
     * Dies in each socket.
     */
    dies?: number;
    /**
     * Cores in each die.
     */
    cores?: number;
    /**
     * Threads in each core.
     */
    threads?: number;
  };
  /**
   * CPU features by name, each with its policy.
   */
  features?: {
    [k: string]: "require" | "disable" | "force" | "optional" | "forbid";
  };
}
/**
 * A volume of the guest's own (`name` and `pool`, with `size` or `from`), an existing one (`pool` and `volume`), or a `path`.
 */
export interface DiskSpec {
  /**
   * Identifies the disk, and names the guest's own volume: DOMAIN-NAME.FORMAT.
   */
  name?: string;
  /**
   * The pool that holds the volume.
   */
  pool?: string;
  /**
   * An existing volume of `pool`.
   */
  volume?: string;
  /**
   * A file or block device on the hypervisor.
   */
  path?: string;
  /**
   * The capacity of the guest's own volume. It can grow, but never shrink.
   */
  size?: string;
  /**
   * The image under the guest's own volume: a volume of the same pool, or POOL/VOLUME.
   */
  from?: string;
  /**
   * Make a full copy of `from` instead of an overlay.
   */
  clone?: boolean;
  /**
   * What the guest sees. A cdrom or floppy may be empty. Default: disk.
   */
  device?: "disk" | "cdrom" | "floppy" | "lun";
  /**
   * The device name, such as vda. Default: the next free one.
   */
  target?: string;
  /**
   * The bus that it is attached to.
   */
  bus?: "virtio" | "scsi" | "sata" | "ide" | "usb" | "fdc" | "sd" | "xen";
  /**
   * The image format. The default for the guest's own volume is qcow2.
   */
  format?:
    | "raw"
    | "qcow2"
    | "qcow"
    | "qed"
    | "vmdk"
    | "vdi"
    | "vpc"
    | "iso"
    | "bochs"
    | "cloop"
    | "cow"
    | "dmg"
    | "fat"
    | "ploop"
    | "luks"
    | "dir";
  /**
   * Keep the guest from writing to it.
   */
  readonly?: boolean;
  /**
   * Let several guests write to it at once.
   */
  shareable?: boolean;
  /**
   * How the host caches it.
   */
  cache?: "default" | "none" | "writethrough" | "writeback" | "directsync" | "unsafe";
  /**
   * The serial number that the guest sees.
   */
  serial?: string;
  /**
   * Its place in the boot order, from 1. Not together with `boot.order`.
   */
  bootOrder?: number;
  /**
   * The Secret that holds its LUKS passphrase.
   */
  secret?: string;
}
/**
 * An interface on a `network` or a `bridge`.
 */
export interface InterfaceSpec {
  /**
   * Identifies the interface, so that it keeps its MAC address when other fields change.
   */
  name?: string;
  /**
   * The libvirt network to join.
   */
  network?: string;
  /**
   * The host bridge to join.
   */
  bridge?: string;
  /**
   * Its MAC address. By default one is derived, the same on every run.
   */
  mac?: string;
  /**
   * The device model, such as virtio or e1000e.
   */
  model?: string;
  /**
   * The NetworkFilter to apply.
   */
  filter?: string;
  /**
   * An address to reserve by DHCP on `network`, with a DNS name.
   */
  ip?: string;
  /**
   * Whether the cable is plugged in.
   */
  link?: "up" | "down";
  /**
   * A port group of `network`.
   */
  portGroup?: string;
  /**
   * Its place in the boot order, from 1. Not together with `boot.order`.
   */
  bootOrder?: number;
}
export interface GraphicsSpec {
  /**
   * The protocol.
   */
  type: "vnc" | "spice";
  /**
   * The address to listen on.
   */
  listen?: string;
  /**
   * The TCP port. Default: a free one.
   */
  port?: number;
  /**
   * The password for viewers. It is never shown.
   */
  password?: string;
}
/**
 * A shared directory.
 */
export interface FilesystemSpec {
  /**
   * The directory on the hypervisor.
   */
  source: string;
  /**
   * The tag by which the guest mounts it.
   */
  target: string;
  /**
   * How it is shared.
   */
  driver?: "virtiofs" | "9p";
  /**
   * Keep the guest from writing to it.
   */
  readonly?: boolean;
}
/**
 * One of `pci`, `usb` and `mdev`.
 */
export interface HostdevSpec {
  /**
   * A PCI address, such as 0000:01:00.0.
   */
  pci?: string;
  /**
   * A USB vendor and product, such as 046d:c52b.
   */
  usb?: string;
  /**
   * The UUID of a mediated device.
   */
  mdev?: string;
}
/**
 * First-boot configuration, given to the guest as a NoCloud seed.
 */
export interface CloudInitFields {
  /**
   * The user data: text, or a mapping that becomes a #cloud-config.
   */
  userData?:
    | string
    | {
        [k: string]: unknown;
      };
  /**
   * A file that holds `userData`, relative to the manifest.
   */
  userDataFile?: string;
  /**
   * The instance's meta data: text, or a mapping.
   */
  metaData?:
    | string
    | {
        [k: string]: unknown;
      };
  /**
   * The network configuration: text, or a mapping.
   */
  networkConfig?:
    | string
    | {
        [k: string]: unknown;
      };
  /**
   * Public SSH keys for the default user, or paths of files that hold them.
   */
  sshKeys?: string[];
  /**
   * The guest's host name. Default: the domain's name.
   */
  hostname?: string;
  /**
   * The pool for the seed. Default: that of the first disk.
   */
  pool?: string;
}
/**
 * First-boot configuration for CoreOS-style guests.
 */
export interface IgnitionFields {
  /**
   * The Ignition config: JSON text, or a mapping.
   */
  config?:
    | string
    | {
        [k: string]: unknown;
      };
  /**
   * A file that holds `config`, relative to the manifest.
   */
  file?: string;
  /**
   * The pool that stores the config. Default: that of the first disk.
   */
  pool?: string;
}
/**
 * A virtual network.
 */
export interface NetworkFields {
  /**
   * Whether it should be active. `any` leaves that alone, and `absent` removes it. Default: running.
   */
  state?: "running" | "stopped" | "any" | "absent";
  /**
   * Start it when the host boots.
   */
  autostart?: boolean;
  /**
   * The object's UUID. It cannot change after creation.
   */
  uuid?: string;
  /**
   * Set to false to create it with nothing but what is declared.
   */
  defaults?: boolean;
  /**
   * How traffic leaves the network. Default: nat.
   */
  mode?: "nat" | "route" | "open" | "isolated" | "bridge";
  /**
   * The bridge's name. Mode `bridge` needs it, and uses a bridge that the host already has.
   */
  bridge?: string;
  /**
   * The only host interface through which traffic may leave.
   */
  device?: string;
  /**
   * The largest packet, in bytes.
   */
  mtu?: number;
  /**
   * The bridge's MAC address.
   */
  mac?: string;
  /**
   * The host's addresses on the network.
   */
  addresses?: AddressSpec[];
  dns?: DnsSpec;
  /**
   * Static routes on the host to subnets behind guests.
   *
   * Items: A route.
   */
  routes?: {
    /**
     * The destination subnet.
     */
    cidr: string;
    /**
     * The next hop, on this network.
     */
    gateway: string;
    /**
     * The route's cost.
     */
    metric?: number;
  }[];
  /**
   * Named settings that an interface picks with `portGroup`.
   *
   * Items: A port group.
   */
  portGroups?: {
    /**
     * Its name.
     */
    name: string;
    /**
     * Use it for interfaces that name none.
     */
    default?: boolean;
    /**
     * The VLAN tag.
     */
    vlan?: number;
  }[];
  /**
   * libvirt XML, merged over the other fields.
   */
  xml?: string;
  /**
   * A file that holds `xml`, relative to the manifest.
   */
  xmlFile?: string;
  /**
   * Fields left to someone else, such as `memory`, `interfaces[lan].link` or `xml:/domain/cputune`.
   */
  ignore?: string[];
  /**
   * Make this many objects. `${{ index }}` runs from 1, and belongs in the name.
   */
  count?: number;
  /**
   * The Profile, or Profiles, to start from. Later ones win, mappings merge, and lists are replaced.
   */
  extends?: string | string[];
}
/**
 * An address and its subnet.
 */
export interface AddressSpec {
  /**
   * The host's address and the prefix length, such as 10.0.0.1/24.
   */
  cidr: string;
  /**
   * Serve DHCP on this subnet. `true` picks a range.
   */
  dhcp?: boolean | DhcpSpec;
}
export interface DhcpSpec {
  /**
   * The first address of the range.
   */
  start?: string;
  /**
   * The last address of the range.
   */
  end?: string;
  /**
   * All fixed leases, apart from those that a domain's `ip` makes.
   */
  hosts?: DhcpHostSpec[];
}
/**
 * A fixed lease.
 */
export interface DhcpHostSpec {
  /**
   * The client's MAC address, for IPv4.
   */
  mac?: string;
  /**
   * The client's DUID, for IPv6.
   */
  id?: string;
  /**
   * The address to give it.
   */
  ip?: string;
  /**
   * Its host name.
   */
  name?: string;
}
/**
 * The network's DNS server.
 */
export interface DnsSpec {
  /**
   * Set to false to serve no DNS.
   */
  enabled?: boolean;
  /**
   * The DNS domain of the guests.
   */
  domain?: string;
  /**
   * Never forward questions about `domain`.
   */
  localOnly?: boolean;
  /**
   * The servers to ask, instead of the host's.
   *
   * Items: An IPv4 or IPv6 address.
   */
  forwarders?: string[];
  /**
   * Address records.
   *
   * Items: An address and its names.
   */
  hosts?: {
    /**
     * The address.
     */
    ip: string;
    /**
     * Its names.
     *
     * @minItems 1
     */
    names: string[];
  }[];
  /**
   * TXT records.
   *
   * Items: A TXT record.
   */
  txt?: {
    /**
     * The record's name.
     */
    name: string;
    /**
     * Its text.
     */
    value: string;
  }[];
  /**
   * SRV records.
   *
   * Items: An SRV record.
   */
  srv?: {
    /**
     * The service, without the underscore.
     */
    service: string;
    /**
     * The protocol, such as tcp or udp.
     */
    protocol: string;
    /**
     * The domain that offers it.
     */
    domain?: string;
    /**
     * The host that serves it.
     */
    target?: string;
    /**
     * Its port.
     */
    port?: number;
    /**
     * Lower is tried first.
     */
    priority?: number;
    /**
     * Its share among equal priorities.
     */
    weight?: number;
  }[];
}
/**
 * A storage pool.
 */
export interface PoolFields {
  /**
   * Whether it should be active. `any` leaves that alone, and `absent` removes it. Default: running.
   */
  state?: "running" | "stopped" | "any" | "absent";
  /**
   * Start it when the host boots.
   */
  autostart?: boolean;
  /**
   * The object's UUID. It cannot change after creation.
   */
  uuid?: string;
  /**
   * Set to false to create it with nothing but what is declared.
   */
  defaults?: boolean;
  /**
   * The kind of storage. Default: dir.
   */
  type?:
    | "dir"
    | "fs"
    | "netfs"
    | "logical"
    | "disk"
    | "iscsi"
    | "iscsi-direct"
    | "scsi"
    | "mpath"
    | "rbd"
    | "sheepdog"
    | "gluster"
    | "zfs"
    | "vstorage";
  /**
   * Where its volumes appear on the hypervisor.
   */
  path?: string;
  permissions?: Permissions;
  source?: PoolSourceSpec;
  /**
   * libvirt XML, merged over the other fields.
   */
  xml?: string;
  /**
   * A file that holds `xml`, relative to the manifest.
   */
  xmlFile?: string;
  /**
   * Fields left to someone else, such as `memory`, `interfaces[lan].link` or `xml:/domain/cputune`.
   */
  ignore?: string[];
  /**
   * Make this many objects. `${{ index }}` runs from 1, and belongs in the name.
   */
  count?: number;
  /**
   * The Profile, or Profiles, to start from. Later ones win, mappings merge, and lists are replaced.
   */
  extends?: string | string[];
}
/**
 * The owner and mode of `path`.
 */
export interface Permissions {
  /**
   * Permission bits in octal, such as 0750.
   */
  mode?: string;
  /**
   * The owner's numeric user id.
   */
  owner?: number;
  /**
   * The numeric group id.
   */
  group?: number;
  /**
   * The security label, such as an SELinux context.
   */
  label?: string;
}
/**
 * Where the storage comes from. Each type takes its own fields.
 */
export interface PoolSourceSpec {
  /**
   * The storage servers.
   *
   * Items: A server.
   */
  hosts?: {
    /**
     * Its host name or address.
     */
    name: string;
    /**
     * Its port.
     */
    port?: number;
  }[];
  /**
   * The exported directory.
   */
  dir?: string;
  /**
   * Block devices, or the iSCSI target's name.
   */
  devices?: string[];
  /**
   * The name of the volume group, Ceph pool, Gluster volume or ZFS pool.
   */
  name?: string;
  /**
   * The file system or partition table, such as nfs, ext4 or gpt.
   */
  format?: string;
  /**
   * The SCSI host adapter, such as host0.
   */
  adapter?: string;
  /**
   * The iSCSI initiator's IQN.
   */
  initiator?: string;
  /**
   * How to log in to the server.
   */
  auth?: {
    /**
     * The scheme.
     */
    type: "chap" | "ceph";
    /**
     * The user's name.
     */
    username: string;
    /**
     * The Secret that holds the password or key.
     */
    secret: string;
  };
}
/**
 * A storage volume. Its name is unique within its pool.
 */
export interface VolumeFields {
  /**
   * Whether it should exist. Default: present.
   */
  state?: "present" | "absent";
  /**
   * The pool that holds it.
   */
  pool: string;
  /**
   * Its capacity. It can grow, but never shrink.
   */
  size?: string;
  /**
   * The image format. The default for an empty volume is qcow2.
   */
  format?:
    | "raw"
    | "qcow2"
    | "qcow"
    | "qed"
    | "vmdk"
    | "vdi"
    | "vpc"
    | "iso"
    | "bochs"
    | "cloop"
    | "cow"
    | "dmg"
    | "fat"
    | "ploop"
    | "luks"
    | "dir";
  /**
   * The image under it: a volume of the same pool, or POOL/VOLUME.
   */
  from?: string;
  /**
   * Make a full copy of `from` instead of an overlay.
   */
  clone?: boolean;
  permissions?: Permissions;
  source?: VolumeSourceSpec;
  /**
   * The Secret that holds its LUKS passphrase.
   */
  secret?: string;
  /**
   * libvirt XML, merged over the other fields.
   */
  xml?: string;
  /**
   * A file that holds `xml`, relative to the manifest.
   */
  xmlFile?: string;
  /**
   * Fields left to someone else, such as `memory`, `interfaces[lan].link` or `xml:/domain/cputune`.
   */
  ignore?: string[];
  /**
   * Make this many objects. `${{ index }}` runs from 1, and belongs in the name.
   */
  count?: number;
  /**
   * The Profile, or Profiles, to start from. Later ones win, mappings merge, and lists are replaced.
   */
  extends?: string | string[];
}
/**
 * An image to upload, from `file` or `url`. gzip and xz are unpacked.
 */
export interface VolumeSourceSpec {
  /**
   * A file on the client, relative to the manifest.
   */
  file?: string;
  /**
   * An http or https address.
   */
  url?: string;
  /**
   * The SHA-256 checksum of the file or download.
   */
  sha256?: string;
  /**
   * The SHA-512 checksum of the file or download.
   */
  sha512?: string;
}
/**
 * A password or key that libvirt keeps for disks and pools.
 */
export interface SecretFields {
  /**
   * Whether it should exist. Default: present.
   */
  state?: "present" | "absent";
  /**
   * The object's UUID. It cannot change after creation.
   */
  uuid?: string;
  /**
   * What it is for.
   */
  description?: string;
  /**
   * What libvirt uses it for.
   */
  usage?: {
    /**
     * The kind of use.
     */
    type: "volume" | "ceph" | "iscsi" | "tls" | "vtpm";
    /**
     * The volume's path, the iSCSI target, or the name of the use.
     */
    id: string;
  };
  /**
   * Keep libvirt from ever revealing the value.
   */
  private?: boolean;
  /**
   * Where the value comes from: `file` or `env`. It is never shown.
   */
  value?: {
    /**
     * A file on the client, relative to the manifest.
     */
    file?: string;
    /**
     * The name of an environment variable.
     */
    env?: string;
  };
  /**
   * libvirt XML, merged over the other fields.
   */
  xml?: string;
  /**
   * A file that holds `xml`, relative to the manifest.
   */
  xmlFile?: string;
  /**
   * Fields left to someone else, such as `memory`, `interfaces[lan].link` or `xml:/domain/cputune`.
   */
  ignore?: string[];
  /**
   * Make this many objects. `${{ index }}` runs from 1, and belongs in the name.
   */
  count?: number;
  /**
   * The Profile, or Profiles, to start from. Later ones win, mappings merge, and lists are replaced.
   */
  extends?: string | string[];
}
/**
 * Firewall rules for the interfaces that name it in `filter`.
 */
export interface NetworkFilterFields {
  /**
   * Whether it should exist. Default: present.
   */
  state?: "present" | "absent";
  /**
   * The object's UUID. It cannot change after creation.
   */
  uuid?: string;
  /**
   * The chain that holds its rules, such as root, ipv4 or arp.
   */
  chain?: string;
  /**
   * The chain's place among chains. Lower comes first.
   */
  priority?: number;
  /**
   * Other filters to apply too.
   *
   * Items: The name of an object.
   */
  include?: string[];
  /**
   * All of its rules.
   */
  rules?: FilterRuleSpec[];
  /**
   * libvirt XML, merged over the other fields.
   */
  xml?: string;
  /**
   * A file that holds `xml`, relative to the manifest.
   */
  xmlFile?: string;
  /**
   * Fields left to someone else, such as `memory`, `interfaces[lan].link` or `xml:/domain/cputune`.
   */
  ignore?: string[];
  /**
   * Make this many objects. `${{ index }}` runs from 1, and belongs in the name.
   */
  count?: number;
  /**
   * The Profile, or Profiles, to start from. Later ones win, mappings merge, and lists are replaced.
   */
  extends?: string | string[];
}
/**
 * A rule.
 */
export interface FilterRuleSpec {
  /**
   * What happens to a packet that matches.
   */
  action: "accept" | "drop" | "reject" | "return" | "continue";
  /**
   * The direction, as the guest sees it.
   */
  direction: "in" | "out" | "inout";
  /**
   * The rule's place among rules. Lower comes first.
   */
  priority?: number;
  /**
   * The protocol to match.
   */
  protocol:
    | "all"
    | "mac"
    | "vlan"
    | "stp"
    | "arp"
    | "rarp"
    | "ip"
    | "ipv6"
    | "tcp"
    | "udp"
    | "sctp"
    | "icmp"
    | "igmp"
    | "esp"
    | "ah"
    | "udplite"
    | "all-ipv6"
    | "tcp-ipv6"
    | "udp-ipv6"
    | "sctp-ipv6"
    | "icmpv6"
    | "esp-ipv6"
    | "ah-ipv6"
    | "udplite-ipv6";
  /**
   * libvirt's attributes for that protocol, such as `dstportstart: 22`.
   */
  match?: {
    [k: string]: string;
  };
}
