import packageJson from "../../package.json" with { type: "json" };

export const ownVersion: string = packageJson.version;
