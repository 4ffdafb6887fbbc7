import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const guest = (name, type, more = "") =>
  `<domain type='${type}'><name>${name}</name><memory>65536</memory><os><type>hvm</type></os>${more}</domain>`;

onBuiltIn("list, define, dumpxml and edit", {
  files: {
    "b.xml": guest("Beta", "test", "<title>日本語\tx e\u0301 👨\u200d👩 \u00ad</title>"),
    "a.xml": guest("alpha", "test", "<metadata><a:x xmlns:a='urn:a'>1 &lt; 2<a:y/></a:x></metadata>"),
    "odd.xml": guest("odd", "test", "<bogus/>"),
  },
  cases: [
    ...[
      "",
      "--all",
      "--inactive",
      "--all --title --managed-save",
      "--all --name",
      "--all --id",
      "--all --id --name --uuid",
      "--table --transient",
      "--all --persistent --no-autostart",
      "--all --autostart",
      "--state-shutoff",
      "--all --state-running --state-paused --state-other",
      "--all --with-snapshot",
      "--all --without-snapshot --without-checkpoint --without-managed-save",
      "--all --with-checkpoint --with-managed-save",
    ].map((options) => ({ setup: "define b.xml; define a.xml", run: `list ${options}` })),
    fails("list --table --uuid"),
    { setup: "define a.xml", run: "domstate alpha --reason" },

    { run: "define a.xml", check: "dumpxml alpha" },
    "define --file odd.xml",
    fails("define odd.xml --validate"),
    fails("define missing.xml"),

    "dumpxml test --inactive --security-info",
    "dumpxml test --wrap",
    ...["//os", "//os|//name", "//os/type/@arch", "//name/text()", "//nope", "/domain"].flatMap((xpath) => [
      `dumpxml test --xpath '${xpath}'`,
      `dumpxml test --xpath '${xpath}' --wrap`,
    ]),
    { setup: "define a.xml", run: "dumpxml alpha --xpath //metadata" },
    fails("dumpxml test --xpath 'count(//os)'"),
    fails("dumpxml test //os"),

    { run: "edit test", env: { EDITOR: "true" } },
    {
      run: "edit test",
      env: { EDITOR: "false", VISUAL: "sed -i s/destroy/restart/" },
      check: "dumpxml test --inactive",
    },
    fails("edit test", { env: { EDITOR: "false" } }),
  ],
});

onDaemon("list, define, dumpxml and edit", {
  files: { "a.xml": guest("a", "qemu"), "b.xml": guest("b", "qemu") },
  setup: "define a.xml",
  cases: [
    "list --all",
    "dumpxml a --update-cpu --migratable",
    { run: "define b.xml --validate", check: "dumpxml b", cleanup: "undefine b" },
    fails("define b.xml", { options: ["-r"] }),
    {
      setup: "define b.xml",
      run: "edit b --skip-validate",
      env: { EDITOR: "sed -i s/65536/131072/" },
      check: "dumpxml b",
      cleanup: "undefine b",
    },
  ],
});
