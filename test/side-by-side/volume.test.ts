import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const files = {
  "new.xml":
    '<volume><name>new</name><capacity unit="MiB">2</capacity><target><format type="qcow2"/></target></volume>',
  "unknown.xml": "<volume><name>new</name><capacity>1</capacity><colour/></volume>",
  "data.bin": Buffer.from(Array.from({ length: 700_000 }, (_, index) => index % 251)),
};
const two = "vol-create-as default-pool a 1M --allocation 5k --format qcow2; vol-create-as default-pool B 1500";
const withTwo = (run, more = {}) => ({ setup: two, run, check: "vol-list default-pool --details", ...more });

onBuiltIn("volumes", {
  files,
  cases: [
    "vol-list default-pool --details",
    withTwo("vol-list default-pool; vol-info a default-pool; vol-info /default-pool/B --bytes"),
    withTwo("vol-key a default-pool; vol-path a --pool default-pool; vol-name /default-pool/a"),
    withTwo("vol-pool /default-pool/a; vol-pool /default-pool/a --uuid; vol-dumpxml a default-pool"),
    withTwo("vol-create default-pool new.xml"),
    withTwo("vol-create-from default-pool new.xml a default-pool"),
    withTwo("vol-clone a c default-pool"),
    withTwo("vol-clone a c default-pool --print-xml"),
    withTwo("vol-create-as default-pool c 1GB 0 qcow2 a qcow2 --print-xml"),
    withTwo("vol-create-as default-pool c 1 --backing-vol-format raw --print-xml"),
    withTwo("vol-delete a default-pool"),
    ...[
      "vol-info a",
      "vol-name a",
      "vol-key nope default-pool",
      "vol-list nope",
      "vol-clone a B default-pool",
      "vol-create-as default-pool c 1.5M",
      "vol-create-as default-pool c 1M --backing-vol nope",
      "pool-create-as other dir --target /other; vol-path /default-pool/a other",
      "vol-delete a default-pool --delete-snapshots",
    ].map((run) => withTwo(run, { fails: true })),
  ],
});

function contents(name) {
  return ({ dir }) => {
    const path = `${dir}/${name}`;
    if (!existsSync(path)) return undefined;
    return {
      hash: createHash("md5").update(readFileSync(path)).digest("hex"),
      hasHoles: statSync(path).blocks * 512 < statSync(path).size,
    };
  };
}

const made = { check: "vol-dumpxml new lab", cleanup: "vol-delete new lab" };
const onRaw = (run, more = {}) => ({
  setup: "vol-create-as lab raw 2M --allocation 0; vol-upload raw data.bin lab",
  run,
  inspect: contents("lab/raw"),
  cleanup: "vol-delete raw lab",
  ...more,
});
const download = (words) =>
  onRaw(`vol-download raw out.bin lab ${words}`, {
    before: ({ dir }) => rmSync(`${dir}/out.bin`, { force: true }),
    inspect: contents("out.bin"),
  });

onDaemon("volumes", {
  files,
  setup: `pool-create-as lab dir --target $DIR/lab --build; pool-create-as images dir --target $DIR/images --build
    vol-create-as images base 1M --format qcow2`,
  cases: [
    "vol-info base images --physical; vol-info base images --physical --bytes; vol-list images --details",
    { ...made, run: "vol-create lab new.xml --prealloc-metadata" },
    {
      ...made,
      run: "vol-create-as lab new 1G --format qcow2 --backing-vol $DIR/images/base --backing-vol-format qcow2",
    },
    { ...made, run: "vol-create-from lab new.xml base --inputpool images --prealloc-metadata" },
    fails("vol-create-as lab new 1M --prealloc-metadata", made),
    fails("vol-create lab unknown.xml --validate", made),
    fails("vol-create-from lab unknown.xml base images --validate", made),
    fails("vol-clone base new images --reflink"),
    onRaw("vol-clone raw new lab", { inspect: contents("lab/new"), cleanup: "vol-delete raw lab; vol-delete new lab" }),
    ...["3M", "1M --delta --allocate", "1000k --shrink", "-512k --shrink", "512k --shrink --delta"].map((words) =>
      onRaw(`vol-resize raw --pool lab ${words}`),
    ),
    ...["1M", "-1M", "big"].map((size) => onRaw(`vol-resize raw ${size} lab`, { fails: true })),
    onRaw("vol-wipe raw lab"),
    onRaw("vol-wipe raw lab zero"),
    onRaw("vol-wipe raw lab trim", { fails: true }),
    onRaw("vol-wipe raw lab nope", { fails: true }),
    onRaw("vol-upload raw data.bin lab --offset 1000001"),
    onRaw("vol-upload raw data.bin lab --offset 5 --length 800000 --sparse"),
    onRaw("vol-upload raw missing.bin lab", { fails: true }),
    onRaw("vol-upload raw data.bin lab --offset -1", { fails: true }),
    download(""),
    download("--sparse"),
    download("--offset 7 --length 300000"),
    download("--length -1"),
    onRaw("vol-download raw missing/out.bin lab", { fails: true }),
  ],
});
