import * as libvirt from "../../libvirt/index.ts";
import { vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { didYouMean } from "../../util/suggest.ts";
import { action, choice, domain, long, many, parsed, required, type Site, uint, withDefault } from "../frame/index.ts";
import { KEY_NAMES } from "./generated/key-names.ts";

const CODESETS = {
  linux: libvirt.VIR_KEYCODE_SET_LINUX,
  xt: libvirt.VIR_KEYCODE_SET_XT,
  atset1: libvirt.VIR_KEYCODE_SET_ATSET1,
  atset2: libvirt.VIR_KEYCODE_SET_ATSET2,
  atset3: libvirt.VIR_KEYCODE_SET_ATSET3,
  os_x: libvirt.VIR_KEYCODE_SET_OSX,
  xt_kbd: libvirt.VIR_KEYCODE_SET_XT_KBD,
  usb: libvirt.VIR_KEYCODE_SET_USB,
  win32: libvirt.VIR_KEYCODE_SET_WIN32,
  qnum: libvirt.VIR_KEYCODE_SET_QNUM,
  rfb: libvirt.VIR_KEYCODE_SET_RFB,
};

const namedKeys = ({ given }: Site): Map<string, number> =>
  new Map(Object.entries(KEY_NAMES[given.get("codeset")?.[0] ?? "linux"] ?? {}));

/** A name, or a number as C writes it: decimal, hexadecimal or octal. */
function keycode(word: string, site: Site): number {
  const names = namedKeys(site);
  const isNumber = /^(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.test(word);
  const code = isNumber ? Number(word.replace(/^0(?=\d)/, "0o")) : names.get(word);
  if (code !== undefined && code <= 0xffff) return code;
  throw new UserError(`Invalid keycode '${word}'.${didYouMean(word.toUpperCase(), [...names.keys()])}`);
}

export const sendKey = action({
  name: "send-key",
  summary: "Press keys in a guest, all at once",
  options: {
    domain: domain({ state: "active" }),
    codeset: withDefault(
      choice("the set that the keys are from, by default linux", CODESETS, { named: true }),
      CODESETS.linux,
    ),
    holdtime: withDefault(uint("the milliseconds to hold them for", { named: true }), 0),
    keycode: required(
      many(
        parsed("a key's number, or a name such as KEY_ENTER", keycode, {
          complete: (site) => [...namedKeys(site).keys()],
        }),
      ),
    ),
  },
  perform: ({ domain, codeset, holdtime, keycode }) => vir.virDomainSendKey(domain, codeset, holdtime, keycode),
});

/** In the order of libvirt's numbers. */
const SIGNALS = [
  ..."nop hup int quit ill trap abrt bus fpe kill usr1 segv usr2 pipe alrm term".split(" "),
  ..."stkflt chld cont stop tstp ttin ttou urg xcpu xfsz vtalrm prof winch poll pwr sys".split(" "),
  ...Array.from({ length: 33 }, (_, index) => `rt${index}`),
];

function signalNumber(word: string): number {
  const name = word.toLowerCase().replace(/^sig_?/, "");
  const number = /^\d{1,9}$/.test(word) ? Number(word) : SIGNALS.indexOf(name);
  if (number < 0) throw new UserError(`Invalid signal '${word}'.${didYouMean(name, SIGNALS)}`);
  return number;
}

export const sendProcessSignal = action({
  name: "send-process-signal",
  summary: "Send a signal to a process in a container",
  options: {
    domain: domain({ state: "active" }),
    pid: required(long("the process's id inside the domain")),
    signame: required(
      parsed("the signal's number or name, such as term or SIGHUP", signalNumber, { complete: () => SIGNALS }),
    ),
  },
  perform: ({ domain, pid, signame }) => vir.virDomainSendProcessSignal(domain, pid, signame),
});
