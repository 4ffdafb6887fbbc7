// Generated from schemas/ by `npm run generate`. Do not edit.

import type { ValidateFunction } from "ajv";

export const Envelope: ValidateFunction;
export const Stack: ValidateFunction;
export const Domain: ValidateFunction;
export const Network: ValidateFunction;
export const Pool: ValidateFunction;
export const Volume: ValidateFunction;
export const Secret: ValidateFunction;
export const NetworkFilter: ValidateFunction;
