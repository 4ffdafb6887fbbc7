import { writeFiles } from "../support/files.ts";
import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const intel = (model) => `<cpu><arch>x86_64</arch><model>${model}</model><vendor>Intel</vendor></cpu>`;
const files = {
  "two.xml": `<?xml version="1.0"?>\n${intel("Nehalem")}\n${intel("Penryn")}`,
  "guest.xml": "<domain><cpu match='exact'><model>Icelake-Server</model><vendor>Hygon</vendor></cpu></domain>",
  "small.xml": "<cpu match='minimum'><model>pentium</model><feature policy='disable' name='vme'/></cpu>",
  "odd.xml": "<cpu><bogus/></cpu>",
  "none.xml": "<x/>",
  "broken.xml": "<cpu>",
};

onBuiltIn("the host", {
  files,
  cases: [
    "capabilities",
    "hostname",
    "uri",
    "sysinfo",
    "nodeinfo",
    "maxvcpus",
    "nodecpumap",
    "nodecpumap --pretty",
    "nodecpustats",
    "nodecpustats 1",
    fails("nodecpustats x"),
    "freecell",
    "freecell 1",
    "freecell --all",
    fails("freecell 9"),
    fails("freecell --all --cellno 0"),
    "freepages --all",
    "freepages --all --pagesize 2M",
    "freepages 0 4",
    "freepages --cellno -1 --pagesize 4097b",
    fails("freepages"),
    fails("freepages 0"),
    fails("freepages --pagesize 4"),
    fails("freepages -2 4"),
    fails("freepages 0 4x"),
    "cpu-models x86_64",
    "cpu-models s390x",
    fails("cpu-models bogus"),
    "cpu-baseline two.xml",
    "cpu-baseline two.xml --features",
    fails("cpu-baseline none.xml"),
    fails("cpu-baseline broken.xml"),
    fails("hypervisor-cpu-baseline"),
    fails("hypervisor-cpu-baseline two.xml --model Penryn"),
    { run: "version --daemon", mask: [/^(Compiled against|Using virtform).*/m] },

    // On a real host these would change the machine itself.
    fails("allocpages 2048 1"),
    fails("allocpages 2M 1 --all --add"),
    fails("allocpages 2M 1 0 --all"),
    fails("node-memory-tune"),
    fails("node-memory-tune 100 --shm-sleep-millisecs 20 --shm-merge-across-nodes 1"),
    fails("nodesuspend mem 60"),
    fails("nodesuspend bogus 60"),
    fails("nodesuspend disk -1"),
  ],
});

// A figure's width may change between two runs, and with it the padding before it.
const changingFigures = [/ *[\d.]+(?= KiB$|%$|$)/m];

onDaemon("the host", {
  files,
  async prepare(daemon) {
    writeFiles(daemon.dir, {
      "host.xml": await daemon.virshOk("capabilities"),
      "hypervisor.xml": await daemon.virshOk("domcapabilities", "qemu"),
    });
  },
  cases: [
    "hostname; uri",
    "domcapabilities",
    "domcapabilities qemu /usr/bin/qemu-system-x86_64 x86_64 q35",
    fails("domcapabilities --machine bogus"),
    "maxvcpus qemu",
    fails("maxvcpus bogus"),
    "nodecpumap --pretty",
    { run: "nodememstats; nodememstats 0; freecell --all; freepages --all; nodecpustats", mask: changingFigures },
    { run: "nodecpustats --percent", mask: changingFigures },
    fails("nodememstats 99"),
    fails("nodesevinfo"),
    "cpu-baseline host.xml --migratable",
    "cpu-compare host.xml",
    fails("cpu-compare guest.xml"),
    fails("cpu-compare guest.xml --error"),
    fails("cpu-compare odd.xml --validate"),
    "hypervisor-cpu-compare hypervisor.xml qemu",
    "hypervisor-cpu-compare small.xml qemu --arch x86_64 --machine q35 --validate",
    fails("hypervisor-cpu-compare guest.xml qemu"),
    fails("hypervisor-cpu-compare guest.xml qemu --error"),
    "hypervisor-cpu-baseline two.xml qemu --features --migratable",
    "hypervisor-cpu-baseline hypervisor.xml qemu /usr/bin/qemu-system-x86_64",
    "hypervisor-cpu-baseline --model Nehalem --virttype qemu",
  ],
});
