import { mix, shade } from "./color.ts";
import { connected, type Looks, type Sides, still, TILE, times } from "./look.ts";
import { CRAG, FAINT_SHADOW, SHADOW, STONE } from "./palette.ts";
import { digits, Picture } from "./picture.ts";
import { chance } from "./random.ts";

const BOULDERS = `
  .....4443..... .............. ..............
  ...44444332... ....443....... ..............
  ..4444433322.. ...444332..... ....444443....
  .344433333221. ..34433321.... ..4444433332..
  .333333332211. ..33333221.... .344333333322.
  3323333222111. .333322211.... .333333133221.
  33222222121111 .32222211.443. 33233312222111
  22222221221111 .2222121134332 22222212221111
  12222211211110 .1222111032221 12222221211110
  .111111111100. ..111100.11110 .111111111100.`;

const CRAG_TOP = [mix(CRAG[3], CRAG[2], 0.3), CRAG[3], mix(CRAG[3], CRAG[4], 0.3)] as const;
const LEDGES = `
  1111111111111111 1122222111111111 1222222221111111 1122222211111111 1100222011111221 1111000111111001
  1111111111111111 1111111111111111 1111111112222111 2111111222222222 0111111102222220 1111111110000001
  1112211111111111 1110011111111111 1111111111111111 1111111111111111`
  .trim()
  .split(/\s+/);

function rock(variant: number): Picture {
  const boulder = Picture.column(BOULDERS, variant, digits(STONE)).outlined(0.45);
  return new Picture(20, TILE).shadow(10.5, 12.5, 9, 3.2).stamp(boulder, 2, 2);
}

/** Tall slabs that repeat with every tile, each lit on its upper left. */
function slabs(x: number, y: number): number {
  const middles = times(18, (index) => {
    const [column, row] = [(index % 6) - 1, Math.floor(index / 6)];
    const repeat = column & 3;
    return { dx: x - column * 4 - chance(repeat, row) * 3, dy: (y - row * 7 - (repeat % 2) * 4) * 0.5 };
  }).sort((a, b) => Math.hypot(a.dx, a.dy) - Math.hypot(b.dx, b.dy));
  const { dx = 0, dy = 0 } = middles[0] ?? {};
  return -dx * 0.4 - dy * 0.35;
}

function cliff(joined: Sides): Picture {
  const rough = (along: number) => (chance(along >> 1, 4) < 0.45 ? 1 : 0);
  const brow = (x: number) => 8 + rough(x) + rough(x + 6);
  const margin = (x: number, y: number) => {
    const side = Math.min(joined.west ? 99 : x - rough(y), joined.east ? 99 : 15 - x - rough(y + 4));
    const end = Math.min(joined.north ? 99 : y - rough(x), joined.south ? 99 : 23 - y - rough(x + 2));
    return Math.min(side, end, (side + end - 4) * 0.7);
  };
  const picture = new Picture(TILE, 27);
  if (!joined.south)
    picture.box(0, 20, TILE, 7, (x, y) => (margin(x, y - 3) < 0 ? undefined : y < 26 ? SHADOW : FAINT_SHADOW));
  return picture.box(0, 0, TILE, joined.south ? 20 : 24, (x, y) => {
    const inside = margin(x, y);
    if (inside < 0) return undefined;
    if (inside < 1) return y < 8 || joined.south ? CRAG[1] : CRAG[0];
    if (!joined.south && y > brow(x)) return shade(CRAG, 2.35 + slabs(x, y - 9) - (y - 9) * 0.1);
    if (inside < 2) return x > 11 && !joined.east ? CRAG[2] : CRAG[4];
    if (!joined.south && y === brow(x)) return CRAG[4];
    return shade(CRAG_TOP, Number(LEDGES[y & 15]?.[x]));
  });
}

export const rocks: Looks = { rock: still(3, rock), cliff: connected(cliff, [0, -8]) };
