/** The numbers in a setting such as `47,8,430`, with NaN for each part that is none. */
export function numbersIn(text: string, separator: string): number[] {
  return text.split(separator).map((part) => (part.trim() === '' ? NaN : Number(part)));
}
