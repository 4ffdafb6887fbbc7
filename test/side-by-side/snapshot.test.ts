import { rmSync } from "node:fs";
import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const files = {
  "named.xml": "<domainsnapshot><name>named</name><description>kept</description></domainsnapshot>",
  "unknown.xml": "<domainsnapshot><name>odd</name><colour/></domainsnapshot>",
  "old.xml": `<domainsnapshot><name>old</name><state>shutoff</state><creationTime>1000000000</creationTime>
    <domain type="test"><name>test</name><uuid>6695eb01-f6a4-8304-79aa-97f2502e193f</uuid><memory>8192</memory>
    <os><type>hvm</type></os></domain></domainsnapshot>`,
  "vm.xml": `<domain type="qemu"><name>vm</name><uuid>11111111-2222-4333-8444-555555555555</uuid>
    <memory unit="MiB">16</memory><os><type arch="x86_64">hvm</type></os>
    <devices><disk type="file"><driver type="qcow2"/><source file="$DIR/pool/root"/><target dev="vda"/></disk>
    <graphics type="vnc" passwd="hidden"><listen type="none"/></graphics></devices></domain>`,
};
const family = `snapshot-create-as test a; snapshot-create-as test b; snapshot-create-as test c; snapshot-revert test a
  snapshot-create-as test B2 --halt; snapshot-create-as test d`;
const state = "snapshot-list test --parent; snapshot-current test --name; domstate test";
const inFamily = (run, more = {}) => ({ setup: family, run, check: state, ...more });
const rename = { env: { EDITOR: "sed -i 's,<name>c<,<name>e<,'" } };

onBuiltIn("snapshots", {
  files,
  cases: [
    "snapshot-list test; snapshot-list test --tree",
    { run: "snapshot-create test", mask: [/\d{10}/] },
    { run: "snapshot-create test named.xml --validate --atomic", check: "snapshot-dumpxml test named" },
    { run: "snapshot-create test old.xml --redefine --current", check: state },
    fails("snapshot-create test unknown.xml --validate"),
    fails("snapshot-create test --current"),
    ...[
      "",
      "a 'one & two' vda vdb,snapshot=no",
      "--memspec /a,,b,snapshot=external --diskspec vda,snapshot=external,driver=qcow2,file=/x,,,stype=block",
      "--memspec file=a --diskspec vda,stype=file,file=/y --diskspec vdb,stype=block",
    ].map((words) => `snapshot-create-as test ${words} --print-xml`),
    ...["--memspec a", "--memspec /a,file=b", "--diskspec vda,b", "--diskspec vda,stype=x"].map((words) =>
      fails(`snapshot-create-as test ${words} --print-xml`),
    ),
    ...[
      "",
      "--tree",
      "--name --parent",
      "--roots",
      "--leaves",
      "--no-leaves --metadata",
      "--no-metadata",
      "--inactive --internal",
      "--active",
      "a",
      "a --descendants --parent",
      "a --tree",
      "a --tree --descendants",
      "--current --tree",
      "b --topological --tree",
    ].map((words) => inFamily(`snapshot-list test ${words}`)),
    ...[
      "--descendants",
      "--tree --name",
      "--tree --leaves",
      "--roots --parent",
      "a --roots",
      "a --current",
      "nope",
    ].map((words) => inFamily(`snapshot-list test ${words}`, { fails: true })),
    inFamily(
      "snapshot-info test a; snapshot-info test --current; snapshot-parent test b; snapshot-parent test --current",
    ),
    inFamily("snapshot-current test; snapshot-current test b; snapshot-dumpxml test b --xpath //parent"),
    inFamily("snapshot-revert test b --paused"),
    inFamily("snapshot-revert test --current --running --force"),
    inFamily("snapshot-delete test b"),
    inFamily("snapshot-delete test b --children"),
    inFamily("snapshot-delete test B2 --children-only"),
    inFamily("snapshot-delete test --current"),
    inFamily("snapshot-edit test c", { env: { EDITOR: "true" } }),
    inFamily("snapshot-edit test c --current", { env: { EDITOR: "true" } }),
    inFamily("snapshot-edit test --current; snapshot-dumpxml test d", {
      env: { EDITOR: "sed -i '1a<description>new</description>'" },
    }),
    inFamily("snapshot-edit test c --clone", rename),
    fails("snapshot-current test"),
    ...[
      "snapshot-info test",
      "snapshot-parent test a",
      "snapshot-current test a --name",
      "snapshot-revert test a --current",
      "snapshot-revert test a --running --paused",
      "snapshot-delete test a --children --children-only",
      "snapshot-edit test a --rename --clone",
      "snapshot-dumpxml test nope",
    ].map((run) => inFamily(run, { fails: true })),
  ],
});

const oneTaken = {
  setup: "snapshot-create-as vm c",
  check: "snapshot-list vm",
  cleanup: "snapshot-delete vm c --metadata; snapshot-delete vm e --metadata",
};
const external = {
  before: ({ dir }) => rmSync(`${dir}/top`, { force: true }),
  cleanup: "snapshot-delete vm s --metadata; define vm.xml",
};

onDaemon("snapshots", {
  files,
  setup: "pool-create-as pool dir --target $DIR/pool --build; vol-create-as pool root 1M --format qcow2; define vm.xml",
  cases: [
    {
      run: `snapshot-create-as vm s; snapshot-dumpxml vm s --security-info; snapshot-current vm --security-info
        snapshot-current vm; snapshot-revert vm s --reset-nvram; snapshot-delete vm s`,
    },
    {
      ...external,
      run: `snapshot-create-as vm s --disk-only --diskspec vda,file=$DIR/top; snapshot-info vm s
        snapshot-list vm --external; snapshot-list vm --disk-only; snapshot-current vm s`,
      check: "domblklist vm",
    },
    {
      ...external,
      run: "snapshot-create-as vm s --disk-only --no-metadata --diskspec vda,file=$DIR/top",
      check: "snapshot-list vm; domblklist vm",
    },
    fails("snapshot-create-as vm s --disk-only --reuse-external --diskspec vda,file=$DIR/top", external),
    fails("snapshot-create-as vm s --quiesce"),
    { ...oneTaken, ...rename, run: "snapshot-edit vm c --rename" },
    fails("snapshot-edit vm c", { ...oneTaken, ...rename }),
    { ...oneTaken, run: "snapshot-delete vm c --metadata" },
    {
      ...external,
      setup: "start vm --paused",
      run: "snapshot-create-as vm s --live --memspec $DIR/memory --diskspec vda,file=$DIR/top; snapshot-info vm s",
      cleanup: `destroy vm; ${external.cleanup}`,
    },
  ],
});
