/** "#rrggbb", or "#rrggbbaa" for a translucent colour. */
export type Color = string;
/** Shades of one material, darkest first. */
export type Ramp = readonly [Color, ...Color[]];

export function channels(color: Color): [number, number, number, number] {
  const at = (index: number) => Number.parseInt(color.slice(index, index + 2) || "ff", 16);
  return [at(1), at(3), at(5), at(7)];
}

export function fromChannels(values: readonly number[]): Color {
  return `#${values.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}`;
}

export function mix(from: Color, to: Color, share: number): Color {
  const target = channels(to);
  return fromChannels(channels(from).map((value, index) => value + ((target[index] ?? 0) - value) * share));
}

export function fade(color: Color, opacity: number): Color {
  return fromChannels([...channels(color).slice(0, 3), opacity * 255]);
}

/** Shade leans to violet and light to yellow, which keeps every material under the same sun. */
export const darken = (color: Color, share: number): Color => mix(color, "#2b1d3f", share);
export const lighten = (color: Color, share: number): Color => mix(color, "#fff6cf", share);

/** The nearest step of a ramp; levels past either end give that end. */
export function shade(ramp: Ramp, level: number): Color {
  return ramp[Math.max(0, Math.min(ramp.length - 1, Math.round(level)))] ?? ramp[0];
}

/** Like `shade`, but with half steps, for large surfaces that whole steps would make busy. */
export function tone(ramp: Ramp, level: number): Color {
  const half = Math.round(level * 2) / 2;
  return mix(shade(ramp, Math.floor(half)), shade(ramp, Math.ceil(half)), 0.5);
}
