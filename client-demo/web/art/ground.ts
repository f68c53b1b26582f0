import { blended, type Surface, wobble } from "./blend.ts";
import { fade, type Ramp, shade } from "./color.ts";
import { type Look, type Looks, TILE } from "./look.ts";
import { DIRT, DUNE, FAINT_SHADOW, GRASS, MOSS, SAND, SCREE, SNOW } from "./palette.ts";
import { digits, Picture } from "./picture.ts";
import { between, chance } from "./random.ts";

// Marks are grids of ramp levels on a ground of level 2.
const BLADES = [
  "1.1 .1.",
  "3.. 3.3 1.1",
  "..3 1.1 1.1",
  "3.3 .3.",
  ".3... .1.3. 1.1.1",
  "33",
  "1 1",
  "..3.. 3.3.3 1.1.1 .111.",
  ".4. 3.3 1.1",
];
const LITTER = ["1.1 .1.", ".33. 3333 .11.", "11. .11", "3.3 .1.", "4 1", ".3. 313"];
const GRAINS = ["1", "3", "33", "11", "3. .1", "4 1", ".333. 3...3"];
const RIPPLES = ["..3333.. 33.111.3 .1......", "333... .11333 ....11", "1", "3", ".333. 31113"];
const PEBBLES = ["43 11", "1", "33", "11", ".33. 3331 .11.", "3 1"];
const CRACKS = [
  "11... ..11. ..3.1",
  "..3333. .333333 3333331 .11111.",
  ".44. 4331 .110",
  "1",
  "33",
  "43 10",
  "3333.. 113333 ..111.",
];
const DRIFTS = ["4", "..3333. 333..33 .111...", "11", ".44. 1111", "33"];

/** A flat colour with a few marks, none of which touches the border, so any two variants fit together. */
export function sprinkled(ramp: Ramp, marks: readonly string[], count: number, seed: number): Picture {
  const picture = new Picture(TILE, TILE).paint(shade(ramp, 2));
  for (let index = 0; index < count; index++) {
    const mark = Picture.of(marks[between(0, marks.length - 1, seed, index)] ?? "", digits(ramp));
    const band = TILE / count;
    const top = Math.floor(index * band + chance(seed, index, 1) * Math.max(0, band - mark.height));
    picture.stamp(mark, between(0, TILE - mark.width, seed, index, 2), top);
  }
  return picture;
}

/** Gives one variant in three a faint patch, lighter or darker, so that open ground is not one flat colour. */
function mottled(picture: Picture, ramp: Ramp, variant: number): Picture {
  if (variant % 3) return picture;
  const [middleX, middleY] = [between(6, 9, variant), between(4, 11, variant, 1)];
  const tint = fade(shade(ramp, variant % 2 ? 1 : 3), 0.36);
  return picture.paint((x, y) => {
    const out = Math.hypot((x - middleX) / 6, (y - middleY) / 3.6) + (chance(x >> 1, y, variant) - 0.5) * 0.9;
    return out < 0.95 ? tint : undefined;
  });
}

/** Loose ground that thins out into single grains. */
export function crumbling(ramp: Ramp, reach = 3): Surface["edge"] {
  return (distance, x, y) => {
    const past = distance - reach - wobble(x, y, 2) * 1.5;
    if (past < 0 || (past < 2 && chance(x, y) < 0.3)) return shade(ramp, 2);
    return past < 1.5 ? fade(shade(ramp, 2), 0.45) : undefined;
  };
}

/** Blades of different lengths, with a shadow under them. */
function tufted(ramp: Ramp, shadow: string): Surface["edge"] {
  return (distance, x, y) => {
    const past = distance - 3.2 - wobble(x, y) * 1.4 - (chance(x, y >> 1, 5) - 0.5) * 2.6;
    if (past < -1) return shade(ramp, past > -2 && chance(x, y) < 0.3 ? 3 : 2);
    if (past < 0) return shade(ramp, 1);
    return past < 1 ? shadow : undefined;
  };
}

/** A smooth, raised lip. */
function lipped(ramp: Ramp): Surface["edge"] {
  return (distance, x, y) => {
    const past = distance - 3.8 - wobble(x, y, 4) * 1.3;
    if (past < 0) return shade(ramp, past > -1 ? 1 : past > -2.2 ? 3 : 2);
    return past < 1 ? FAINT_SHADOW : undefined;
  };
}

function land(rank: number, ramp: Ramp, marks: readonly string[], edge: Surface["edge"]): Look {
  const fill = (variant: number) => mottled(sprinkled(ramp, marks, variant % 4, rank * 100 + variant), ramp, variant);
  return blended({ rank, variants: 24, fill, edge });
}

export const ground: Looks = {
  sand: land(1, SAND, GRAINS, crumbling(SAND)),
  dune: land(2, DUNE, RIPPLES, crumbling(DUNE)),
  dirt: land(3, DIRT, PEBBLES, crumbling(DIRT)),
  stone: land(4, SCREE, CRACKS, crumbling(SCREE)),
  grass: land(5, GRASS, BLADES, tufted(GRASS, "#5a3c3c30")),
  moss: land(6, MOSS, LITTER, tufted(MOSS, fade(MOSS[2], 0.4))),
  snow: land(7, SNOW, DRIFTS, lipped(SNOW)),
};
