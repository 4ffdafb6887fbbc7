import { UserError } from "../../util/errors.ts";
import { failureText } from "../frame/failure.ts";
import { command, flag, many, result, text } from "../frame/index.ts";

export const echo = command({
  name: "echo",
  summary: "Print the arguments, quoted if you like",
  options: {
    shell: flag("quote each for a shell"),
    xml: flag("escape each for XML"),
    split: flag("print a line for each part between commas; two commas stand for one"),
    err: flag("print to standard error, as an error"),
    string: many(text("the words to print")),
  },
  spellings: { str: "string", hi: "string=hello" },
  exclusive: [["shell", "xml", "split"]],
  run(args, { stderr, json }) {
    const convert = args.shell ? forShell : args.xml ? forXml : args.split ? splitAtCommas : String;
    const line = args.string.map(convert).join(" ");
    if (args.err && line) stderr.write(failureText(new UserError(line), json));
    return result({ text: line }, (data) => (args.err ? "" : data.text));
  },
});

/** Quotes exactly the words that virsh quotes. */
function forShell(word: string): string {
  return word === "" || /[\r\t\n !"#$&'()*;<>?[\\\]^`{|}~]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : word;
}

function forXml(word: string): string {
  const names: Record<string, string> = { "<": "lt", ">": "gt", "&": "amp", '"': "quot", "'": "apos" };
  return word.replace(/[<>&"']/g, (char) => `&${names[char]};`);
}

function splitAtCommas(word: string): string {
  return word && `${word.replace(/,,?/g, (commas) => (commas === "," ? "\n" : ","))}\n`;
}
