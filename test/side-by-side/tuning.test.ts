import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const set = (run, more = {}) => ({ run, check: "dumpxml test; dumpxml test --inactive", ...more });
const withThreads = { setup: "iothreadadd test 3; iothreadadd test 5" };

onBuiltIn("tuning", {
  files: { header: "aGVhZGVy", secret: "c2VjcmV0" },
  cases: [
    "blkdeviotune test vda; blkiotune test; domiftune test testnet0; memtune test; numatune test --config",
    set(
      "blkdeviotune test vda --total-bytes-sec 1M --total_bytes_sec_max 2MB --total-bytes-sec-max-length 3 --group-name g",
    ),
    set("blkdeviotune test vda 0 1k 2k 0 3 4 0 5k 6k 0 7 8 9 g 0 10 11 0 12 13 --config"),
    set(
      "blkdeviotune test vda --total-iops-sec 5 --total-iops-sec-max 6 --total-iops-sec-max-length 7; blkdeviotune test vda",
    ),
    set("blkiotune test 200 /dev/a,300 /dev/a,1 /dev/a,2 /dev/a,3 /dev/a,4; blkiotune test"),
    set("domiftune test testnet0 --inbound 100,200,300 --outbound 5,,7; domiftune test testnet0"),
    set("domiftune test testnet0 0 0 --config"),
    set("memtune test 4G 1025b 5000000; memtune test"),
    set("memtune test --hard-limit -1 --config", { setup: "memtune test 4G --config" }),
    set("numatune test interleave 0-3,^2 --config; numatune test --config"),
    set("numatune test 1 1 --config"),
    ...[
      "blkdeviotune test vdz",
      "blkdeviotune test vda --read-iops-sec 1k",
      "blkdeviotune test vda --read-bytes-sec -1",
      "blkdeviotune test vda --current --live",
      "blkiotune test 0",
      "domiftune test nope",
      "domiftune test testnet0 ,5",
      "domiftune test testnet0 x",
      "domiftune test testnet0 --outbound 1,2,3,4",
      "memtune test 1x",
      "memtune test --min-guarantee 1",
      "numatune test loose",
      "numatune test 9 --config",
    ].map((run) => fails(run)),

    "schedinfo test",
    "schedinfo test --weight 7; schedinfo test weight=3",
    ...["--cap 3", "weight=x", "nope=1", "--config", "--live --config"].map((words) =>
      fails(`schedinfo test ${words}`),
    ),
    set("perf test cmt,,page_faults mbml --live; perf test"),
    fails("perf test --enable nope"),
    ...["", "--total", "1", "0 1 --total", "--count 0", "--count 9"].map((words) => `cpu-stats test ${words}`),
    ...["2", "-1", "0 -1"].map((words) => fails(`cpu-stats test ${words}`)),

    "vcpupin test; vcpupin test 1 --config; emulatorpin test; emulatorpin test --config",
    ...["0 0-3,^2,6", "1 r", "1 '1, 3,'", "0 2 --current"].map((words) => set(`vcpupin test ${words}; vcpupin test`)),
    ...["2", "x", "0 3-1", "0 1,^1", "0 99", "0 1,,2", "0 ^1-2", "9 0", "--cpulist 0", "--live --config"].map((words) =>
      fails(`vcpupin test ${words}`),
    ),
    set("emulatorpin test 1,2; emulatorpin test"),
    set("emulatorpin test 3 --config"),
    fails("emulatorpin test a"),

    "iothreadinfo test",
    set("iothreadpin test 3 1-2; iothreaddel test 5; iothreadinfo test", withThreads),
    set("iothreadadd test 2 --config; iothreadinfo test --config"),
    { ...withThreads, run: "iothreadset test 3 100 2 4", check: "domstats test --iothread" },
    ...[
      "iothreadadd test 3",
      "iothreadadd test 0",
      "iothreaddel test 4",
      "iothreadpin test 4 0",
      "iothreadset test 3",
    ].map((run) => fails(run, withThreads)),

    fails("domlaunchsecinfo test"),
    fails("domsetlaunchsecstate test --secrethdr header --secret secret 4096"),
    fails("domsetlaunchsecstate test --secret secret"),
    fails("domdirtyrate-calc test --mode guess"),
  ],
});

onDaemon("tuning", {
  files: {
    "vm.xml": `<domain type="qemu"><name>vm</name><memory unit="MiB">16</memory><vcpu>2</vcpu><iothreads>1</iothreads>
      <os><type arch="x86_64">hvm</type></os></domain>`,
    "brief.xml": `<domain type="qemu"><name>brief</name><memory unit="MiB">16</memory>
      <os><type arch="x86_64">hvm</type></os></domain>`,
  },
  setup: "define vm.xml; start vm --paused",
  cases: [
    {
      run: "vcpupin vm 1 0 --config; emulatorpin vm 0; iothreadpin vm 1 0 --live --config; iothreadinfo vm",
      check: "dumpxml vm --xpath //cputune; dumpxml vm --inactive --xpath //cputune",
      cleanup: "vcpupin vm 1 r --config; emulatorpin vm r; iothreadpin vm 1 r --live --config",
    },
    {
      run: "iothreadadd vm 2; iothreadset vm 2 --poll-max-ns 7 --thread-pool-max 8 --thread-pool-min 2",
      check: "dumpxml vm --xpath //iothreadids; domstats vm --iothread",
      cleanup: "iothreaddel vm 2",
    },
    "domlaunchsecinfo vm",
    fails("schedinfo vm"),
    fails("cpu-stats vm"),
    {
      setup: "define brief.xml; start brief --paused",
      run: "domdirtyrate-calc brief 1 page-sampling",
      cleanup: "destroy brief; undefine brief",
    },
    fails("domdirtyrate-calc vm 0"),
    fails("domdirtyrate-calc vm 1 dirty-ring"),
  ],
});
