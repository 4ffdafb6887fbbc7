import { expect, test } from "vitest";
import { brief, doc, load, problems } from "./support.ts";

const domain = (spec, name = "a") => doc("Domain", name, spec);
const disk = (fields) => domain(`disks: [{${fields}}]`);
const nic = (fields, name = "a") => domain(`interfaces: [{${fields}}]`, name);
const network = (spec, name = "n") => doc("Network", name, spec);
const subnet = (cidr, name = "n") => network(`addresses: [{cidr: "${cidr}"}]`, name);
const dhcp = (fields) => network(`addresses: [{cidr: 10.0.0.1/24, dhcp: {${fields}}}]`);
const MAC = "52:54:00:00:00:0a";

test.each([
  ["only one Stack", doc("Stack", "a") + doc("Stack", "b")],
  ['both "uri" and "hosts"', doc("Stack", "a", "uri: a\nhosts: {a: b}")],
  ["a Profile has no host", doc("Profile", "a, host: b")],
  ['duplicate Profile "a"', doc("Profile", "a") + doc("Profile", "a")],
  ["the name needs ${{ index }}", domain("count: 3")],
  ['duplicate Volume "v" in pool p', doc("Volume", "v", "pool: p") + doc("Volume", "v", "pool: p")],
  ['cannot hold "/"', doc("Volume", "../v", "pool: p")],
  ['".." cannot be a name', disk("pool: p, volume: ..")],
  ["not VOLUME or POOL/VOLUME", disk("name: r, pool: p, from: /srv/a.img")],
  ["at most 247 bytes", domain("", "é".repeat(124))],
  ["2GiB is more than maxMemory, 2GB", domain("memory: 2GiB\nmaxMemory: 2GB")],
  ["3 is more than maxVcpus, 2", domain("vcpus: 3\nmaxVcpus: 2")],
  ["makes 4 vCPUs, but vcpus is 2", domain("vcpus: 2\ncpu: {topology: {sockets: 2, cores: 2, threads: 1}}")],
  ['"size" cannot go with "path"', disk("path: /a, size: 1G")],
  ['"from" cannot go with "volume"', disk("pool: p, volume: v, from: b")],
  ['needs "name" and "pool"', disk("size: 1G")],
  ['needs "size" or "from"', disk("name: r, pool: p")],
  ["needs a source", disk("target: vda")],
  ["a raw image cannot be an overlay", disk("name: r, pool: p, from: b, format: raw")],
  ['duplicate name "r"', domain("disks: [{name: r, path: /a}, {name: r, path: /b}]")],
  [
    "duplicate volume p/a-b-c.qcow2",
    disk("name: b-c, pool: p, size: 1G") + domain("disks: [{name: c, pool: p, size: 1G}]", "a-b"),
  ],
  ["duplicate bootOrder 1", domain("disks: [{path: /a, bootOrder: 1}]\ninterfaces: [{network: n, bootOrder: 1}]")],
  ["exactly one of", domain("hostdevs: [{}]")],
  [
    'has no field "memry". Did you mean "memory"?',
    domain("ignore: [memry, 'interfaces[lan].link', 'xml:/domain/cputune']"),
  ],
  ["the config is not JSON", domain("ignition: {config: 'variant: fcos'}")],
  ["a → b → a", domain("dependsOn: [b]") + domain("dependsOn: [a, elsewhere]", "b")],
  ["p/v → p/v", doc("Volume", "v", "pool: p\nfrom: v")],
  ["f → f", doc("NetworkFilter", "f", "include: [f]")],
  ['either "file" or "url"', doc("Volume", "v", "pool: p\nsource: {}")],
  ['either "file" or "env"', doc("Secret", "s", "value: {file: a, env: B}")],
  ["duplicate path /a", doc("Pool", "a", "path: /a") + doc("Pool", "b", "path: /a/")],
  [
    `duplicate MAC address ${MAC}. Domain a has it too`,
    nic(`network: n, mac: "${MAC}"`) + nic(`bridge: b, mac: "${MAC.toUpperCase()}"`, "b"),
  ],
  ["multicast", nic('network: n, mac: "01:00:00:00:00:01"')],
  ['"network" or "bridge", not both', nic("network: n, bridge: b")],
  ['it needs "network"', nic("bridge: b, ip: 10.0.0.2")],
  ["outside the subnet of Network n", subnet("10.0.0.1/24") + nic("network: n, ip: 10.0.1.2")],
  ["the host's own address", subnet("10.0.0.1/24") + nic("network: n, ip: 10.0.0.1")],
  ["duplicate reserved address", nic('network: n, ip: "fd00::2"') + nic('network: n, ip: "FD00:0::2"', "b")],
  ["Network n has it too", dhcp("hosts: [{ip: 10.0.0.2, name: x}]") + nic("network: n, ip: 10.0.0.2")],
  [
    "already reserves 10.0.0.2",
    dhcp(`hosts: [{ip: 10.0.0.2, mac: "${MAC}"}]`) + nic(`network: n, ip: 10.0.0.3, mac: "${MAC}"`),
  ],
  ["10.0.5.1/24 overlaps 10.0.0.1/16 of Network b", subnet("10.0.5.1/24") + subnet("10.0.0.1/16", "b")],
  ["overlaps fd00::1/48", subnet("fd00::1/48") + subnet("fd00:0:0:1::1/64", "b")],
  ["10.0.1.9 is outside the subnet", dhcp("start: 10.0.0.2, end: 10.0.1.9")],
  ["after its end", dhcp("start: 10.0.0.9, end: 10.0.0.2")],
  ['both "start" and "end"', dhcp("start: 10.0.0.9")],
  ["fd00::2 is outside the subnet", dhcp('hosts: [{ip: "fd00::2", name: x}]')],
  ["is not an IP address", dhcp("start: 010.0.0.2, end: 10.0.0.9")],
  ["not valid JSON", domain(`ignition: {config: '{"ignition": '}`)],
  ['mode bridge needs "bridge"', network("mode: bridge")],
  ["at most 15 bytes", network("bridge: a-very-long-bridge")],
  ["duplicate bridge br0", network("bridge: br0") + network("bridge: br0", "b")],
  [
    "outside the network's subnets",
    network("addresses: [{cidr: 10.0.0.1/24}]\nroutes: [{cidr: 10.1.0.0/24, gateway: 10.2.0.1}]"),
  ],
])("refused: %s", async (message, text) => {
  expect(await problems(text)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ["one name in two kinds or pools", domain("", "v") + doc("Volume", "v", "pool: p") + doc("Volume", "v", "pool: q")],
  [
    "a reservation that its network agrees with",
    dhcp(`hosts: [{ip: 10.0.0.2, mac: "${MAC}"}]`) + nic(`network: n, ip: 10.0.0.2, mac: "${MAC}"`),
  ],
  ["an empty cdrom", disk("device: cdrom")],
  ["a disk whose source is in the XML", domain("disks: [{target: vda}]\nxml: <domain/>")],
  [
    "references to what may be on the host",
    domain("dependsOn: [db]\ninterfaces: [{network: default, ip: 192.168.122.9}]"),
  ],
  ["neighbouring subnets", subnet("10.0.0.1/24") + subnet("10.0.1.1/24", "b") + subnet("::1/96", "c")],
  [
    "taking over from what is absent",
    network("state: absent\naddresses: [{cidr: 10.0.0.1/24}]") + subnet("10.0.0.1/24", "b"),
  ],
  [
    "dependencies that meet again",
    domain("dependsOn: [b, c]") + domain("dependsOn: [c]", "b") + domain("dependsOn: []", "c"),
  ],
])("accepted: %s", async (_name, text) => {
  expect((await load(text)).warnings).toEqual([]);
});

test.each([
  ["cannot both run", network("state: stopped\naddresses: [{cidr: 10.0.0.1/24}]") + subnet("10.0.0.1/24", "b")],
  ["network or broadcast address", subnet("10.0.0.0/24")],
  ["cloud-init ignores user data", domain("cloudInit: {userData: 'packages: [a]'}")],
  [
    "Put it in quotes",
    domain("cloudInit: {networkConfig: {ethernets: {a: {match: {macaddress: 52:54:00:12:34:56}}}}}"),
  ],
  ["do not pass to objects", doc("Profile", "p, labels: {a: b}")],
])("warned: %s", async (message, text) => {
  expect((await load(text)).warnings.map(brief)).toEqual([expect.stringContaining(message)]);
});
