/** Which of some dropped files a case names. A browser has no folders, so only the last part of a path counts. */

export function namesFile(value: unknown, name: string): boolean {
  if (typeof value === "string") return value.split(/[\\/]/).at(-1) === name;
  return typeof value === "object" && value !== null && Object.values(value).some((inner) => namesFile(inner, name));
}

/** Of an edge table and its node table, the edges lead. */
export const leaderOf = (names: readonly string[]): string => names.find((name) => !/node/i.test(name)) ?? names[0];
