import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const [plain, hidden, extra] = ["b", "a", "c"].map((digit) => `${digit.repeat(8)}-2222-4333-8444-555555555555`);
const files = {
  "plain.xml": `<secret><uuid>${plain}</uuid></secret>`,
  "hidden.xml": `<secret ephemeral="yes" private="yes"><uuid>${hidden}</uuid>
    <usage type="ceph"><name>client one</name></usage></secret>`,
  "extra.xml": `<secret><uuid>${extra}</uuid><usage type="volume"><volume>/disk</volume></usage></secret>`,
  "unknown.xml": "<secret><colour/></secret>",
  "value.b64": "b3BlbiBzZXNhbWU=\n",
  "value.bin": Buffer.from([0, 255, 10, 200, 10]),
};
const setValue = (words) => ({
  run: `secret-set-value ${plain} ${words}`,
  check: `secret-get-value ${plain}`,
  cleanup: `secret-set-value ${plain} --file plain.xml --plain`,
});

onBuiltIn("secrets", { cases: [fails("secret-list")] });

onDaemon("secrets", {
  files,
  setup: `secret-define plain.xml; secret-define hidden.xml; secret-set-value ${plain} --file plain.xml --plain
    secret-set-value ${hidden} --file value.b64`,
  cases: [
    ...["", "--ephemeral", "--no-ephemeral", "--private", "--no-private"].map((words) => `secret-list ${words}`),
    `secret-dumpxml ${hidden}; secret-get-value ${plain}; secret-get-value ${plain} --plain`,
    { run: "secret-define extra.xml --validate", check: "secret-list", cleanup: `secret-undefine ${extra}` },
    { setup: "secret-define extra.xml", run: `secret-undefine ${extra}`, check: "secret-list" },
    setValue("--file value.b64"),
    setValue("--file value.bin --plain"),
    ...["", "--file missing", "--file value.b64 --interactive", "AAAA --plain"].map((words) => ({
      ...setValue(words),
      fails: true,
    })),
    fails("secret-define unknown.xml --validate"),
    fails(`secret-get-value ${hidden}`),
    fails("secret-undefine nope"),
  ],
});
