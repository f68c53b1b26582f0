// Which rows of which looks make up a tile: the shapes of docs/tiles.md.
import type { Catalog } from "../game/catalog.ts";
import { EMPTY } from "../protocol/grid.ts";
import { type Look, Shape, type TileType } from "../protocol/messages.ts";

/** North, east, south and west, then the corners clockwise from north-east. */
const AROUND = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
  [1, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
] as const;
const SIDE_PICTURES = 15;

export interface Picture {
  /** Null for a tile that has lost its definition. */
  readonly look: Look | null;
  readonly row: number;
  readonly flips: number;
}

export type TileReader = (x: number, y: number) => number;

/** A well-mixed number from 0 to 2³² - 1 that is the same for every player. */
export function scatter(x: number, y: number): number {
  let mixed = Math.imul(x, 0x9e3779b1) ^ Math.imul(y + 0x632be5ab, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
  return (mixed ^ (mixed >>> 13)) >>> 0;
}

/** Ids follow patterns (players' are even), so a plain remainder would leave some variants unworn. */
export function variantOf(entity: number, look: Look): number {
  return scatter(entity, Math.floor(entity / 2 ** 32)) % look.variants;
}

export function ownPicture(catalog: Catalog, read: TileReader, x: number, y: number): Picture | undefined {
  const id = read(x, y);
  if (id === EMPTY) return undefined;
  const { look = null, flips = 0 } = catalog.tile(id) ?? {};
  if (!look) return { look, row: 0, flips: 0 };
  if (look.shape !== Shape.connect) return { look, row: scatter(x, y) % look.variants, flips };
  const sides = AROUND.slice(0, 4).map(([dx, dy]) => catalog.family(read(x + dx, y + dy)) === catalog.family(id));
  return { look, row: sumOf(sides), flips };
}

/** The edges that neighbours of a higher rank spill over this tile, lowest first. */
export function edgePictures(catalog: Catalog, read: TileReader, x: number, y: number): Picture[] {
  const id = read(x, y);
  const rank = id === EMPTY ? -1 : (catalog.tile(id)?.look?.rank ?? 0);
  const families = AROUND.map(([dx, dy]) => catalog.family(read(x + dx, y + dy)));
  const spills = (tile: TileType | undefined): tile is TileType & { look: Look } =>
    tile?.look?.shape === Shape.blend && tile.look.rank > rank;

  return families
    .filter((family, index) => families.indexOf(family) === index)
    .map((family) => catalog.tile(family))
    .filter(spills)
    .sort((a, b) => a.look.rank - b.look.rank || a.id - b.id)
    .flatMap(({ id: spiller, look }) =>
      edgeRows(families.map((family) => family === spiller)).map((row) => ({
        look,
        row: look.variants + row,
        flips: 0,
      })),
    );
}

function edgeRows(touching: boolean[]): number[] {
  const sides = sumOf(touching.slice(0, 4));
  const rows = sides > 0 ? [sides - 1] : [];
  for (let corner = 0; corner < 4; corner++) {
    if (touching[4 + corner] && !touching[corner] && !touching[(corner + 1) % 4]) rows.push(SIDE_PICTURES + corner);
  }
  return rows;
}

function sumOf(sides: boolean[]): number {
  return sides.reduce((sum, touches, side) => sum + (touches ? 1 << side : 0), 0);
}
