import { writeFiles } from "../support/files.ts";
import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const uuid = "11111111-2222-4333-8444-555555555555";
const portUuid = "aaaaaaaa-2222-4333-8444-555555555555";
const host = `"<host mac='52:54:00:00:00:01' ip='10.9.0.5'/>"`;
const files = {
  "lab.xml": `<network><name>Lab</name><uuid>${uuid}</uuid><bridge name="lab0"/><mac address="52:54:00:00:00:aa"/>
    <ip address="10.9.0.1" prefix="24"><dhcp><range start="10.9.0.100" end="10.9.0.200"/></dhcp></ip>
    <ip address="10.9.1.1" prefix="24"/></network>`,
  "direct.xml": '<network><name>direct</name><forward mode="bridge"><interface dev="lo"/></forward></network>',
  "unknown.xml": "<network><name>odd</name><colour/></network>",
  "host.xml": "<host ip='10.9.0.2'><hostname>registry</hostname></host>",
  "port.xml": `<networkport><uuid>${portUuid}</uuid><owner><name>vm</name><uuid>${uuid}</uuid></owner>
    <mac address="52:54:00:00:00:02"/></networkport>`,
};
const update = (words) => ({ setup: "net-create lab.xml", run: `net-update Lab ${words}`, check: "net-dumpxml Lab" });
const several = "net-define lab.xml; net-autostart Lab; net-create direct.xml";

onBuiltIn("networks", {
  files,
  cases: [
    ...["", "--all", "--inactive", "--all --inactive", "--all --name", "--uuid", "--table"].map((words) => ({
      setup: several,
      run: `net-list ${words}`,
    })),
    ...["--persistent", "--transient", "--autostart", "--no-autostart"].map((words) => ({
      setup: several,
      run: `net-list --all ${words}`,
    })),
    fails("net-list --name --uuid"),
    { setup: several, run: "net-info Lab; net-info direct; net-info default" },
    { setup: several, run: `net-name ${uuid}; net-uuid Lab; net-dumpxml ${uuid} --xpath //ip --wrap` },
    fails("net-name default"),
    fails(`net-uuid ${uuid}`, { setup: several }),
    fails("net-info nope"),
    { run: "net-define lab.xml --validate", check: "net-dumpxml Lab" },
    { run: "net-create lab.xml --validate", check: "net-info Lab" },
    fails("net-define unknown.xml --validate"),
    fails("net-create unknown.xml --validate"),
    fails("net-define missing.xml"),
    { run: "net-destroy default; net-start default", check: "net-list" },
    { run: "net-destroy default; net-undefine default", check: "net-list --all" },
    fails("net-start default"),
    { run: "net-autostart default; net-list; net-autostart default --disable", check: "net-list" },
    {
      run: "net-edit default",
      env: { EDITOR: "sed -i s/virbr0/virbr7/" },
      check: "net-destroy default; net-dumpxml default",
    },
    { run: "net-edit default", env: { EDITOR: "true" } },
    update(`add ip-dhcp-host ${host}`),
    update("add-first dns-host host.xml --live"),
    update(`add-last dns-txt "<txt name='a' value='b'/>" --current`),
    update(`add dns-srv "<srv service='ldap' protocol='tcp'/>"`),
    update(
      `add portgroup "<portgroup name='a'/>"; net-update Lab modify portgroup "<portgroup name='a' default='yes'/>"`,
    ),
    update(`delete ip-dhcp-range "<range start='10.9.0.100' end='10.9.0.200'/>" --parent-index 0`),
    {
      setup: several,
      run: `net-update direct add forward-interface "<interface dev='x'/>"`,
      check: "net-dumpxml direct",
    },
    { setup: several, run: `net-update Lab add ip-dhcp-host ${host}`, check: "net-dumpxml Lab" },
    ...[
      `add ip-dhcp-host ${host} 7`,
      "modify bridge <bridge/>",
      "none ip <ip/>",
      "add nope <ip/>",
      "add ip missing.xml",
      `add ip-dhcp-host ${host} --current --live`,
    ].map((words) => ({ ...update(words), fails: true })),
    fails("net-dhcp-leases default"),
    fails("net-port-list default"),
  ],
});

const leases = [
  { "ip-address": "10.9.0.101", "mac-address": "52:54:00:00:00:09", hostname: "web", "client-id": "01:52" },
  { "ip-address": "10.9.0.102", "mac-address": "52:54:00:00:00:01" },
].map((lease) => ({ ...lease, "expiry-time": 4_000_000_000 }));
const withPort = { setup: "net-port-create Lab port.xml", cleanup: `net-port-delete Lab ${portUuid}` };
const bothForms = "net-dumpxml Lab; net-dumpxml Lab --inactive";

onDaemon("networks", {
  files,
  async prepare(daemon) {
    await daemon.virshOk(`net-define ${daemon.dir}/lab.xml; net-start Lab`);
    writeFiles(daemon.pathOf("/var/lib/libvirt/dnsmasq"), { "lab0.status": JSON.stringify(leases) });
  },
  cases: [
    "net-list; net-info Lab; net-dumpxml Lab --inactive",
    "net-dhcp-leases Lab",
    "net-dhcp-leases Lab 52:54:00:00:00:09",
    fails("net-dhcp-leases Lab --mac nope"),
    fails("net-destroy Lab", { options: ["-r"] }),
    ...["--live", "--config", "--live --config"].map((where) => ({
      run: `net-update Lab add dns-host host.xml ${where}`,
      check: bothForms,
      cleanup: `net-update Lab delete dns-host host.xml ${where}`,
    })),
    { run: "net-edit Lab", env: { EDITOR: "sed -i s/0.200/0.222/" }, check: bothForms, cleanup: "net-define lab.xml" },
    { run: "net-port-create Lab port.xml --validate", check: "net-port-list Lab", cleanup: withPort.cleanup },
    { ...withPort, run: `net-port-list Lab; net-port-list Lab --uuid; net-port-dumpxml Lab ${portUuid}` },
    { ...withPort, run: `net-port-delete Lab ${portUuid}`, check: "net-port-list Lab" },
    fails("net-port-list Lab --uuid --table"),
    fails("net-port-create Lab lab.xml"),
    fails("net-port-list nope"),
  ],
});
