import type { CommandHelp } from "../../src/shell/help.ts";
import type { Entry, Manual } from "./manual.ts";

/** Text that roff prints as it is, also at the start of a line. A long word may break after a comma. */
function roff(text: string): string {
  const special: Record<string, string> = {
    "\\": "\\e",
    "-": "\\-",
    "'": "\\(aq",
    "`": "\\(ga",
    "^": "\\(ha",
    "~": "\\(ti",
  };
  return text
    .replace(/[^\n -~]|[\\'`^~-]/gu, (char) => special[char] ?? `\\[u${hex(char)}]`)
    .replace(/^\./gm, "\\&.")
    .replace(/,(?=\S)/g, ",\\:");
}

const hex = (char: string): string => (char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");

const entries = (list: Entry[]): string[] =>
  list.flatMap(({ usage, description }) => [".TP", `\\fB${roff(usage)}\\fR`, roff(description)]);

const terms = (meanings: Record<string, string>): string[] =>
  entries(Object.entries(meanings).map(([usage, description]) => ({ usage, description })));

function commandSection({ name, summary, synopsis, description, options, constraints }: CommandHelp): string[] {
  const paragraphs = [synopsis, ...(description?.split("\n") ?? [])].filter(Boolean);
  return [
    `.SS ${roff(name)}`,
    `${roff(summary)}.`,
    ...paragraphs.flatMap((paragraph) => [".PP", roff(paragraph)]),
    ...entries(options),
    ...(constraints.length > 0 ? [".PP", roff(constraints.join(" "))] : []),
  ];
}

export function manPage({ globalOptions, groups }: Manual): string {
  const lines = [
    '.\\" Written by scripts/generate-reference.ts from the command table.',
    '.TH VIRTFORM 1 "" virtform "User Commands"',
    ".nh",
    ".ad l",
    ".SH NAME",
    "virtform \\- make libvirt hosts match YAML manifests, and run virsh's commands",
    ".SH SYNOPSIS",
    ".nf",
    ...["COMMAND [ARG]...", "'COMMAND; COMMAND'", ""].map((rest) =>
      `\\fBvirtform\\fR [OPTION]... ${roff(rest)}`.trim(),
    ),
    ".fi",
    ".SH DESCRIPTION",
    roff(
      "virtform runs one command, a string of commands or, with neither, a shell. In a string, a semicolon or a " +
        "newline ends a command, # starts a comment, and quotes and backslashes keep a word together. Every command " +
        "takes --help and --json. An option shown as [--name] may be given as a bare word.",
    ),
    ".SH OPTIONS",
    ...entries(globalOptions),
    ...groups.flatMap(({ title, commands }) => [`.SH "${title.toUpperCase()}"`, ...commands.flatMap(commandSection)]),
    ".SH ENVIRONMENT",
    ...terms({
      "VIRSH_DEFAULT_CONNECT_URI, LIBVIRT_DEFAULT_URI": "the hypervisor, when there is no --connect; the first wins",
      "VIRSH_DEBUG, VIRSH_LOG_FILE": "the defaults of --debug and --log",
      VIRSH_HISTSIZE: "how many lines the shell remembers; 500 by default",
      "VISUAL, EDITOR": "the editor; vi by default",
    }),
    '.SH "EXIT STATUS"',
    ...terms({
      0: "success",
      1: "an error or a refusal; in a string, the last command decides",
      2: "with --detailed-exitcode, there is something to apply",
    }),
    '.SH "SEE ALSO"',
    "\\fBvirsh\\fR(1), and the docs folder of the virtform package.",
  ];
  return `${lines.join("\n")}\n`;
}
