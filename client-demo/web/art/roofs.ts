import { type Ramp, tone } from "./color.ts";
import { connected, type Look, type Looks, type Sides, TILE } from "./look.ts";
import { CLAY, SHADOW, STONE, STRAW } from "./palette.ts";
import { digits, Picture } from "./picture.ts";
import { chance } from "./random.ts";

const EAVE = 2;
const CHIMNEY = `
  .0000000..
  044444430.
  040000030.
  044444330.
  022222110.
  .0111100..
  .0332310ss
  .0332210ss
  .0212110ss
  .0323310ss
  .0322210ss
  .0211110ss
  .0332310ss
  .0000000ss
  ..ssssssss`;

/** How much lighter or darker a pixel is, `along` a course and `down` the slope; both run from 0 to 15. */
type Covering = (along: number, down: number) => number;

const shingles: Covering = (along, down) => {
  const shifted = (along + (down & 4) / 2) & 15;
  const weathering = chance(shifted >> 2, down >> 2, 3) * 0.5 - 0.15;
  const scale = [
    [-0.35, -0.2, -0.2, -0.6],
    [0.2, 0.2, 0, -0.5],
    [0.5, 0.4, 0.2, -0.5],
    [-0.7, 0.3, -0.7, -0.9],
  ];
  return (scale[down % 4]?.[shifted % 4] ?? 0) + weathering;
};

const straw: Covering = (along, down) => {
  const depth = (down + (chance(along, down >> 3) < 0.4 ? 1 : 0)) % 8;
  return (depth === 0 ? -0.7 : depth * 0.17 - 0.3) + (chance(along, down >> 2, 1) - 0.5) * 0.8;
};

/**
 * A hipped roof, one tile above the footprint so that the front wall shows under it. The outer tiles slope away to the
 * west, north and east; all the others are the front slope.
 */
function roof(ramp: Ramp, covering: Covering, rounding: number): Look {
  const level = (joined: Sides, x: number, y: number): number | undefined => {
    const from = (closed: boolean, distance: number) => (closed ? 99 : distance + EAVE);
    const [west, east] = [from(joined.west, x), from(joined.east, 15 - x)];
    const [north, south] = [from(joined.north, y - EAVE), from(joined.south, 15 - y)];
    const side = Math.min(west, east);
    const rim = Math.min(side, north, south, side + Math.min(north, south) - rounding);
    if (rim < 0) return undefined;
    if (rim === 0) return 0;
    if (south === 1) return 1;
    const hip = Math.min(11, south * 0.65, north * 1.1);
    if (side < hip - 1) return (west < east ? 2.8 : 1.1) + covering(y & 15, (15 - side) & 15) * 0.7;
    if (side <= hip) return west < east ? 3.6 : 2.6;
    if (north < 9) return 1.2 + covering(x & 15, (16 - north) & 15) * 0.7;
    if (north < 13) return x % 4 === 3 && north < 12 ? 2.4 : [4, 3.5, 2.8, 0.7][north - 9];
    return 2 + covering(x & 15, y & 15);
  };
  const draw = (joined: Sides) => {
    const [left, right] = [joined.west ? EAVE : 0, joined.east ? TILE + EAVE : TILE + 2 * EAVE];
    const picture = new Picture(TILE + 2 * EAVE, TILE + EAVE + 2);
    if (!joined.south) picture.box(EAVE, TILE, TILE, EAVE + 2, SHADOW);
    picture.box(left, 0, right - left, joined.south ? TILE : TILE + EAVE, (x, y) => {
      const found = level(joined, x - EAVE, y);
      return found === undefined ? undefined : tone(ramp, found);
    });
    const northEastCorner = joined.south && joined.west && !joined.north && !joined.east;
    return northEastCorner ? picture.stamp(Picture.of(CHIMNEY, { ...digits(STONE), s: SHADOW }), EAVE, 0) : picture;
  };
  return connected(draw, [-EAVE, -TILE]);
}

export const roofs: Looks = { roof: roof(CLAY, shingles, 1), thatch: roof(STRAW, straw, 4) };
