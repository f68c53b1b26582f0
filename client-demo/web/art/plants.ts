import { darken, type Ramp, shade } from "./color.ts";
import { type Looks, standing, still, TILE, times } from "./look.ts";
import { BLOSSOM, CLAY, CREAM, FAINT_SHADOW, FLAME, GRASS, LEAF, LIME, PLASTER, STRAW, WOOD } from "./palette.ts";
import { digits, Picture } from "./picture.ts";
import { between } from "./random.ts";

const CACTI = `
  .....43...... ............. .............
  ....4321..... ......p...... .............
  ....4321..... .....pyp..... .............
  ....3321..32. .....4p21.... .............
  ....4321..31. .....4321.... .............
  .43.4321..31. .....3321.... .............
  .32.4221..31. .43..4321.... ......p......
  .32.43213321. .32..4221.... .....pyp.....
  .32.3321111.. .32..4321.32. ....43p32....
  .3224321..... .32224321.31. ...4342321...
  ..114221..... ..11133213321 ..434323121..
  ....4321..... .....4321111. ..434323121..
  ....3321..... .....4221.... ..333222121..
  ....3221..... .....3321.... ..323221111..
  ....2210..... .....2210.... ...2121110...`;
const MUSHROOMS = `
  ..333....... ............ ....33......
  .3w332...... .......333.. ...3w32.....
  33332w2..... ......33w22. ..3332w2....
  2w22221..... .33...22211. ..222211....
  ..ws....33.. 3w22....w... ....ws......
  ..ws...3w21. .ws.....ws.. ....ws......
  ........ws.. .ws......... ....ws......`;
const DRY_BUSHES = `
  ...4...3.... .....4......
  4..3..3...3. ..4..3..3...
  .3..3.2..3.. ...3.3.2..3.
  ..3.3.2.2..3 .4..32.2.2..
  43.2.22.222. ..33.2222...
  ..22212.1... ....2211....
  ....111..... .....11.....`;
const BLOOMS = [".p. pyp .d. .gg gg.", ".pp. pyyp dppd .dd. .g.g .gg.", "p.p ppp .d. gg. .gg", ".p. pyp .d. gg."];
const FLOWER_SPOTS = [
  [3, 0],
  [10, 4],
  [2, 8],
] as const;
const PETALS = [CREAM, "#ffd957", "#f48fb0", "#9fb4ff", "#f0654f", "#d3a2f2"];

function cactus(variant: number): Picture {
  const plant = Picture.column(CACTI, variant, { ...digits(LEAF), p: BLOSSOM[2], y: FLAME[3] });
  return new Picture(TILE, 20).shadow(8.5, 17, 6.5, 2.6).stamp(plant.outlined(0.45), 1, 1);
}

function flowers(variant: number): Picture {
  const picture = new Picture(TILE, TILE);
  const petal = PETALS[variant % PETALS.length] ?? CREAM;
  const inks = { p: petal, d: darken(petal, 0.15), y: variant % 6 === 1 ? FLAME[1] : FLAME[3], g: GRASS[0] };
  for (const [index, [x, y]] of FLOWER_SPOTS.entries()) {
    const bloom = Picture.of(BLOOMS[(index + variant + (variant >> 2)) % BLOOMS.length] ?? "", inks);
    picture.stamp(bloom, x + between(0, 2, variant, index), y + between(0, 2, variant, index, 1));
  }
  return variant < PETALS.length ? picture : picture.mirrored();
}

/** A blade whose upper part bends sideways by `lean` pixels. Returns the column of its tip. */
function blade(picture: Picture, x: number, foot: number, height: number, lean: number, ramp: Ramp): number {
  const column = (rise: number) => x + Math.round(lean * (rise / (height - 1)) ** 2);
  for (let rise = 0; rise < height; rise++) {
    picture.dot(column(rise), foot - rise, shade(ramp, (rise / (height - 1)) * (ramp.length - 1)));
  }
  return column(height - 1);
}

const breeze = (frame: number) => [0, 0.5, 1, 0.5][frame % 4] ?? 0;

function tallGrass(variant: number, frame: number): Picture {
  const picture = new Picture(TILE, TILE);
  for (const [x, foot] of [
    [4 + (variant % 2) * 6, 8 + (variant >> 1)],
    [10 - (variant % 2) * 5, 14],
  ] as const) {
    picture.oval(x + 0.5, foot + 0.5, 4, 1.5, FAINT_SHADOW);
    for (let side = -2; side <= 2; side++) {
      const height = 7 - Math.abs(side) - between(0, 1, variant, side, x);
      const ramp: Ramp = side % 2 ? [LEAF[2], GRASS[1], GRASS[4], LIME[4]] : [LEAF[1], LEAF[2], LEAF[2], GRASS[1]];
      blade(picture, x + side, foot, height, side + breeze(frame + variant), ramp);
    }
  }
  return picture;
}

function reeds(variant: number, frame: number): Picture {
  const picture = new Picture(TILE, 20).oval(8, 17.5, 6.5, 2, FAINT_SHADOW);
  for (let index = 0; index < 4; index++) {
    const [x, foot] = [3 + index * 3, between(16, 18, variant, index)];
    const height = between(9, 14, variant, index, 1);
    blade(picture, x, foot, 7, index % 2 ? 2 : -2, [LEAF[1], LEAF[2], LIME[3]]);
    const tip = blade(picture, x, foot, height, breeze(frame + index), [LEAF[0], LEAF[1], LIME[1]]);
    if ((index + variant) % 3) picture.stamp(Picture.of("4. 21 21 10", digits(WOOD)), tip, foot - height - 1);
  }
  return picture;
}

function wheat(variant: number, frame: number): Picture {
  const picture = new Picture(18, 22);
  for (let index = 0; index < 12; index++) {
    const row = index >> 2;
    const [x, foot] = [1 + (index % 4) * 4 + (row % 2) * 2, 10 + row * 5];
    const height = between(5, 7, variant, index);
    const tip = blade(picture, x, foot, height, breeze(frame + row), [STRAW[0], STRAW[1], STRAW[2]]);
    picture.stamp(Picture.of(".4. 443 342 432 .2.", digits(STRAW)), tip - 1, foot - height - 3);
  }
  return picture;
}

function mushroom(variant: number): Picture {
  const caps = Picture.column(MUSHROOMS, variant, { ...digits(variant === 1 ? WOOD : CLAY), w: CREAM, s: PLASTER[1] });
  return new Picture(TILE, TILE).oval(8, 12.5, 5.5, 1.8, FAINT_SHADOW).stamp(caps.outlined(0.5), 1, 4);
}

function dryBush(variant: number): Picture {
  const twigs = Picture.column(DRY_BUSHES, variant % 2, digits([WOOD[0], ...WOOD]));
  return new Picture(TILE, TILE)
    .oval(8, 12.5, 5, 1.8, FAINT_SHADOW)
    .stamp(variant < 2 ? twigs : twigs.mirrored(), 2, 6);
}

function lily(variant: number): Picture {
  const inks = { ...digits(LEAF), s: FAINT_SHADOW, p: BLOSSOM[2], w: BLOSSOM[4], y: FLAME[3] };
  const picture = new Picture(TILE, TILE)
    .stamp(Picture.of("..4443... .44333..3 433332.33 333323332 .2333322. .s22222s. ..sssss..", inks), 1, 3 + variant)
    .stamp(Picture.of(".43.. 433.3 .2222 ..sss", inks), 10, 11 - variant * 3);
  if (variant % 3 === 0) picture.stamp(Picture.of("..w.. w.w.w pwywp .ppp.", inks), 2, 2 + variant);
  return variant % 2 ? picture.mirrored() : picture;
}

function swaying(draw: (variant: number, frame: number) => Picture) {
  return { ...standing(times(4, (variant) => times(4, (frame) => draw(variant, frame)))), frameMs: 420 };
}

export const plants: Looks = {
  cactus: still(3, cactus),
  flowers: still(12, flowers),
  tall_grass: swaying(tallGrass),
  reeds: swaying(reeds),
  wheat: swaying(wheat),
  mushroom: still(3, mushroom),
  dry_bush: still(4, dryBush),
  lily: still(4, lily),
};
