import type { Color } from "./color.ts";
import { type Look, sidesOf, TILE, times } from "./look.ts";
import { Picture } from "./picture.ts";

export interface Surface {
  readonly rank: number;
  readonly variants: number;
  readonly frames?: number;
  readonly frameMs?: number;
  fill(variant: number, frame: number): Picture;
  /** The colour of a neighbour's pixel that is `distance` pixels from this surface. */
  edge(distance: number, x: number, y: number, frame: number): Color | undefined;
}

type Distance = (x: number, y: number) => number;

export function blended(surface: Surface): Look {
  const { rank, variants, frames = 1, frameMs } = surface;
  const fills = times(variants, (variant) => times(frames, (frame) => surface.fill(variant, frame)));
  const distances = [...times(15, (index) => toSides(index + 1)), ...times(4, toCorner)];
  const edge = (distance: Distance, frame: number) =>
    new Picture(TILE, TILE).paint((x, y) => surface.edge(distance(x + 0.5, y + 0.5), x, y, frame));
  const edges = distances.map((distance) => times(frames, (frame) => edge(distance, frame)));
  return { shape: "blend", rank, variants, frameMs, rows: [...fills, ...edges] };
}

/** From -1 to 1. It repeats with every tile, so a bent edge still meets the next one. */
export function wobble(x: number, y: number, phase = 0): number {
  const turn = (2 * Math.PI) / TILE;
  return (Math.sin(x * turn + phase) + Math.sin(y * turn + phase * 2 + 1) + Math.sin((x + y) * 2 * turn + phase)) / 3;
}

// Between a diamond and a circle: a staircase of tiles comes out as a gently waving diagonal.
function length(a: number, b: number): number {
  return (a ** 1.45 + b ** 1.45) ** (1 / 1.45);
}

function toSides(sum: number): Distance {
  const { north, east, south, west } = sidesOf(sum);
  // Narrow inlets are rounded less, or they would close.
  const radius = (north && south) || (east && west) ? 8 : 15;
  const near = (touches: boolean, distance: number) => (touches ? radius - distance : -TILE);
  return (x, y) => {
    const across = Math.max(near(west, x), near(east, TILE - x));
    const down = Math.max(near(north, y), near(south, TILE - y));
    return radius - (across > 0 && down > 0 ? length(across, down) : Math.max(across, down));
  };
}

/** Corners count clockwise from the north-east. */
function toCorner(corner: number): Distance {
  return (x, y) => length(corner < 2 ? TILE - x : x, corner % 3 === 0 ? y : TILE - y);
}
