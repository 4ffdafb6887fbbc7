import { type ParamType, type ParamValue, paramValues, type TypedParam } from "../../libvirt/index.ts";
import { asLines, fixed, yesNo } from "../../ui/text.ts";
import { type Arguments, type Command, command, type Declaration, type Option, type Options } from "./command.ts";
import type { Context } from "./context.ts";
import { done, type Result, result } from "./result.ts";
import { type Step, subjectsOf } from "./shapes.ts";

class Parameter implements TypedParam {
  constructor(
    readonly name: string,
    readonly type: ParamType,
    readonly value: ParamValue,
  ) {}
}

/** Makes an option stand for one of libvirt's typed parameters. */
export function param<Value extends ParamValue>(
  name: string,
  type: ParamType,
  option: Option<Value | undefined>,
  convert: (value: Value) => ParamValue = (value) => value,
): Option<TypedParam | undefined> {
  return {
    ...option,
    absent: undefined,
    read: async (words, site) => new Parameter(name, type, convert((await option.read(words, site)) as Value)),
  };
}

/** Makes an option stand for any number of typed parameters. */
export function paramList<Value>(
  option: Option<Value | undefined>,
  expand: (value: Value) => TypedParam[],
): Option<TypedParam[]> {
  const read: Option<TypedParam[]>["read"] = async (words, site) =>
    expand((await option.read(words, site)) as Value).map(({ name, type, value }) => new Parameter(name, type, value));
  return { ...option, absent: [], read };
}

/** The typed parameters among a command's arguments. */
export function givenParams(args: object): TypedParam[] {
  return Object.values(args)
    .flat()
    .filter((arg) => arg instanceof Parameter);
}

/** A value as virsh prints it. */
export function paramText({ type, value }: TypedParam): string {
  if (typeof value === "boolean") return yesNo(value);
  return type === "double" ? fixed(Number(value), 6) : String(value);
}

/** The same where virsh leaves the printing to libvirt, whose booleans are digits. */
export function rawParamText(each: TypedParam): string {
  return typeof each.value === "boolean" ? String(Number(each.value)) : paramText(each);
}

/** The parameters as one JSON object, or a line each: by default `name           : value`. */
export function paramsResult(
  params: readonly TypedParam[],
  line = (each: TypedParam): string => `${each.name.padEnd(15)}: ${paramText(each)}`,
): Result {
  return result(paramValues(params), () => asLines(params.map(line)));
}

/** Sets the parameters that were given, or prints them all when none was. */
export function tunable<O extends Options>(
  shape: Declaration<O> & {
    get: Step<O, TypedParam[]>;
    set(params: TypedParam[], args: Arguments<O>, context: Context): Promise<unknown>;
    line?: (param: TypedParam) => string;
    /** A parameter's value in JSON, where libvirt's will not do, such as a size in KiB. */
    jsonValue?: (param: TypedParam) => unknown;
  },
): Command {
  const { jsonValue = ({ value }) => value } = shape;
  const dataOf = (params: TypedParam[]): object =>
    Object.fromEntries(params.map((each) => [each.name, jsonValue(each)]));
  return command({
    ...shape,
    async run(args, context) {
      const params = givenParams(args);
      if (params.length === 0) {
        const current = await shape.get(args, context);
        return { ...paramsResult(current, shape.line), data: dataOf(current) };
      }
      await shape.set(params, args, context);
      return done({ ...subjectsOf(args), ...dataOf(params) });
    },
  });
}
