import { formatProblem, type Problem } from "../manifest/problems.ts";
import { asLines } from "./text.ts";

export function problemLines(problems: readonly Problem[], level: "error" | "warning", columns: number): string {
  const labelled = (problem: Problem): Problem =>
    problem.location && level === "error" ? problem : { ...problem, message: `${level}: ${problem.message}` };
  return asLines(problems.map((problem) => formatProblem(labelled(problem), columns)));
}
