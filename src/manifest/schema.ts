/** The part of JSON Schema that `schemas/` uses, with every `$ref` resolved. */
export interface Schema {
  title?: string;
  description?: string;
  type?: "string" | "integer" | "boolean" | "array" | "object";
  enum?: string[];
  format?: string;
  pattern?: string;
  minLength?: number;
  minimum?: number;
  maximum?: number;
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  required?: string[];
  anyOf?: Schema[];
}
