// The forms that commands of every group take.
import { Handle } from "../../libvirt/handles.ts";
import type { Connection } from "../../libvirt/index.ts";
import { asLines } from "../../ui/text.ts";
import { type Arguments, type Command, command, type Declaration, type Options } from "./command.ts";
import type { Context } from "./context.ts";
import { failingWith } from "./failure.ts";
import { type TextFile, xmlFile } from "./files.ts";
import { flag, text } from "./options.ts";
import { done, message, type Result, result, xmlDocument } from "./result.ts";

export type Step<O extends Options, Value> = (args: Arguments<O>, context: Context) => Promise<Value>;

/** The objects among the arguments, by name: `{ domain: "web" }`. */
export function subjectsOf(args: object): Record<string, string> {
  return Object.fromEntries(
    Object.entries(args).flatMap(([key, arg]) => (arg instanceof Handle ? [[key, arg.name]] : [])),
  );
}

/** Does one thing, and confirms it with `message` if it has one. */
export function action<O extends Options>(
  shape: Declaration<O> & { perform: Step<O, unknown>; message?: (args: Arguments<O>) => string },
): Command {
  return command({
    ...shape,
    async run(args, context) {
      await shape.perform(args, context);
      return shape.message ? message(shape.message(args), subjectsOf(args)) : done(subjectsOf(args));
    },
  });
}

/** Turns an object's autostart on, or off with `--disable`, which comes after the other options. */
export function autostartSwitch<O extends Options>(
  shape: Declaration<O> & {
    set(args: Arguments<O>, enabled: boolean): Promise<unknown>;
    /** Such as "Network lab". */
    subject(args: Arguments<O>): string;
  },
): Command {
  return command<Options>({
    ...shape,
    options: { ...shape.options, disable: flag("turn autostart off") },
    async run(args) {
      const autostart = !args.disable;
      await shape.set(args as Arguments<O>, autostart);
      const text = `${shape.subject(args as Arguments<O>)} ${autostart ? "marked" : "unmarked"} as autostarted`;
      return message(text, { ...subjectsOf(args), autostart });
    },
  });
}

/** Defines or creates an object from the XML in `--file`, which comes before the other options. */
export function fromFile<O extends Options>(
  shape: Declaration<O> & {
    noun: string;
    perform(connection: Connection, xml: string, flags: number, args: Arguments<O>): Promise<{ name: string }>;
    message(name: string, path: string): string;
  },
): Command {
  return command<Options>({
    ...shape,
    options: { file: xmlFile(shape.noun), ...shape.options },
    async run(args, { connect, flags }) {
      const { path, content } = args.file as TextFile;
      const making = shape.perform(await connect(), content, flags, args as Arguments<O>);
      const { name } = await failingWith(`Failed to make the ${shape.noun} from ${path}`, making);
      return message(shape.message(name, path), { name, file: path });
    },
  });
}

/** Prints a document. Adds `--xpath` and `--wrap` after the other options. */
export function dumpXml<O extends Options>(shape: Declaration<O> & { xml: Step<O, string> }): Command {
  return command<Options>({
    ...shape,
    options: { ...shape.options, ...xpathOptions },
    async run(args, context) {
      return filteredXml(await shape.xml(args as Arguments<O>, context), args as Arguments<typeof xpathOptions>);
    },
  });
}

const xpathOptions = {
  xpath: text("print only the nodes that this XPath expression selects", { named: true }),
  wrap: flag("put the selected nodes inside one <nodes> element"),
};

async function filteredXml(xml: string, { xpath, wrap }: Arguments<typeof xpathOptions>): Promise<Result> {
  if (xpath === undefined) return xmlDocument(xml);
  const { selectXml } = await import("./xpath.ts");
  return result({ nodes: selectXml(xml, xpath, wrap) }, ({ nodes }) => asLines(nodes));
}

/** Opens a document in the user's editor, and writes it back if it changed. */
export function editXml<O extends Options, Written>(
  shape: Declaration<O> & {
    read: Step<O, string>;
    write(xml: string, args: Arguments<O>, context: Context): Promise<Written>;
    unchanged(args: Arguments<O>): string;
    edited(args: Arguments<O>, written: Written): string;
  },
): Command {
  return command({
    ...shape,
    async run(args, context) {
      const { editDocument } = await import("./editor.ts");
      const outcome = await editDocument(context, {
        read: () => shape.read(args, context),
        write: (xml) => shape.write(xml, args, context),
      });
      const text = outcome ? shape.edited(args, outcome.written) : shape.unchanged(args);
      return message(text, { ...subjectsOf(args), changed: outcome !== undefined });
    },
  });
}
