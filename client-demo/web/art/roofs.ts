import { type Ramp, shade } from "./color.ts";
import { connected, type Look, type Looks, type Sides, TILE } from "./look.ts";
import { CLAY, SHADOW, STRAW } from "./palette.ts";
import { Picture } from "./picture.ts";
import { chance } from "./random.ts";

const EAVE = 2;

/** How much lighter or darker a pixel is, `along` a course and `down` the slope; both run from 0 to 15. */
type Covering = (along: number, down: number) => number;

const shingles: Covering = (along, down) => {
  const shifted = (along + (down & 4) / 2) & 15;
  const scale = ["0000", "0+00", "-00-", "----"][down % 4]?.[shifted % 4];
  const weathered = chance(shifted >> 2, down >> 2, 3) < 0.2;
  return scale === "-" ? (down % 4 === 2 && shifted % 4 === 3 ? 0 : -1) : scale === "+" || weathered ? 0.6 : 0;
};

const straw: Covering = (along, down) => {
  const depth = (down + (chance(along, down >> 3) < 0.4 ? 1 : 0)) % 8;
  return (depth === 0 ? -1 : depth > 4 ? 0.7 : 0.1) + (chance(along, down >> 2, 1) - 0.5) * 1.1;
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
    const hip = Math.min(16, south, north * 1.5);
    if (side < hip - 1) return (west < east ? 3 : 1.2) + covering(y & 15, (15 - side) & 15);
    if (side <= hip) return west < east ? 4 : 3;
    if (north < 9) return 1.2 + covering(x & 15, (16 - north) & 15) * 0.7;
    if (north < 13) return [4, 4, 3, 1][north - 9];
    return 2 + covering(x & 15, y & 15);
  };
  const draw = (joined: Sides) => {
    const [left, right] = [joined.west ? EAVE : 0, joined.east ? TILE + EAVE : TILE + 2 * EAVE];
    const picture = new Picture(TILE + 2 * EAVE, TILE + EAVE + 2);
    if (!joined.south) picture.box(EAVE, TILE, TILE, EAVE + 2, SHADOW);
    return picture.box(left, 0, right - left, joined.south ? TILE : TILE + EAVE, (x, y) => {
      const found = level(joined, x - EAVE, y);
      return found === undefined ? undefined : shade(ramp, found);
    });
  };
  return connected(draw, [-EAVE, -TILE]);
}

export const roofs: Looks = { roof: roof(CLAY, shingles, 1), thatch: roof(STRAW, straw, 4) };
