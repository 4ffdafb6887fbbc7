import { existsSync } from "node:fs";
import { eventually } from "../support/eventually.ts";
import { run } from "../support/process.ts";
import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const UUID = "6695eb01-f6a4-8304-79aa-97f2502e193f";
const guest = (name, type, more = "") =>
  `<domain type='${type}'><name>${name}</name><memory>65536</memory><os><type>hvm</type></os>${more}</domain>`;
const withDevices = (name, devices) => guest(name, "test", `<devices>${devices}</devices>`);
const state = "domstate test --reason";
const both = "dumpxml test; dumpxml test --inactive";
const stopped = (run, more = {}) => ({ setup: "destroy test", run, ...more });
const editor = (script) => ({ EDITOR: `sed -i ${script}` });

onBuiltIn("starting and stopping domains", {
  files: { "new.xml": guest("new", "test"), "odd.xml": guest("odd", "test", "<bogus/>") },
  cases: [
    { run: "create new.xml", check: "list --transient" },
    fails("create odd.xml --validate"),
    fails("create new.xml --paused --autodestroy --reset-nvram"),
    fails("create new.xml 0,x"),
    fails("create new.xml --console"),
    stopped("start test", { check: state }),
    stopped(`start ${UUID}`),
    stopped("start test --force-boot", { check: state }),
    stopped("start test --console", { fails: true, check: state }),
    fails("start test"),
    fails("start 1"),
    fails("console test"),
    stopped("console test --force --safe --devname serial0", { fails: true }),
    ...["shutdown", "reboot", "reset", "destroy", "suspend", "inject-nmi"].flatMap((verb) => [
      { run: `${verb} test`, check: state },
      stopped(`${verb} test`, { fails: true }),
    ]),
    fails("shutdown test --mode acpi,nope"),
    fails("reboot test nope"),
    { run: "reboot test acpi,agent", check: state },
    { run: "destroy test --graceful", check: state },
    { setup: "suspend test", run: "resume test", check: state },
    fails("resume test"),
    fails("dompmsuspend test mem --duration 5"),
    fails("dompmsuspend test nap"),
    fails("dompmwakeup test"),
    { run: "autostart test", check: "list --autostart" },
    { setup: "autostart test", run: "autostart test --disable", check: "list --autostart" },
    fails("autostart nope"),
    { run: "set-lifecycle-action test crash coredump-restart --config", check: both },
    { run: "set-lifecycle-action test poweroff rename-restart --live", check: both },
    fails("set-lifecycle-action test reboot coredump-destroy"),
    fails("set-lifecycle-action test nap destroy"),
    { run: "undefine test", check: "list --transient" },
    stopped("undefine test --managed-save --snapshots-metadata", { check: "list --all" }),
    ...["--remove-all-storage", "--wipe-storage", "--nvram --keep-nvram", "--tpm --keep-tpm", "--delete-snapshots"].map(
      (options) => fails(`undefine test ${options}`),
    ),
    stopped("undefine test vdz", { fails: true, check: "list --all" }),
    stopped("undefine test vda --remove-all-storage", { fails: true }),
    stopped("undefine test --remove-all-storage", { fails: true, check: "list --all" }),
  ],
});

onBuiltIn("describing and resizing domains", {
  files: {
    "vnc.xml": withDevices("g", "<graphics type='vnc' port='5905' listen='0.0.0.0' passwd='pw'/>"),
    "many.xml": withDevices(
      "g",
      `<graphics type='spice' port='5910' tlsPort='5911' listen='::1' passwd='pw'/>
       <graphics type='vnc' port='5906' listen='127.0.0.2'/><graphics type='rdp' port='3389'/>`,
    ),
    "socket.xml": withDevices("g", "<graphics type='vnc' socket='/run/g.sock'/>"),
    "dbus.xml": withDevices("g", "<graphics type='dbus' address='unix:path=/run/g.bus'/>"),
    "cpus.xml": guest(
      "g",
      "test",
      `<vcpu current='2'>3</vcpu><cputune><vcpupin vcpu='2' cpuset='0-2,5'/></cputune>
       <vcpus><vcpu id='0' enabled='yes' hotpluggable='no'/><vcpu id='1' enabled='no' hotpluggable='yes'/>
       <vcpu id='2' enabled='yes' hotpluggable='yes'/></vcpus>`,
    ),
  },
  cases: [
    "desc test",
    "desc test --title --config",
    { run: "desc test two words --live --config", check: `desc test; ${both}` },
    { run: "desc test --title --new-desc head", check: "desc test --title" },
    { setup: "desc test old", run: "desc test ''", check: both },
    { setup: "desc test old", run: "desc test --edit", env: editor("s/old/new/"), check: both },
    { run: "desc test --title --edit old", env: editor("s/old/new\\\\n/"), check: both },
    { run: "desc test --edit", env: { EDITOR: "true" } },
    fails("desc test --current --live"),
    { run: "metadata test urn:a a '<x>1</x>'", check: "metadata test urn:a" },
    ...[
      { run: "metadata test urn:a --config" },
      { run: "metadata test urn:a --remove --config", check: both },
      { run: "metadata test urn:a --edit --key b", env: editor("s/1/2/"), check: both },
      { run: "metadata test urn:a --edit --key b", env: { EDITOR: "true" } },
    ].map((each) => ({ setup: "metadata test urn:a --key a --set '<x>1</x>' --live --config", ...each })),
    ...["", "--set '<x/>'", "--edit", "--key a --set '<x'", "--remove --key a --set '<x/>'"].map((options) =>
      fails(`metadata test urn:a ${options}`),
    ),

    ...["1G", "--kilobytes 4097 --config", "1000000b --live", "5M --current"].map((options) => ({
      run: `setmem test ${options}`,
      check: both,
    })),
    ...["9G", "0", "-1", "1X"].map((size) => fails(`setmem test ${size}`)),
    stopped("setmem test 1G", { fails: true }),
    stopped("setmem test 1G --current", { check: both }),
    stopped("setmaxmem test 1GB", { check: both }),
    { run: "setmaxmem test 16G --config", check: both },
    fails("setmaxmem test 16G"),
    ...["1", "1 --config", "1 --current", "8 --maximum --config"].map((options) => ({
      run: `setvcpus test ${options}`,
      check: "vcpucount test",
    })),
    ...["0", "3", "x", "1 --guest --config", "8 --maximum", "1 --hotpluggable"].map((options) =>
      fails(`setvcpus test ${options}`),
    ),
    stopped("setvcpus test 1", { fails: true }),
    stopped("setvcpus test 8 --maximum --current", { fails: true }),
    ...["", "--enable --disable", "--enable"].map((options) => fails(`setvcpu test 1 ${options}`)),
    ...["", "--maximum", "--active --live", "--current", "--current --config", "--maximum --current"].map(
      (options) => ({
        setup: "setvcpus test 1 --config",
        run: `vcpucount test ${options}`,
      }),
    ),
    stopped("vcpucount test"),
    { setup: "undefine test", run: "vcpucount test" },
    ...["--live --config", "--active --maximum", "--active --current --live", "--guest"].map((options) =>
      fails(`vcpucount test ${options}`),
    ),
    "vcpuinfo test",
    "vcpuinfo test --pretty",
    stopped("vcpuinfo test"),
    { setup: "define cpus.xml", run: "vcpuinfo g --pretty" },

    ...["domid test", `domid ${UUID}`, "domname 1", `domname ${UUID}`, "domuuid 1", "domuuid test", "domhostname test"],
    ...["domid 1", "domname test", `domuuid ${UUID}`, "domhostname test nope", "domhostname test lease"].map((run) =>
      fails(run),
    ),
    stopped("domid test"),
    stopped("domrename test other", { check: "list --all" }),
    fails("domrename test other"),
    ...["", "--include-password", "--all", "vnc"].map((options) => ({
      setup: "create vnc.xml",
      run: `domdisplay g ${options}`,
    })),
    ...["", "--all --include-password", "--type spice", "rdp"].map((options) => ({
      setup: "create many.xml",
      run: `domdisplay g ${options}`,
    })),
    { setup: "create socket.xml", run: "domdisplay g" },
    { setup: "create dbus.xml", run: "domdisplay g" },
    fails("domdisplay g spice", { setup: "create vnc.xml" }),
    fails("domdisplay g", { setup: "define vnc.xml" }),
    { setup: "create vnc.xml", run: "vncdisplay g" },
    { setup: "create many.xml", run: "vncdisplay g" },
    fails("vncdisplay g", { setup: "create socket.xml" }),
    fails("domdisplay test"),
    fails("domdisplay g rdp --all", { setup: "create many.xml" }),
    fails("ttyconsole nope"),
    fails("domxml-from-native qemu-argv vnc.xml"),
    ...["", "--domain test --xml vnc.xml", "--domain test"].map((options) =>
      fails(`domxml-to-native qemu-argv ${options}`),
    ),

    // Real virsh now and then hangs when a save ends at once, so saves are compared on the daemon only.
    fails("restore absent"),
    "managedsave-remove test",
    ...["managedsave-dumpxml test", "managedsave-edit test", "managedsave-define test vnc.xml"].map((run) =>
      fails(run),
    ),
    ...["save-image-dumpxml absent", "save-image-edit absent", "save-image-define absent vnc.xml"].map((run) =>
      fails(run),
    ),
  ],
});

const bare = (name, more = "") =>
  guest(
    name,
    "qemu",
    `<uuid>${UUID.replace(/.$/, name[0])}</uuid><devices><controller type='usb' model='none'/><memballoon model='none'/>${more}</devices>`,
  );
const disk = (source, target, type = "file") =>
  `<disk type='${type}'><driver name='qemu' type='raw'/><source ${source}/><target dev='${target}'/></disk>`;
const volumes = "vol-create-as p one 1M; vol-create-as p two 1M; define d.xml";
const withVolumes = {
  setup: volumes,
  check: "vol-list p; list --all --name",
  cleanup: "undefine d; vol-delete one p; vol-delete two p",
};

const gone = (uri, name) => eventually(async () => (await run("virsh", ["-c", uri, "domid", name])).status === 1);

onDaemon("domains", {
  files: {
    "a.xml": bare("a", "<serial type='pty'/>"),
    "b.xml": bare("b"),
    "c.xml": bare("c"),
    "d.xml": bare("d", disk("file='$DIR/p/one'", "vda") + disk("pool='p' volume='two'", "vdb", "volume")),
    "e.xml": bare("e"),
    "f.xml": bare("f"),
    "p/.keep": "",
  },
  setup: `define a.xml; start a; define b.xml; start b; managedsave b; create c.xml; save c $DIR/c.state
    define e.xml; pool-create-as p dir --target $DIR/p`,
  cases: [
    "ttyconsole a",
    "reset a; inject-nmi a; reboot a --mode acpi; shutdown a acpi",
    fails("shutdown a --mode agent"),
    fails("setvcpu a 0 --disable --live"),
    { run: "start e --paused --reset-nvram --bypass-cache; domstate e; destroy e --graceful --remove-logs" },
    { setup: "start e", run: "managedsave e --verbose; dominfo e; managedsave-remove e", check: "list --all --name" },
    fails("undefine b"),
    { run: "create f.xml --paused --autodestroy --validate; domstate f", before: ({ uri }) => gone(uri, "f") },
    fails("start e --pass-fds 0"),
    { run: "domxml-to-native qemu-argv --domain e" },
    { run: "domxml-to-native qemu-argv e.xml" },
    "managedsave-dumpxml b --security-info",
    "managedsave-dumpxml b --xpath //name --wrap",
    "managedsave-define b b.xml --paused",
    { run: "managedsave-edit b", env: { EDITOR: "true" } },
    { run: "managedsave-edit b --running", env: editor("'s/<os>/ <os>/'"), check: "managedsave-dumpxml b" },
    "save-image-dumpxml $DIR/c.state --security-info",
    "save-image-define $DIR/c.state c.xml --running",
    { run: "save-image-edit $DIR/c.state", env: { EDITOR: "true" } },
    { run: "save-image-edit $DIR/c.state --paused", env: editor("'s/<os>/ <os>/'") },
    {
      run: "restore $DIR/c.state --xml c.xml --paused; domstate c; save c $DIR/again --xml c.xml --running --verbose",
      inspect: ({ dir }) => existsSync(`${dir}/again`),
      cleanup: "destroy c",
    },
    { run: "undefine d --remove-all-storage --wipe-storage", ...withVolumes },
    { run: "undefine d --storage vdb,$DIR/p/one --checkpoints-metadata --nvram --tpm", ...withVolumes },
    { run: "undefine d vda --keep-nvram --keep-tpm", ...withVolumes },
    fails("undefine d --remove-all-storage --delete-storage-volume-snapshots", withVolumes),
  ],
});
