const twoDigits = (value: number): string => String(value).padStart(2, "0");

/** Seconds since 1970 on the local clock: `2026-03-01 14:05:09`. */
export function localTime(seconds: number): string {
  const offset = new Date(seconds * 1000).getTimezoneOffset();
  return new Date((seconds - offset * 60) * 1000).toISOString().slice(0, 19).replace("T", " ");
}

/** The same with its zone: `2026-03-01 14:05:09 +0100`. */
export function localTimeWithZone(seconds: number): string {
  const offset = new Date(seconds * 1000).getTimezoneOffset();
  const minutes = Math.abs(offset);
  return `${localTime(seconds)} ${offset > 0 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}${twoDigits(minutes % 60)}`;
}
