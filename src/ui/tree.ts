import { asLines } from "./text.ts";

interface TreeNode {
  name: string;
  parent: string | null;
}

/** Names under their parents, drawn as virsh draws them. A node whose parent is not among them is a root. */
export function formatTree(nodes: readonly TreeNode[]): string {
  const names = new Set(nodes.map(({ name }) => name));
  const draw = ({ name }: TreeNode, label: string, indent: string, isLast: boolean): string[] => {
    const children = nodes.filter(({ parent }) => parent === name);
    if (children.length === 0) return isLast ? [label + name, indent] : [label + name];
    const branches = children.flatMap((child, index) => {
      const last = index === children.length - 1;
      return draw(child, `${indent}  +- `, `${indent}  ${last ? " " : "|"} `, last);
    });
    return [label + name, `${indent}  |`, ...branches];
  };
  const roots = nodes.filter(({ parent }) => parent === null || !names.has(parent));
  return asLines(roots.flatMap((root) => draw(root, "", "", true)));
}
