import { fails, onBuiltIn } from "../support/side-by-side.ts";

const guest = (name) =>
  `<domain type='test'><name>${name}</name><memory>1024</memory><os><type>hvm</type></os></domain>`;

onBuiltIn("the shell's own commands", {
  files: { "a.xml": guest("a"), "host.xml": `<node>${guest("other")}</node>` },
  cases: [
    "pwd",
    fails("cd /"),
    "echo a; quit; echo b",
    "exit; echo b",
    "self-test",
    "connect test://$DIR/host.xml; list; uri",
    "define a.xml; connect; list --all",
    "connect ''; uri",
    fails("connect test:///default --readonly; define a.xml"),
    { run: "connect test:///default; define a.xml", options: ["-r"] },
    fails("connect test://$DIR/missing.xml; uri"),
    // The sentences of help are our own.
    { run: "help list extra --all; help volume", mask: [/^[\s\S]+/] },
    fails("help bogus"),
  ],
});
