/** How a language writes numbers that are not negative, in lower case. */
export interface NumberWords {
  /** The first number that it has no words for. */
  readonly limit: number;
  cardinal(value: number): string;
  /** `variant` is what stood in parentheses in the format modifier: an ending, or the name of a CLDR rule set. */
  ordinal(value: number, variant: string): string;
  /** What follows the digits of an ordinal. */
  ordinalSuffix(digits: string, variant: string): string;
}

/** The quotient and the remainder. */
export function divide(value: number, unit: number): [number, number] {
  const rest = value % unit;
  return [(value - rest) / unit, rest];
}
