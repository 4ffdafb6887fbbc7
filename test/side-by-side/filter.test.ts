import { succeed } from "../support/process.ts";
import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

const uuid = "11111111-2222-4333-8444-555555555555";
const files = {
  "web.xml": `<filter name="Web"><uuid>${uuid}</uuid><rule action="accept" direction="in"><tcp dstportstart="80"/></rule></filter>`,
  "empty.xml": '<filter name="empty"/>',
  "unknown.xml": '<filter name="odd"><colour/></filter>',
  "binding.xml": `<filterbinding><owner><name>vm</name><uuid>${uuid}</uuid></owner><portdev name="tap0"/>
    <mac address="52:54:00:00:00:01"/><filterref filter="empty"/></filterbinding>`,
};
const withWeb = { setup: "nwfilter-define web.xml", check: "nwfilter-dumpxml Web", cleanup: "nwfilter-undefine Web" };

onBuiltIn("network filters", { cases: [fails("nwfilter-list"), fails("nwfilter-binding-list")] });

onDaemon("network filters", {
  files,
  prepare: (daemon) => succeed(daemon.exec("ip", ["tuntap", "add", "tap0", "mode", "tap"])),
  setup: "nwfilter-define empty.xml",
  cases: [
    { ...withWeb, setup: undefined, run: "nwfilter-define web.xml --validate" },
    { ...withWeb, run: `nwfilter-list; nwfilter-dumpxml ${uuid}; nwfilter-dumpxml Web --xpath //tcp` },
    { ...withWeb, run: "nwfilter-edit Web", env: { EDITOR: "sed -i s/80/443/" } },
    { ...withWeb, run: "nwfilter-edit Web", env: { EDITOR: "true" } },
    { ...withWeb, run: "nwfilter-undefine Web" },
    fails("nwfilter-define unknown.xml --validate"),
    fails("nwfilter-undefine nope"),
    {
      run: `nwfilter-binding-create binding.xml --validate; nwfilter-binding-list; nwfilter-binding-dumpxml tap0
        nwfilter-binding-delete tap0`,
      check: "nwfilter-binding-list",
    },
    fails("nwfilter-binding-create empty.xml"),
    fails("nwfilter-binding-delete nope"),
  ],
});
