import { UserError } from "../../util/errors.ts";
import { type Attributes, type Element, element } from "../../xml/tree.ts";

const hex = (word: string, digits: number) => `0x${Number.parseInt(word, 16).toString(16).padStart(digits, "0")}`;

/** Hexadecimal domain, bus, slot and function. */
export function pciAddress([domain = "", bus = "", slot = "", part = ""]: string[]): Attributes {
  return { type: "pci", domain: hex(domain, 4), bus: hex(bus, 2), slot: hex(slot, 2), function: hex(part, 1) };
}

interface Bus {
  /** What each number between the dots is. */
  form: string;
  digits: RegExp;
  /** How the names of the disks that can sit on it begin. */
  target: string;
  attributes(numbers: string[]): Attributes;
}

export const HEX = /^(0x)?[\da-f]{1,8}$/i;
const DECIMAL = /^\d{1,10}$/;

const drive = (target: string): Bus => ({
  form: "controller.bus.unit",
  digits: DECIMAL,
  target,
  attributes: ([controller, bus, unit]) => ({
    type: "drive",
    controller: Number(controller),
    bus: Number(bus),
    unit: Number(unit),
  }),
});

const BUSES = new Map<string, Bus>([
  ["pci", { form: "domain.bus.slot.function", digits: HEX, target: "vd", attributes: pciAddress }],
  [
    "ccw",
    {
      form: "cssid.ssid.devno",
      digits: HEX,
      target: "vd",
      attributes: ([cssid = "", ssid = "", devno = ""]) => ({
        type: "ccw",
        cssid: hex(cssid, 2),
        ssid: hex(ssid, 1),
        devno: hex(devno, 4),
      }),
    },
  ],
  ["scsi", drive("sd")],
  ["sata", drive("sd")],
  [
    "usb",
    {
      form: "bus.port",
      digits: DECIMAL,
      target: "sd",
      attributes: ([bus, port]) => ({ type: "usb", bus: Number(bus), port: Number(port) }),
    },
  ],
  ["ide", drive("hd")],
]);

/** The `<address>` for a word such as `scsi:0.0.1`, which must suit the disk's target. */
export function diskAddress(word: string, target: string, multifunction: boolean): Element {
  const [name = "", rest = "", extra] = word.split(":");
  const bus = BUSES.get(name);
  const numbers = rest.split(".");
  const fits = bus && numbers.length === bus.form.split(".").length && numbers.every((each) => bus.digits.test(each));
  if (!fits || extra !== undefined) {
    const forms = [...BUSES].map(([each, { form }]) => `${each}:${form}`);
    throw new UserError(`Invalid address '${word}'. Write one of ${forms.join(", ")}.`);
  }
  if (/^[vsh]d/.test(target) && !target.startsWith(bus.target)) {
    throw new UserError(`A ${name} address is for a target such as ${bus.target}a, not for ${target}`);
  }
  return element("address", {
    ...bus.attributes(numbers),
    multifunction: multifunction && name === "pci" ? "on" : undefined,
  });
}
