import { bootGuest, waitForConsole } from "../support/guest.ts";
import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const nic = (mac, more = "") =>
  `<interface type='network'><mac address='${mac}'/><source network='default'/><model type='virtio'/>${more}</interface>`;
const memory = (model, node, more) =>
  `<memory model='${model}'><target><size unit='MiB'>128</size><node>${node}</node>${more}</target><alias name='ua-m${node}'/></memory>`;
const virtioMem = (node) => memory("virtio-mem", node, "<block unit='MiB'>2</block><requested>0</requested>");
const rich = (type, devices) => `<domain type='${type}'><name>g</name><maxMemory slots='4' unit='GiB'>2</maxMemory>
  <uuid>0095eb01-f6a4-8304-79aa-97f2502e193f</uuid><memory unit='MiB'>384</memory><vcpu>2</vcpu><os><type>hvm</type></os>
  <cpu><numa><cell cpus='0' memory='65536'/><cell cpus='1' memory='65536'/></numa></cpu>
  <devices>
    <disk type='file' device='cdrom'><source file='$DIR/a.iso' startupPolicy='optional'/><target dev='hda'/></disk>
    <disk type='file' device='cdrom'><target dev='hdb'/></disk>
    ${nic("52:54:00:0a:00:01")}${nic("52:54:00:0a:00:02", "<link state='down'/>")}${virtioMem(0)}${devices}
  </devices></domain>`;
const onRich = (run, more = {}) => ({ setup: "create g.xml", run, ...more });

onBuiltIn("the XML of devices", {
  files: {
    "g.xml": rich(
      "test",
      `${memory("dimm", 1, "")}
      <disk type='file'><source file='/top'/><backingStore type='file'><format type='raw'/><source file='/base'/></backingStore><target dev='vda'/></disk>
      <disk type='network'><source protocol='nbd' name='export'><host name='localhost'/></source><target dev='vdb'/></disk>
      <disk type='volume'><source pool='p' volume='v'/><target dev='vdc'/></disk>
      <disk type='nvme'><source type='pci' managed='yes' namespace='1'><address domain='0' bus='1' slot='2' function='3'/></source><target dev='vdd'/></disk>
      <interface type='user'><mac address='52:54:00:0a:00:03'/></interface>`,
    ),
  },
  cases: [
    ...[
      "'' hdb --type cdrom --mode readonly --address ide:0.1.2",
      '"/a\'&<b" vdb --shareable --sourcetype block --address ccw:fe.0.1',
      "/a vdb virtio qemu qcow2 1 none native lun --serial s --wwn 0x5000c50015ea71ad --alias ua-a --rawio",
      "/a vdb --address pci:0.1.1f.2 --multifunction",
      "/a sdb --address usb:1.2 --driver file",
      "/a sdb --address scsi:1.2.3",
      "/a xvda --address sata:1.2.3",
      "p/i vdb --source-protocol rbd --source-host-name h:1 --source-host-transport tcp",
      "p/i vdb --source-protocol rbd --source-host-name h --sourcetype network",
      "e vdb --source-protocol nbd --source-host-transport unix --source-host-socket /s",
      "e vdb --source-protocol nbd",
    ].map((options) => `attach-disk absent ${options} --print-xml`),
    ...[
      "--mode fast",
      "--sourcetype tape",
      "--sourcetype network",
      "--sourcetype file --source-protocol nbd",
      "--wwn 12",
      "--address ide:0.0.0",
      "--address pci:0.1",
      "--source-host-name h",
      "--source-protocol nbd --source-host-socket /s",
      "--current --persistent",
    ].map((options) => fails(`attach-disk test /a vdb ${options} --print-xml`)),
    ...[
      "network default t 52:54:00:0a:00:09 s virtio ua-a 1,2,3,4 5",
      "bridge br0 --inbound ,,,4 --outbound 1,,3",
      "direct eth0",
      "hostdev 0000:00:1f.2 --managed",
      "vhostuser /a --source-mode server",
    ].map((options) => `attach-interface absent ${options} --print-xml`),
    ...[
      "user a",
      "hostdev 1f",
      "vhostuser /a",
      "vhostuser /a --source-mode both",
      "bridge b --inbound 0,1",
      "bridge b --inbound x",
      "bridge b --outbound 1,2,3,4",
    ].map((options) => fails(`attach-interface test ${options} --print-xml`)),
    ...[
      "detach-disk g vda",
      "detach-disk g /top --config",
      "detach-disk g export",
      "detach-interface g user",
      "detach-interface g network 52:54:0:A:0:2",
      "detach-interface g user --persistent",
      "domif-setlink g 52:54:00:0a:00:01 down",
      "domif-setlink g 52:54:00:0A:00:02 up --config",
      "change-media g hda --eject",
      "change-media g hda /b.iso --eject",
      "change-media g $DIR/a.iso /b.iso",
      "change-media g hda /dev/sr0 --update --block",
      "change-media g hdb /b.iso --insert",
      "update-memory-device g --node 0 --requested-size 4M",
      "update-memory-device g ua-m1",
    ].map((run) => onRich(`${run} --print-xml`)),
    ...[
      "detach-disk g vdz",
      "detach-interface g network",
      "detach-interface g bridge",
      "detach-interface g network 52:54:00:0a:00:03",
      "domif-setlink g eth9 up",
      "domif-setlink g 52:54:00:0a:00:01 sideways",
      "change-media g vda --eject",
      "change-media g hdb --eject",
      "change-media g hdb --insert",
      "change-media g hda /b.iso --insert",
      "change-media g hda",
      "change-media g hda --block",
      "update-memory-device g",
      "update-memory-device g --node 7",
      "update-memory-device g --node 1 --requested-size 4M",
      "update-memory-device g --node 0 --alias ua-m0",
    ].map((run) => onRich(`${run} --print-xml`, { fails: true })),
    ...["attach-device", "detach-device", "update-device"].map((verb) => fails(`${verb} test absent.xml`)),
    fails("detach-device-alias test ua-nope"),
    fails("attach-disk absent /a vdb"),

    ...["domblklist g", "domblklist g --details --inactive", "domiflist g", "domiflist g --inactive"].map((run) =>
      onRich(run),
    ),
    onRich("domif-getlink g 52:54:00:0a:00:02 --persistent"),
    "domif-getlink test testnet0",
    fails("domif-getlink test eth9"),
    ...["", "--full", "testnet0", "eth9", "--source arp"].map((options) => `domifaddr test ${options}`),
    fails("domifaddr test --source nope"),
    ...["vda", "vda --human", "--all", "--all --human"].map((options) => `domblkinfo test ${options}`),
    ...["", "vda --all", "vdz"].map((options) => fails(`domblkinfo test ${options}`)),
    ...["domblkstat test vda", "domblkstat test vda --human", "domifstat test testnet0"].map((run) => ({
      run,
      mask: [/\d+$/m],
    })),
    ...["domblkstat test", "domifstat test eth9", "dommemstat test --period -1", "domtime test --now --sync"].map(
      (run) => fails(run),
    ),
    ...[
      "dominfo test",
      "domcontrol test",
      "domblkerror test",
      "dommemstat test",
      "domtime test",
      "domtime test --pretty",
    ],
    { setup: "destroy test; autostart test", run: "dominfo test" },
    { run: "domtime test 86400", check: "domtime test --pretty" },
    { run: "dommemstat test --period 5 --config", check: "dumpxml test --inactive" },
    { run: "dommemstat test --period 5", check: "dumpxml test" },
    ...["domcontrol", "domblkerror", "dommemstat", "domtime", "domifaddr"].map((verb) =>
      fails(`${verb} test`, { setup: "destroy test" }),
    ),
    ...["test g", "--state --raw test", "--list-transient", "--list-paused"].map((options) =>
      onRich(`domstats ${options}`),
    ),
    fails("domstats test nope"),
    fails("domstats --enforce --block"),
  ],
});

const saved = (run, more = {}) => ({ run, check: "dumpxml g", cleanup: "define g.xml", ...more });
const counters = [/(?<=[ =])\d+$/m];
const rng = "<rng model='virtio'><backend model='random'>/dev/urandom</backend><alias name='ua-rng'/></rng>";

onDaemon("devices and monitoring", {
  files: {
    "g.xml": rich("qemu", ""),
    "rng.xml": rng,
    "nic.xml": nic("52:54:00:0a:00:02", "<link state='up'/>"),
    "net.xml": `<network><name>default</name><ip address='10.71.0.1' prefix='24'>
      <dhcp><range start='10.71.0.2' end='10.71.0.9'/></dhcp></ip></network>`,
    "a.iso": Buffer.alloc(4096),
    "disk.raw": Buffer.alloc(4096),
    "extra.raw": Buffer.alloc(4096),
  },
  async prepare(daemon) {
    await daemon.virshOk("net-create", `${daemon.dir}/net.xml`);
    const devices = `<disk type='file'><source file='${daemon.dir}/disk.raw'/><target dev='vda'/></disk>
      <controller type='scsi' model='virtio-scsi'/><disk type='file' device='cdrom'><target dev='sda' bus='scsi'/></disk>`;
    await bootGuest(daemon, { name: "live", machine: "pc", network: "default", agent: true, hostname: "me", devices });
    await waitForConsole(daemon, "live", "lease eth0");
  },
  setup: "define g.xml",
  cases: [
    saved("attach-device g rng.xml --config"),
    saved("attach-device g rng.xml --persistent; detach-device g rng.xml --current"),
    saved("attach-device g rng.xml --current; detach-device-alias g ua-rng --config"),
    saved("attach-device g rng.xml", { fails: true }),
    saved("detach-device g rng.xml --config", { fails: true }),
    saved("update-device g nic.xml --force"),
    saved("attach-disk g $DIR/disk.raw vdb --subdriver raw --persistent"),
    saved("detach-disk g hda --config"),
    saved("detach-disk g hda", { fails: true }),
    saved("attach-interface g network default --mac 52:54:00:0a:00:07 --config"),
    saved("detach-interface g network --mac 52:54:00:0a:00:01 --persistent"),
    saved("domif-setlink g 52:54:00:0a:00:01 down"),
    saved("change-media g hda --eject --config"),
    saved("change-media g hdb $DIR/a.iso --insert --current"),
    saved("update-memory-device g --requested-size 4M"),
    saved("setvcpus g 1 --config; setvcpu g 1 --enable --config"),
    "domblkinfo g --all",
    "domstats g --state --balloon --vcpu --block --backing",

    {
      run: "attach-disk live $DIR/extra.raw sdb --targetbus scsi --persistent; domblklist live; detach-disk live sdb --persistent",
      check: "domblklist live; domblklist live --inactive",
    },
    "change-media live sda $DIR/a.iso --force; domblklist live; change-media live sda --eject --live --force",
    { run: "setvcpus live 2 --hotpluggable --config; vcpucount live", cleanup: "setvcpus live 1 --config" },
    "vcpucount live --guest",
    { run: "vcpuinfo live --pretty", mask: [/(?<=^CPU: +)\d+/m] },
    "dominfo live",
    "domcontrol live",
    "domblkerror live",
    "domiflist live",
    "domhostname live --source lease",
    ...["", "--source agent", "--source agent --full", "lo agent"].map((options) => `domifaddr live ${options}`),
    ...["domblkstat live", "domblkstat live vda --human", "dommemstat live", "domtime live"].map((run) => ({
      run,
      mask: counters,
    })),
    {
      run: "domstats live --cpu-total --vcpu --interface --iothread --perf --memory --dirtyrate --vm --nowait",
      mask: counters,
    },
    { run: "domstats --list-active --list-running --list-persistent", mask: counters },
    "domstats --state --list-inactive --list-shutoff --list-other",
  ],
});
