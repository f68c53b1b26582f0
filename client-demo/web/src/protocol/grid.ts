export const UNITS_PER_TILE = 240;
export const CELL_SIZE = 32;
export const CHUNK_SIZE = 64;
export const CHUNK_TILES = CHUNK_SIZE * CHUNK_SIZE;
export const TICK_MILLIS = 50;
export const EMPTY = 0;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Area extends Point {
  readonly width: number;
  readonly height: number;
}

export function tileOf(position: number): number {
  return Math.floor(position / UNITS_PER_TILE);
}

export function tileAt(position: Point): Point {
  return { x: tileOf(position.x), y: tileOf(position.y) };
}

// A shift would wrap the tile past the world's edge round to the other side.
export function chunkOf(tile: number): number {
  return Math.floor(tile / CHUNK_SIZE);
}

export function placeOf(x: number, y: number): number {
  return (x & 63) + CHUNK_SIZE * (y & 63);
}

export function isInWorld(x: number, y: number): boolean {
  return (x | 0) === x && (y | 0) === y;
}

export function keyOf(x: number, y: number): string {
  return `${x},${y}`;
}

export function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** The distance along the axis on which it is greater, as reach is measured. */
export function distance(a: Point, b: Point): number {
  return Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y));
}

export function contains(area: Area, { x, y }: Point): boolean {
  return area.x <= x && x < area.x + area.width && area.y <= y && y < area.y + area.height;
}

export function overlap(a: Area, b: Area): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function grown(area: Area, margin: number): Area {
  return { x: area.x - margin, y: area.y - margin, width: area.width + 2 * margin, height: area.height + 2 * margin };
}
