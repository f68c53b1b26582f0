import type { Picture } from "./picture.ts";

export const TILE = 16;

/** A grid of equal pictures, with the keys that docs/tiles.md describes. */
export interface Look {
  readonly rows: readonly (readonly Picture[])[];
  readonly offset?: readonly [number, number];
  readonly variants?: number;
  readonly frameMs?: number;
  readonly shape?: "blend" | "connect";
  readonly rank?: number;
}

/** Looks by the name of their tile or entity kind. */
export type Looks = Readonly<Record<string, Look>>;

export interface Sides {
  readonly north: boolean;
  readonly east: boolean;
  readonly south: boolean;
  readonly west: boolean;
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function sidesOf(sum: number): Sides {
  return { north: (sum & 1) > 0, east: (sum & 2) > 0, south: (sum & 4) > 0, west: (sum & 8) > 0 };
}

/** Pictures that are centred on their tile and end at its bottom edge, or `drop` pixels below it. */
export function standing(rows: readonly (readonly Picture[])[], drop = 0): Look {
  const { width = TILE, height = TILE } = rows[0]?.[0] ?? {};
  return { rows, variants: rows.length, offset: [(TILE - width) / 2, TILE - height + drop] };
}

export function still(variants: number, draw: (variant: number) => Picture, drop = 0): Look {
  const rows = times(variants, (variant) => [draw(variant)]);
  return standing(rows, drop);
}

export function connected(draw: (joined: Sides) => Picture, offset: readonly [number, number] = [0, 0]): Look {
  return { shape: "connect", offset, rows: times(16, (sum) => [draw(sidesOf(sum))]) };
}

/** Four frames for each facing. East is west in a mirror. */
export function facings(draw: (view: View, frame: number) => Picture): Picture[][] {
  const walk = (view: View) => times(4, (frame) => draw(view, frame));
  return [walk(FRONT), walk(SIDE), walk(SIDE).map((picture) => picture.mirrored()), walk(BACK)];
}

/** The views of a creature, numbered in the order that their grids stand side by side. The side view faces west. */
export const FRONT = 0;
export const SIDE = 1;
export const BACK = 2;
export type View = typeof FRONT | typeof SIDE | typeof BACK;
