/** The same digits with the point moved, as "0.0015" for "1.5e-3". The numeral must be well-formed and finite. */
export function withoutExponent(numeral: string): string {
  const [, sign, whole, fraction, exponent] = /([+-]?)(\d*)\.?(\d*)e?(.*)/i.exec(numeral) as string[];
  const point = whole.length + Number(exponent);
  const digits = (whole + fraction).padEnd(point, "0");
  if (point < 1) return `${sign}0.${"0".repeat(-point)}${digits}`;
  return sign + digits.slice(0, point) + digits.slice(point).replace(/./, ".$&");
}
