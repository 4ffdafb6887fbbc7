import { fails, onBuiltIn } from "../support/side-by-side.ts";

const family = "checkpoint-create-as test m; checkpoint-create-as test Z; checkpoint-create-as test a 'a note'";
const inFamily = (run, more = {}) => ({ setup: family, run, check: "checkpoint-list test --parent", ...more });
const editing = (script) => ({ env: { EDITOR: `sed -i '${script}'` } });

onBuiltIn("checkpoints", {
  files: {
    "named.xml": "<domaincheckpoint><name>named</name></domaincheckpoint>",
    "old.xml": `<domaincheckpoint><name>old</name><creationTime>1000000000</creationTime>
      <disks><disk name="vda" checkpoint="bitmap" bitmap="old"/></disks></domaincheckpoint>`,
  },
  cases: [
    "checkpoint-list test; checkpoint-list test --tree",
    { run: "checkpoint-create test", mask: [/\d{10}/] },
    { run: "checkpoint-create test named.xml --quiesce", check: "checkpoint-dumpxml test named" },
    { run: "checkpoint-create test old.xml --redefine", check: "checkpoint-list test" },
    fails("checkpoint-create test old.xml --redefine-validate"),
    fails("checkpoint-create test missing.xml"),
    "checkpoint-create-as test --print-xml",
    "checkpoint-create-as test a 'one & two' vda,checkpoint=no --diskspec v,,db,bitmap=x --print-xml",
    { run: "checkpoint-create-as test a b vda,bitmap=x", check: "checkpoint-dumpxml test a --no-domain" },
    fails("checkpoint-create-as test a b vda,colour=x"),
    fails("checkpoint-create-as test a b vdz"),
    ...[
      "",
      "--tree",
      "--name",
      "--roots",
      "--leaves",
      "--no-leaves",
      "--topological",
      "m",
      "m --descendants --parent",
      "Z --tree",
      "m --tree",
      "m --tree --descendants",
    ].map((words) => inFamily(`checkpoint-list test ${words}`)),
    ...["--descendants", "--tree --name", "--tree --leaves", "--roots --parent", "m --roots", "nope"].map((words) =>
      inFamily(`checkpoint-list test ${words}`, { fails: true }),
    ),
    inFamily("checkpoint-info test m; checkpoint-info test a; checkpoint-parent test a"),
    inFamily("checkpoint-dumpxml test Z --security-info --size; checkpoint-dumpxml test a --xpath //parent --wrap"),
    ...["", "--children", "--children-only", "--metadata"].map((words) =>
      inFamily(`checkpoint-delete test Z ${words}`),
    ),
    inFamily("checkpoint-edit test a", editing("")),
    inFamily("checkpoint-edit test a; checkpoint-dumpxml test a --no-domain", editing("s/a note/another/")),
    inFamily("checkpoint-edit test a", { ...editing("s,<name>a<,<name>b<,"), fails: true }),
    ...[
      "checkpoint-parent test m",
      "checkpoint-info test",
      "checkpoint-dumpxml test nope",
      "checkpoint-delete test Z --children --children-only",
    ].map((run) => inFamily(run, { fails: true })),
  ],
});
