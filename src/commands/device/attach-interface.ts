import { UserError } from "../../util/errors.ts";
import { printXml } from "../../xml/print.ts";
import { type Element, element, optional } from "../../xml/tree.ts";
import {
  type Arguments,
  type Completer,
  choice,
  command,
  failingWith,
  file,
  flag,
  message,
  network,
  type Option,
  parsed,
  parseInteger,
  persistentFlags,
  persistentImpact,
  required,
  text,
  xmlDocument,
} from "../frame/index.ts";
import { HEX, pciAddress } from "./address.ts";
import { attach, domainUnlessPrinting, printXmlOption, suggesting } from "./shared.ts";

/** `average,peak,burst,floor` as the element named after the option. Any of them may be empty. */
function rate(description: string): Option<Element | undefined> {
  return parsed(description, (word, { name }) => {
    const parts = word.split(",").map((part) => (part && String(parseInteger(part, name, "ulong"))) || "0");
    const [average, peak, burst, floor] = parts.map((part) => (part === "0" ? undefined : part));
    if (parts.length > 4) throw new UserError(`--${name} takes at most average,peak,burst,floor`);
    if (floor && name === "outbound") throw new UserError("Only --inbound can have a floor");
    if (!average && !floor) throw new UserError(`--${name} needs an average${name === "inbound" ? " or a floor" : ""}`);
    return element(name, { average, peak, burst, floor });
  });
}

const networks: Completer = (site, typed) =>
  (site.given.get("type")?.[0] === "network" && network().complete?.(site, typed)) || [];

const options = {
  domain: domainUnlessPrinting,
  type: required(choice("what it connects to", ["network", "bridge", "direct", "hostdev", "vhostuser"])),
  source: required(text("the network, bridge, host device, PCI address or socket", { complete: networks })),
  target: text("the name of its device on the host"),
  mac: text("its MAC address"),
  script: file("the script that sets it up on the host"),
  model: suggesting("the card that the guest sees", "virtio e1000 e1000e rtl8139"),
  alias: text("its alias, which starts with ua-"),
  inbound: rate("limits on incoming traffic: average,peak,burst,floor in KiB/s and KiB"),
  outbound: rate("limits on outgoing traffic: average,peak,burst"),
  ...persistentImpact,
  "print-xml": printXmlOption,
  managed: flag("let libvirt take a hostdev from the host's driver, and give it back"),
  "source-mode": choice("which end of a vhostuser socket the guest is: server or client", ["server", "client"]),
};

type Args = Arguments<typeof options>;

function sourceElement({ type, source, "source-mode": mode }: Args): Element {
  if (type === "vhostuser") {
    if (!mode) throw new UserError("A vhostuser interface needs --source-mode");
    return element("source", { type: "unix", path: source, mode });
  }
  if (type !== "hostdev") return element("source", { [type === "direct" ? "dev" : type]: source });
  const numbers = source.split(/[:.]/);
  if (numbers.length !== 4 || !numbers.every((each) => HEX.test(each))) {
    throw new UserError(`Invalid PCI address '${source}'. Write it as 0000:03:10.1.`);
  }
  return element("source", {}, element("address", pciAddress(numbers)));
}

function interfaceXml(args: Args): string {
  const device = element("interface", { type: args.type, managed: args.managed ? "yes" : undefined }, [
    sourceElement(args),
    optional("target", { dev: args.target }),
    optional("mac", { address: args.mac }),
    optional("script", { path: args.script }),
    optional("model", { type: args.model }),
    optional("alias", { name: args.alias }),
    optional("bandwidth", {}, [args.inbound, args.outbound]),
  ]);
  return `${printXml(device)}\n`;
}

export const attachInterface = command({
  name: "attach-interface",
  summary: "Add a network interface to a domain",
  options,
  async run(args, context) {
    const { domain, type, source, current } = args;
    const xml = interfaceXml(args);
    if (!domain) return xmlDocument(xml);
    const flags = await persistentFlags({ ...args, domain }, context.flags);
    await failingWith("Failed to attach interface", attach(domain, xml, flags, current));
    return message("Interface attached successfully", { domain: domain.name, type, source });
  },
});
