import { mix, type Ramp, shade } from "./color.ts";
import { connected, type Look, type Looks, type Sides, still, TILE } from "./look.ts";
import { BLOSSOM, FAINT_SHADOW, FLAME, LEAF, PLASTER, SANDSTONE, SHADOW, STONE, WATER, WOOD } from "./palette.ts";
import { type Brush, digits, Picture } from "./picture.ts";
import { chance } from "./random.ts";

/** A wall's face fills its tile, and its top rises this far above that. */
const TOP = 8;

const BEAM = ["#3d2733", WOOD[0], "#653e39", "#80523f", WOOD[2]] as const;

const WINDOW = "11111111 1bb1bbb1 1wb1bwb1 11111111 1bw1wbb1 1ww1wwb1 gpgygpgg 23333332";
const DOOR = `
  0000000000000000 0222222222222220 0111111111111110 0111111111111110 0111111111111110 0222222222222220
  0333333333333330 0000000000000000 1322222222222221 1322200000022221 13200dddddd00221 130ddcdccdcdd021
  130dbcbccbcbd021 130cbcbwwbcbc021 130cbcbwwbcbc021 130kkcbccbcbc021 130cbcbccbcbc021 130cbcbccbcyc021
  130cbcbccbcdc021 130cbcbccbcbc021 130kkcbccbcbc021 130cbcbccbcbc021 120dddddddddd011 0ssssssssssssss0
  .tttttttttttttt.`;

function masonry(ramp: Ramp, base: number): Brush {
  return (x, y) => {
    const course = y >> 2;
    const along = (x + (course % 2) * 4 + 2) % TILE;
    if (y % 4 === 3 || along % 8 === 7) return mix(shade(ramp, base - 1), shade(ramp, base), 0.15);
    const light = chance(along >> 3, course, 6) * 0.45 + (y % 4 === 0 ? 0.4 : 0);
    return mix(shade(ramp, base), shade(ramp, base + 1), light);
  };
}

function stoneFace(): Picture {
  return new Picture(TILE, TILE).paint(masonry(STONE, 2));
}

function sandstoneFace(joined: Sides): Picture {
  const face = new Picture(TILE, TILE).paint(masonry(SANDSTONE, 2));
  const slit = Picture.of(".33. 3003 3003 3013 3113 4444", digits([WOOD[0], ...SANDSTONE.slice(1)]));
  return joined.east && joined.west ? face.stamp(slit, 6, 4) : face;
}

/** Plaster between beams: a window in a straight run, a brace at its ends. */
function timberFace(joined: Sides): Picture {
  const face = new Picture(TILE, TILE).paint(PLASTER[3]);
  if (joined.east && joined.west) {
    const inks = { ...digits(WOOD), b: WATER[0], w: WATER[4], g: LEAF[2], p: BLOSSOM[2], y: FLAME[3] };
    face.stamp(Picture.of(WINDOW, inks), 4, 4);
  } else {
    for (let y = 1; y < 6; y++) face.box(joined.east ? 6 - y : y + 8, y, 2, 1, WOOD[2]);
    face.box(0, 8, TILE, 1, WOOD[2]).box(0, 9, TILE, 1, PLASTER[2]);
  }
  face.box(0, 0, 1, TILE, WOOD[1]).box(15, 0, 1, TILE, WOOD[2]).box(0, 0, TILE, 1, WOOD[1]);
  return face.box(0, 13, TILE, 3, (x, y) => masonry(STONE, 2)(x, y - 13));
}

function wall(ramp: Ramp, face: (joined: Sides) => Picture): Look {
  const draw = (joined: Sides) => {
    const depth = joined.south ? TILE + TOP : TOP;
    const picture = new Picture(TILE, TILE + TOP + 3).box(0, 0, TILE, depth, (x, y) => {
      const seam = y % 8 === 7 || (x + (y & 8) / 2) % 8 === 7;
      return mix(shade(ramp, 3), shade(ramp, 2), seam ? 0.4 : 0);
    });
    if (!joined.west) picture.box(1, 0, 1, depth, shade(ramp, 4));
    if (!joined.east) picture.box(14, 0, 1, depth, shade(ramp, 2));
    if (!joined.north) picture.box(0, 1, TILE, 1, shade(ramp, 4)).box(0, 0, TILE, 1, shade(ramp, 1));
    if (!joined.south) {
      picture
        .stamp(face(joined), 0, TOP)
        .box(0, TOP - 1, TILE, 1, shade(ramp, 4))
        .box(0, TOP, TILE, 1, SHADOW);
      picture.box(0, 23, TILE, 1, SHADOW).box(0, 23, TILE, 3, SHADOW).box(0, 26, TILE, 1, FAINT_SHADOW);
    }
    if (!joined.west) picture.box(0, 0, 1, TILE + TOP, shade(ramp, 1));
    if (!joined.east) picture.box(15, 0, 1, TILE + TOP, shade(ramp, 0));
    // Where a wall turns south, its side shows beside the faces of its neighbours.
    if (joined.south && !joined.north) {
      picture.box(0, TOP, 1, TILE, shade(ramp, 1)).box(15, TOP, 1, TILE, shade(ramp, 0));
    }
    return picture;
  };
  return connected(draw, [0, -TOP]);
}

function door(): Picture {
  const paint = { d: "#27525c", c: "#37777a", b: "#48918a", k: STONE[0], y: FLAME[3], w: FLAME[3] };
  return Picture.of(DOOR, { ...digits(WOOD), ...paint, s: STONE[4], t: STONE[2] });
}

function fence(joined: Sides): Picture {
  const picture = new Picture(TILE, 24).shadow(8.5, 19, 4, 2);
  const rails = (left: number) => {
    picture.box(left, 18, 6, 2, FAINT_SHADOW);
    for (const y of [9, 13]) picture.box(left, y, 6, 3, (_, row) => [WOOD[4], WOOD[3], WOOD[1]][row - y]);
  };
  const lengthwise: Brush = (x) => [WOOD[4], WOOD[2], SHADOW][x - 7];
  if (joined.west) rails(0);
  if (joined.east) rails(10);
  if (joined.north) picture.box(7, 0, 3, 8, lengthwise);
  picture.stamp(Picture.of(`444 443 ${"332 ".repeat(8)} 221`, digits(WOOD)).outlined(0.55), 6, 6);
  return joined.south ? picture.box(7, 11, 3, 6, lengthwise) : picture;
}

export const walls: Looks = {
  wall: wall(STONE, stoneFace),
  timber_wall: wall(BEAM, timberFace),
  sandstone_wall: wall(SANDSTONE, sandstoneFace),
  door: still(1, door, 1),
  fence: connected(fence, [0, -6]),
};
