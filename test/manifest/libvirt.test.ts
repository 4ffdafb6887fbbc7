import { join } from "node:path";
import { expect, test } from "vitest";
import { describeWithDaemon } from "../support/daemon.ts";
import { doc, folder, load, problems } from "./support.ts";

const IP = "addresses: [{cidr: 10.0.0.1/8";
const IP_XML = '<ip address="10.0.0.1" prefix="8">';
const BRIDGE = "mode: bridge\nbridge: br0\n";
const BRIDGE_XML = '<forward mode="bridge"/><bridge name="br0"/>';

describeWithDaemon("the loader refuses networks exactly where libvirt does", (daemon) => {
  const define = (inner) => {
    const files = folder({ "network.xml": `<network><name>n</name>${inner}</network>` });
    return daemon.virsh(`net-define "${join(files, "network.xml")}"; net-undefine n`);
  };

  test.each([
    [`${BRIDGE}mtu: 1500`, `${BRIDGE_XML}<mtu size="1500"/>`],
    [`${BRIDGE}mac: 52:54:00:00:00:01`, `${BRIDGE_XML}<mac address="52:54:00:00:00:01"/>`],
    [`${BRIDGE}dns: {domain: a}`, `${BRIDGE_XML}<domain name="a"/>`],
    [`${BRIDGE}device: eth0`, '<forward mode="bridge" dev="eth0"/><bridge name="br0"/>'],
    [`mode: open\ndevice: eth0\n${IP}}]`, `<forward mode="open" dev="eth0"/>${IP_XML}</ip>`],
    [
      `${IP}, dhcp: {start: 10.1.0.0, end: 10.2.0.0}}]`,
      `${IP_XML}<dhcp><range start="10.1.0.0" end="10.2.0.0"/></dhcp></ip>`,
    ],
    [
      `${IP}, dhcp: {start: 10.0.0.0, end: 10.0.0.9}}]`,
      `${IP_XML}<dhcp><range start="10.0.0.0" end="10.0.0.9"/></dhcp></ip>`,
    ],
    [`${IP}, dhcp: {hosts: [{name: a}]}}]`, `${IP_XML}<dhcp><host name="a"/></dhcp></ip>`],
    [`${IP}, dhcp: {hosts: [{ip: 10.0.0.2}]}}]`, `${IP_XML}<dhcp><host ip="10.0.0.2"/></dhcp></ip>`],
    [
      `${IP}}]\nroutes: [{cidr: 192.168.0.1/24, gateway: 10.0.0.2}]`,
      `${IP_XML}</ip><route address="192.168.0.1" prefix="24" gateway="10.0.0.2"/>`,
    ],
    [
      "portGroups: [{name: a, default: true}, {name: b, default: true}]",
      '<portgroup name="a" default="yes"/><portgroup name="b" default="yes"/>',
    ],
  ])("both refuse %j", async (spec, xml) => {
    expect(await problems(doc("Network", "n", spec))).toHaveLength(1);
    expect((await define(xml)).stderr).toContain("Failed to define network");
  });

  test.each([
    [
      `${IP}, dhcp: {start: 10.1.0.0, end: 10.1.255.255}}]`,
      `${IP_XML}<dhcp><range start="10.1.0.0" end="10.1.255.255"/></dhcp></ip>`,
    ],
    [`${IP}}, {cidr: 10.0.0.2/8}]`, `${IP_XML}</ip><ip address="10.0.0.2" prefix="8"/>`],
    ["mode: bridge\ndevice: eth0", '<forward mode="bridge" dev="eth0"/>'],
  ])("both accept %j", async (spec, xml) => {
    expect((await load(doc("Network", "n", spec))).objects).toHaveLength(1);
    expect((await define(xml)).stderr).toBe("");
  });
});
