import { describe, expect, it } from "vitest";
import { domainRules } from "../../src/kinds/domain/rules.ts";
import { pathOf } from "../../src/xml/difference.ts";
import { merge } from "../../src/xml/merge.ts";
import { overlay } from "../../src/xml/overlay.ts";
import { parseXml } from "../../src/xml/parse.ts";
import { printXml } from "../../src/xml/print.ts";

const parse = (inner) => parseXml(`<domain>${inner}</domain>`);
const print = (tree) => tree.children.map((child) => printXml(child, { oneLine: true })).join("");
const devices = (inner) => `<devices>${inner}</devices>`;
const disk = (target, more = "") => `<disk><target dev='${target}'/>${more}</disk>`;
const args = (prefix, ...values) =>
  `<${prefix}:commandline xmlns:${prefix}='urn:q'>${values.map((value) => `<${prefix}:arg value='${value}'/>`).join("")}</${prefix}:commandline>`;

describe("the three-way merge", () => {
  it.each([
    ["a size in another unit", "<memory unit='MB'>500</memory>", "<memory unit='KiB'>488282</memory>"],
    ["a machine alias", "<os><type machine='q35'/></os>", "<os><type machine='pc-q35-7.2'>hvm</type></os>"],
    [
      "a MAC's case",
      devices("<interface><mac address='52:54:00:AA:0:01'/></interface>"),
      devices("<interface><mac address='52:54:00:aa:00:01'/></interface>"),
    ],
    ["a number's base", devices(disk("vda", "<address slot='10'/>")), devices(disk("vda", "<address slot='0x0a'/>"))],
    ["a value that libvirt leaves out", "<vcpu current='2'>2</vcpu>", "<vcpu placement='static'>2</vcpu>"],
    ["the order of a list", devices(disk("vdb") + disk("vda")), devices(disk("vda") + disk("vdb"))],
    ["a namespace's prefix", args("a", "-x"), args("qemu", "-x")],
    [
      "devices that libvirt adds",
      devices("<controller type='scsi'/>"),
      devices("<controller type='usb' index='0'/><controller type='scsi' index='0'/>"),
    ],
  ])("sees no difference in %s", (_, wanted, observed) => {
    const tree = parse(observed);
    expect(merge(parse(wanted), parse(wanted), tree, { rules: domainRules })).toEqual({ tree, differences: [] });
  });

  it.each([
    {
      it: "enforces a value, and keeps the rest",
      wanted: "<title>007</title>",
      observed: "<title>7</title><uuid>u</uuid>",
      merged: "<title>007</title><uuid>u</uuid>",
      paths: ["/domain/title"],
    },
    {
      it: "removes what was ours, and only that",
      last: "<cputune><shares>1</shares></cputune><features><smm state='on'/></features>",
      wanted: "",
      observed: "<cputune><shares>1</shares><period>5</period></cputune><features><smm state='on'/></features>",
      merged: "<cputune><period>5</period></cputune>",
      paths: ["/domain/cputune/shares", "/domain/features/smm"],
    },
    {
      it: "removes what libvirt added to an element of ours with it",
      last: "<cpu><topology sockets='1'/></cpu>",
      wanted: "",
      observed: "<cpu mode='custom'><topology sockets='1' dies='1'/></cpu>",
      merged: "<cpu mode='custom'/>",
      paths: ["/domain/cpu/topology"],
    },
    {
      it: "drops the first of a list, and leaves the others their addresses",
      last: devices(disk("vda") + disk("vdb")),
      wanted: devices(disk("vdb")),
      observed: devices(disk("vda", "<address bus='1'/>") + disk("vdb", "<address bus='2'/>") + disk("vdc")),
      merged: devices(disk("vdb", "<address bus='2'/>") + disk("vdc")),
      paths: ["/domain/devices/disk[vda]"],
    },
    {
      it: "forgets the parts of a variant that is left",
      wanted: "<cpu mode='host-passthrough'/>",
      observed: "<cpu mode='custom' match='exact'><model>qemu64</model><topology sockets='1'/></cpu>",
      merged: "<cpu mode='host-passthrough'><topology sockets='1'/></cpu>",
      paths: ["/domain/cpu/@mode"],
    },
    {
      it: "writes out a value that was only implied",
      wanted: "<vcpu current='2'>4</vcpu>",
      observed: "<vcpu>2</vcpu>",
      merged: "<vcpu current='2'>4</vcpu>",
      paths: ["/domain/vcpu"],
    },
    {
      it: "minds the order of a sequence",
      wanted: "<os><boot dev='cdrom'/><boot dev='hd'/></os>",
      observed: "<os><boot dev='hd'/><boot dev='cdrom'/></os>",
      merged: "<os><boot dev='cdrom'/><boot dev='hd'/></os>",
      paths: ["/domain/os/boot"],
    },
    {
      it: "adds an element whose values are all implied",
      wanted: "<features><smm state='on'/></features>",
      observed: "",
      merged: "<features><smm state='on'/></features>",
      paths: ["/domain/features/smm/@state"],
    },
    {
      it: "does not take someone else's keyless device for ours",
      last: devices("<sound model='ich9'/>"),
      wanted: "",
      observed: devices("<sound model='ac97'/>"),
      merged: devices("<sound model='ac97'/>"),
      paths: [],
    },
  ])("$it", ({ last, wanted, observed, merged, paths }) => {
    const { tree, differences } = merge(last && parse(last), parse(wanted), parse(observed), { rules: domainRules });
    expect(print(tree)).toBe(merged);
    expect(differences.map(pathOf)).toEqual(paths);
    expect(merge(parse(wanted), parse(wanted), tree, { rules: domainRules }).differences).toEqual([]);
  });

  it("lays raw XML over friendly fields by identity", () => {
    const friendly = parse(devices(disk("vda", "<driver type='qcow2'/>") + disk("vdb")));
    const raw = parse(devices(disk("vdc") + disk("vda", "<driver io='native'/>")));
    expect(print(overlay(friendly, raw, domainRules))).toBe(
      devices(disk("vda", "<driver type='qcow2' io='native'/>") + disk("vdb") + disk("vdc")),
    );
  });
});
