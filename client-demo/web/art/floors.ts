import { blended } from "./blend.ts";
import { type Color, mix, shade } from "./color.ts";
import { crumbling, sprinkled } from "./ground.ts";
import { connected, type Looks, type Sides, TILE } from "./look.ts";
import { CLAY, DIRT, FAINT_SHADOW, GRAVEL, SHADOW, STRAW, WOOD } from "./palette.ts";
import { Picture } from "./picture.ts";
import { chance } from "./random.ts";

const FLAGS = ["#988a86", "#b5a89c", "#c1b5a6", "#ccc1af", "#dcd2be"] as const;
const FLAGSTONES = `
  .aaaaaa..bbbbbb. aaaaaaa.bbbbbbbb aaaaaaa.bbbbbbbb aaaaaaa.bbbbbbbb .aaaaa...bbbbbb. ................
  cc...dddddd..ccc ccc.dddddddd.ccc ccc.dddddddd.ccc cc...dddddd...cc ................
  .eeeeeee..fffff. eeeeeeeee.ffffff eeeeeeeee.ffffff .eeeeeee...ffff. ................`
  .trim()
  .split(/\s+/);

/** Pixels from the nearest side that has no neighbour. */
function inset(joined: Sides, x: number, y: number): number {
  const gap = (closed: boolean, distance: number) => (closed ? TILE : distance);
  return Math.min(gap(joined.north, y), gap(joined.east, 15 - x), gap(joined.south, 15 - y), gap(joined.west, x));
}

function planks(joined: Sides): Picture {
  const picture = new Picture(TILE, TILE + 4).box(0, 0, TILE, TILE, (x, y) => {
    const board = y >> 2;
    const tone = mix(WOOD[3], WOOD[4], [0.55, 0.35, 0.65, 0.45][board] ?? 0);
    if (inset(joined, x, y) === 0) return WOOD[2];
    if (y % 4 === 3) return mix(WOOD[2], WOOD[3], 0.6);
    if (y % 8 === 1 && x === 3 + board * 4) return mix(WOOD[2], WOOD[3], 0.5);
    return chance((x + y * 5) >> 3, y, 3) < 0.3 ? mix(tone, WOOD[3], 0.45) : tone;
  });
  return joined.south ? picture : picture.box(0, 16, TILE, 2, WOOD[1]).box(0, 18, TILE, 2, SHADOW);
}

function paving(variant: number): Picture {
  return new Picture(TILE, TILE).paint((x, y) => {
    const stone = FLAGSTONES[y]?.[x] ?? ".";
    if (stone === ".") return mix(FLAGS[0], FLAGS[1], 0.3);
    // Stone c runs on into the next tile, so it has one tone in all variants.
    const level = stone === "c" ? 2 : 1.2 + chance(stone.charCodeAt(0), variant) * 2.2;
    return shade(FLAGS, level + (FLAGSTONES[y - 1]?.[x] === stone ? 0 : 1));
  });
}

function kerb(distance: number, x: number, y: number): Color | undefined {
  if (distance > 3) return distance < 4 ? FAINT_SHADOW : undefined;
  return distance < 1 || (x + y) % 8 === 0 ? FLAGS[0] : distance < 2 ? FLAGS[4] : FLAGS[2];
}

function carpet(joined: Sides): Picture {
  return new Picture(TILE, TILE).paint((x, y) => {
    const border = [CLAY[0], CLAY[1], STRAW[3], CLAY[1]][inset(joined, x, y)];
    const diamond = Math.abs(x - 7.5) + Math.abs(y - 7.5);
    return border ?? (diamond < 2 ? STRAW[3] : diamond === 4 ? CLAY[3] : diamond > 12 ? CLAY[1] : CLAY[2]);
  });
}

function field(variant: number): Picture {
  return new Picture(TILE, TILE).paint((x, y) => {
    const furrow = (y + (chance(x >> 1, y >> 2, variant) < 0.15 ? 1 : 0)) % 4;
    return [DIRT[1], DIRT[2], DIRT[1], DIRT[0]][furrow];
  });
}

const gravel = (variant: number) => sprinkled(GRAVEL, ["43 11", "1", "33", ".4. 331 .1.", "3 1", "11"], 4, variant);

// Floors share rank 0: they spill over bare ground, but never over each other.
export const floors: Looks = {
  planks: connected(planks),
  paving: blended({ rank: 0, variants: 6, fill: paving, edge: kerb }),
  carpet: connected(carpet),
  path: blended({ rank: 0, variants: 8, fill: gravel, edge: crumbling(GRAVEL, 2) }),
  field: blended({ rank: 0, variants: 4, fill: field, edge: crumbling([DIRT[1]], 1.5) }),
};
