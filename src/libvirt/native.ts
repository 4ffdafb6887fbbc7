import { createRequire } from "node:module";
import type Koffi from "koffi";
import { messageOf, UserError } from "../util/errors.ts";
import { LibvirtError } from "./errors.ts";
import { VIR_ERR_NO_SUPPORT, VIR_FROM_NONE } from "./generated/enums.ts";

export type NativeFunction = (...args: unknown[]) => unknown;
type Library = ReturnType<typeof Koffi.load>;

let loadedKoffi: typeof Koffi | undefined;
const libraries = new Map<string, Library>();

/** Loaded on first use, so that commands which never reach libvirt do not pay for it. */
export function koffi(): typeof Koffi {
  loadedKoffi ??= createRequire(import.meta.url)("koffi") as typeof Koffi;
  return loadedKoffi;
}

function load(name: string): Library {
  const file = process.platform === "darwin" ? `${name}.0.dylib` : `${name}.so.0`;
  const ffi = koffi();
  try {
    return ffi.load(file);
  } catch (error) {
    throw new UserError(
      `cannot load libvirt's client library ${file}: ${messageOf(error)}\n` +
        "Install it: `apt install libvirt0` (Debian, Ubuntu), `dnf install libvirt-libs` (Fedora) or `brew install libvirt`.",
    );
  }
}

function library(name = "libvirt"): Library {
  let loaded = libraries.get(name);
  if (!loaded) {
    loaded = load(name);
    libraries.set(name, loaded);
    if (name === "libvirt") silenceErrors(loaded);
  }
  return loaded;
}

/** libvirt prints every error unless it has a handler. Ours is called as `free(NULL)`, which does nothing. */
function silenceErrors(libvirt: Library): void {
  libvirt.func("virInitialize", "int", [])();
  libvirt.func("virSetErrorFunc", "void", ["void *", "void *"])(null, libvirt.symbol("free"));
}

/** Binds a function of libvirt, or of the C library that it links to. */
export function bind(name: string, result: string, parameters: string[]): NativeFunction {
  const extension = /Qemu|Lxc/.exec(name)?.[0].toLowerCase();
  const source = library(extension && `libvirt-${extension}`);
  try {
    return source.func(name, result, parameters);
  } catch {
    const message = `the installed libvirt library has no ${name}: this needs a newer libvirt`;
    throw new LibvirtError({ code: VIR_ERR_NO_SUPPORT, domain: VIR_FROM_NONE, message });
  }
}

/** A function that is bound when it is first called. */
export function lazily(name: string, result: string, parameters: string[]): NativeFunction {
  let bound: NativeFunction | undefined;
  return (...args) => {
    bound ??= bind(name, result, parameters);
    return bound(...args);
  };
}

/** Makes a JavaScript function callable from C. Its calls run on the thread that registered it. */
export function registerCallback(
  callback: (...args: never[]) => unknown,
  result: string,
  parameters: string[],
): bigint {
  return koffi().register(callback, koffi().pointer(koffi().proto(result, parameters)));
}

export const addressOf = (symbol: string): bigint => library().symbol(symbol);
