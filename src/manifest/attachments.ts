import { TextFileError } from "../util/text-file.ts";
import type { Context } from "./context.ts";
import { about, type Complain, complainer, type Draft, placeOf } from "./draft.ts";
import type { CloudInitFields, IgnitionFields } from "./generated/fields.ts";
import { writerOf } from "./origin.ts";
import type { SourceFile } from "./source-file.ts";
import type { FieldPath } from "./types.ts";
import { printJson, printYaml } from "./yaml/print.ts";
import type { Mapping } from "./yaml/value.ts";

const PUBLIC_KEY = /(^|\s)(ssh|ecdsa|sk)-[\w@.-]{1,100}[ \t]+\S/;
const PRIVATE_KEY = /PRIVATE KEY|^PuTTY-User-Key-File/;
const USER_DATA_START = /^(#cloud-|#!|#include|#part-handler|##\s*template:|content-type:|mime-version:|from )/i;
/** In the YAML 1.1 that cloud-init reads, this is a number in base 60. */
const NUMERIC_MAC = /mac_?address: +[1-9]\d(:[0-5]\d){5}\b/;

/** The parser's own message could quote the text. */
function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Finishes a spec in place: reads the files that it names, and prints its mappings as text. */
class Attachments {
  private readonly complain: Complain;

  constructor(
    private readonly draft: Draft,
    private readonly context: Context,
  ) {
    this.complain = complainer(draft, context);
  }

  attach(): void {
    const { draft } = this;
    draft.xmlFile = this.inline(draft.spec, [], "xml", "xmlFile");
    if (draft.kind === "Domain") {
      if (draft.spec.cloudInit) this.cloudInit(draft.spec.cloudInit);
      if (draft.spec.ignition) this.ignition(draft.spec.ignition);
    } else if (draft.kind === "Volume" && draft.spec.source?.file !== undefined) {
      draft.spec.source.file = this.note(draft.spec.source.file, ["source", "file"]);
    } else if (draft.kind === "Secret" && draft.spec.value?.file !== undefined) {
      draft.spec.value.file = this.note(draft.spec.value.file, ["value", "file"]);
    }
  }

  private note(written: string, path: FieldPath): string {
    return this.context.referred.note(written, writerOf(this.draft.origin, ["spec", ...path]).file);
  }

  private read(written: string, path: FieldPath, advice = ""): { text: string; file: SourceFile } | undefined {
    const result = this.context.referred.read(this.note(written, path));
    if (!(result instanceof TextFileError)) return result;
    this.complain(path, `cannot read ${result.message.replace(/\.?$/, ".")}${advice}`);
    return undefined;
  }

  /** Replaces the field that names a file by the field that holds its text. One of them may override the other. */
  private inline(holder: object, at: FieldPath, textField: string, fileField: string): SourceFile | undefined {
    const fields = holder as Record<string, unknown>;
    const written = fields[fileField];
    if (typeof written !== "string") return undefined;
    delete fields[fileField];
    if (fields[textField] !== undefined) {
      const { origin } = this.draft;
      const rank = (field: string): number => origin.indexOf(writerOf(origin, ["spec", ...at, field]));
      if (rank(textField) === rank(fileField))
        this.complain([...at, fileField], `give "${textField}" or "${fileField}", not both.`);
      if (rank(textField) <= rank(fileField)) return undefined;
    }
    const result = this.read(written, [...at, fileField]);
    if (result) fields[textField] = result.text;
    else this.draft.whole = false;
    return result?.file;
  }

  private cloudInit(fields: CloudInitFields): void {
    this.inline(fields, ["cloudInit"], "userData", "userDataFile");
    for (const field of ["userData", "metaData", "networkConfig"] as const) {
      const content = fields[field];
      if (typeof content === "object")
        fields[field] = (field === "userData" ? "#cloud-config\n" : "") + printYaml(content as Mapping);
    }
    const start = typeof fields.userData === "string" ? fields.userData.slice(0, 200).trimStart() : "";
    if (start !== "" && !USER_DATA_START.test(start)) {
      this.warn(
        ["cloudInit", "userData"],
        'cloud-init ignores user data that does not start with a line such as "#cloud-config" or "#!/bin/sh".',
      );
    }
    if (typeof fields.networkConfig === "string" && NUMERIC_MAC.test(fields.networkConfig))
      this.warn(
        ["cloudInit", "networkConfig"],
        "cloud-init reads a MAC address without letters as a number. Put it in quotes.",
      );
    if (fields.sshKeys)
      fields.sshKeys = fields.sshKeys.flatMap((entry, index) => this.keys(entry, ["cloudInit", "sshKeys", index]));
  }

  private warn(path: FieldPath, message: string): void {
    this.context.warnings.add(placeOf(this.draft, path), about(this.draft, path, message));
  }

  private keys(entry: string, path: FieldPath): string[] {
    const isPath = !PUBLIC_KEY.test(entry) && !entry.includes("\n") && !PRIVATE_KEY.test(entry);
    const text = isPath
      ? this.read(entry, path, " Give a public key, or the path of a file that holds one.")?.text
      : entry;
    if (text === undefined) return [];
    this.context.budget.spendText(text.length);
    const keys = this.lines(text);
    const source = isPath ? entry : "this";
    if (PRIVATE_KEY.test(text))
      this.complain(path, `${source} is a private key. Use the public one, whose file ends in .pub.`);
    else if (keys.length > 0 && keys.every((key) => PUBLIC_KEY.test(key))) return keys;
    else this.complain(path, `${source} is not a list of public keys, each on a line such as "ssh-ed25519 AAAA…".`);
    return [];
  }

  /** The lines that are neither blank nor comments. */
  private lines(text: string): string[] {
    return Array.from(text.matchAll(/\S[^\n]*/g), ([line]) => {
      this.context.budget.spendValues(1);
      return line.trimEnd();
    }).filter((line) => !line.startsWith("#"));
  }

  private ignition(fields: IgnitionFields): void {
    this.inline(fields, ["ignition"], "config", "file");
    if (typeof fields.config === "object") fields.config = printJson(fields.config as Mapping);
    else if (fields.config === undefined) {
      if (this.draft.whole) this.complain(["ignition"], 'it needs "config" or "file".');
    } else if (!/^\s*\{/.test(fields.config)) {
      this.complain(["ignition"], "the config is not JSON. Translate a Butane file with butane first.");
    } else if (!isJson(fields.config)) this.complain(["ignition"], "the config is not valid JSON.");
  }
}

export function attachFiles(draft: Draft, context: Context): void {
  new Attachments(draft, context).attach();
}
