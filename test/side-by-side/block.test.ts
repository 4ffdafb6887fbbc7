import { rmSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/eventually.ts";
import { bootGuest, imageDisk } from "../support/guest.ts";
import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

onBuiltIn("block jobs", {
  files: { "disk.xml": "<disk type='file'><source file='/b'/></disk>" },
  cases: [
    ...["/a", "/a --raw", "'/a&b' --blockdev --format qcow2", "--xml disk.xml"].map(
      (words) => `blockcopy test vda ${words} --print-xml`,
    ),
    ...["", "/a --xml disk.xml", "--xml disk.xml --blockdev", "/a --pivot --finish", "/a x"].map((words) =>
      fails(`blockcopy test vda ${words} --print-xml`),
    ),
  ],
});

let host;
const chain = "dumpxml vm --xpath '//disk//source/@file | //mirror/@job'";
const idle = () => eventually(async () => (await host.virshOk("domjobinfo vm")).includes("None"));
const pivot = () => eventually(() => host.virshOk("blockjob vm vda --pivot"), { interval: 10 });

/** Gives the disk the chain top, middle, base, whatever the run before made of it. Waiting in virsh would be slow. */
async function freshChain() {
  await host.virsh("blockjob vm vda --abort");
  for (const name of ["spare", "base"]) {
    rmSync(join(host.dir, name), { force: true });
    await host.virshOk(`blockcopy vm vda ${host.dir}/${name} --transient-job --format qcow2`);
    await pivot();
  }
  for (const name of ["top", "middle", "copy"]) rmSync(join(host.dir, name), { force: true });
  const overlay = (name) => `snapshot-create-as vm --disk-only --no-metadata --diskspec vda,file=${host.dir}/${name}`;
  await host.virshOk(`${overlay("middle")}; ${overlay("top")}`);
}

const onChain = (run, more = {}) => ({ run, before: freshChain, check: chain, ...more });
const copying = (run, more = {}) => ({
  run,
  check: chain,
  cleanup: "blockjob vm vda --abort",
  async before() {
    rmSync(join(host.dir, "copy"), { force: true });
  },
  ...more,
});
const copy = "blockcopy vm vda $DIR/copy --transient-job";

onDaemon("block jobs and backups", {
  files: {
    "pull.xml": `<domainbackup mode="pull"><server transport="unix" socket="$DIR/nbd"/>
      <disks><disk name="vda" type="file"><scratch file="$DIR/scratch"/></disk></disks></domainbackup>`,
    "push.xml": `<domainbackup><disks><disk name="vda" type="file"><target file="$DIR/copy"/></disk></disks></domainbackup>`,
    "mark.xml": "<domaincheckpoint><name>mark</name></domaincheckpoint>",
  },
  async prepare(daemon) {
    host = daemon;
    await bootGuest(daemon, { name: "vm", devices: await imageDisk(daemon, "base") });
  },
  cases: [
    "blockjob vm vda; blockjob vm vda --raw; domjobinfo vm; domjobinfo vm --rawstats",
    copying(
      `${copy} --bandwidth 3 --granularity 65536 --buf-size 131072; blockjob vm vda --raw; blockjob vm vda --info`,
      {
        mask: [/(?<=cur=|end=)\d+/],
      },
    ),
    copying(
      `${copy} --wait --synchronous-writes; blockjob vm vda 1500k --bytes; blockjob vm vda --raw --bytes; blockjob vm vda --raw`,
    ),
    copying(`${copy} --finish --verbose --raw`),
    ...["--verbose", "--async", "--timeout 0", "--reuse-external", "--granularity 3", "--bandwidth -1"].map((words) =>
      copying(`${copy} ${words}`, { fails: true }),
    ),
    ...[
      "blockjob vm vda --abort",
      "blockjob vm vda --pivot --info",
      "blockjob vm vda 1 --raw",
      "blockjob vm vda 1",
      "blockjob vm vdz",
      "blockcommit vm vda --pivot",
      "blockcommit vm vda --pivot --keep-overlay",
      "blockpull vm vda --verbose",
      "blockpull vm vda --base /nope --wait",
      "blockresize vm vdz 1G",
      "domblkthreshold vm vdz 1",
      "backup-dumpxml vm",
      "backup-begin vm missing.xml",
      "domjobabort vm",
      "domjobabort vm --postcopy",
      "domjobinfo vm --keep-completed",
    ].map((run) => fails(run)),
    {
      run: "blockresize vm vda 5000",
      check: "domblkinfo vm vda",
      cleanup: "blockresize vm vda 4M",
      mask: [/(Allocation|Physical).*/],
    },
    {
      run: "domblkthreshold vm vda 3M",
      inspect: async () => /threshold=.*/.exec(await host.virshOk("domstats vm --block"))?.[0],
      cleanup: "domblkthreshold vm vda 0",
    },
    {
      run: "backup-begin vm pull.xml mark.xml; backup-dumpxml vm; domjobinfo vm; domjobabort vm",
      inspect: idle,
      check: "checkpoint-dumpxml vm mark --no-domain --size",
      cleanup: "checkpoint-delete vm mark",
      mask: [/(?<=index=')\d+/, /(?<=elapsed: +)\d+ */],
    },
    {
      run: "domjobinfo vm --completed --keep-completed; domjobinfo vm --completed --keep-completed --anystats",
      mask: [/(?<=elapsed: +)\d+ */],
    },
    copying("backup-begin vm push.xml", {
      inspect: idle,
      check: "domjobinfo vm --completed --keep-completed",
      mask: [/(?<=elapsed: +)\d+ */],
    }),
    "domjobinfo vm --completed --keep-completed; domjobinfo vm --completed --keep-completed --rawstats",
    onChain("blockcommit vm vda --top $DIR/middle --wait; blockcommit vm vda --keep-overlay --async", {
      check: undefined,
    }),
    onChain("blockcommit vm vda --shallow --pivot; blockpull vm vda --wait"),
    onChain(`${copy} --shallow --pivot; blockcommit vm vda --base $DIR/base --active`),
  ],
});
