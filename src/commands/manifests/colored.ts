import { type Colors, colorsFor } from "../../ui/colors.ts";
import type { Result } from "../frame/index.ts";

/** A result whose text has colours where standard output takes them. `render` must make names printable. */
export function colored<Data>(data: Data, render: (data: Data, colors: Colors, columns: number) => string): Result {
  return { data, colored: true, text: ({ columns }) => render(data, colorsFor(process.stdout), columns) };
}
