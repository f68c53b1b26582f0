import { type Ramp, shade } from "./color.ts";
import { type Looks, still, times } from "./look.ts";
import { AMBER, BLOSSOM, CLAY, CREAM, LEAF, LIME, NEEDLE, OLIVE, SNOW, WOOD } from "./palette.ts";
import { digits, Picture } from "./picture.ts";
import { between, chance } from "./random.ts";

const OAK_TRUNK = `
  .00.00.00. ..000000.. ...0000... ...1100... ...2110... ...3210... ...3210... ...3120... ...3220...
  ..232110.. .23.21.10.`;
const BIRCH_TRUNK = "s..s .ss. .ss. .ws. .ks. .ws. .ww. .wk. .ws. .ws. .ks. .ws. wwss";
const PINE_TRUNK = ".000. .100. .210. .210. 22110";

/** A crown of overlapping clumps. Each is lit from the upper left, as the whole is, and shades those under it. */
function crown(width: number, height: number, clump: number, ramp: Ramp, seed: number): Picture {
  const picture = new Picture(width, height);
  const ring = (count: number, size: number) =>
    times(count, (index) => {
      const angle = ((index + chance(seed, count) + chance(seed, index) * 0.3) / count) * 2 * Math.PI;
      const down = Math.sin(angle) * size;
      const radius = clump * (0.82 + chance(seed, index, count) * 0.2);
      return { across: Math.cos(angle) * size * (0.92 + down * 0.2), down, radius };
    }).sort((a, b) => b.down - a.down);
  for (const { across, down, radius } of [
    { across: 0, down: 0, radius: clump * 1.5 },
    ...ring(7, 1),
    ...ring(3, 0.5),
  ]) {
    picture.paint((x, y) => {
      const dx = (x + 0.5 - width / 2 - across * (width / 2 - clump)) / radius;
      const dy = (y + 0.5 - height / 2 - down * (height / 2 - clump)) / radius;
      const leaf = chance((x + (y & 2) / 2) >> 1, y >> 1, seed) - 0.5;
      const out = Math.hypot(dx, dy) - leaf * 0.3;
      const light = 2.3 - across * 0.45 - down * 0.75;
      if (out <= 1) return shade(ramp, light - dx * 0.5 - dy * 1.05 + leaf * 0.9);
      return out < 1.22 && dy > 0.3 && picture.at(x, y) ? shade(ramp, light - 1.7) : undefined;
    });
  }
  return picture;
}

function withFruit(leaves: Picture, count: number, color: string, seed: number): Picture {
  for (let index = 0; index < count; index++) {
    const angle = index * 2.4 + seed;
    const radius = 0.36 * Math.sqrt((index + 0.5) / count);
    const x = Math.round(leaves.width * (0.47 + Math.cos(angle) * radius));
    const y = Math.round(leaves.height * (0.47 + Math.sin(angle) * radius));
    leaves.box(x, y, 2, 2, color).dot(x, y, "#ffffff80");
  }
  return leaves;
}

/** Trees stand a little off the middle of their tile, so that a forest is not a grid. */
function planted(trunk: Picture, leaves: Picture, overlap: number, seed: number): Picture {
  const middle = 18 + between(-1, 1, seed, 7);
  const foot = 43 - between(0, 1, seed, 8);
  const top = foot - trunk.height;
  return new Picture(36, 48)
    .shadow(middle + 1, foot - 1, leaves.width * 0.42, 4.5)
    .stamp(trunk.outlined(), middle - 1 - (trunk.width >> 1), top - 1)
    .stamp(leaves.outlined(0.4), middle - 1 - (leaves.width >> 1), top + overlap - leaves.height - 1);
}

function oak(variant: number): Picture {
  const ramp = variant === 19 ? BLOSSOM : variant % 4 === 1 ? OLIVE : LEAF;
  const leaves = crown(32 - (variant % 3) * 2, 28 - (variant % 3) * 2, 6.2, ramp, variant);
  if (variant === 4) withFruit(leaves, 6, "#e5533f", variant);
  return planted(Picture.of(OAK_TRUNK, digits(WOOD)), leaves, 4, variant);
}

function birch(variant: number): Picture {
  const trunk = Picture.of(BIRCH_TRUNK, { w: CREAM, s: "#c4b9b4", k: "#5a4d5c" });
  const leaves = crown(20 + (variant % 2) * 2, 28 - (variant % 3), 4.9, variant === 5 ? AMBER : LIME, variant + 20);
  return planted(trunk, leaves, 4, variant);
}

function pine(variant: number, snowy: boolean): Picture {
  const step = 6 + (variant % 2);
  const tiers = variant === 2 ? 3 : 4;
  const needles = new Picture(24, step * (tiers - 1) + 13);
  for (let tier = tiers - 1; tier >= 0; tier--) {
    const half = 5 + tier * 2.2;
    needles.paint((x, y) => {
      const across = (x - 11.5) / half;
      const fringe = ((x + tier + variant) % 3 === 0 ? 1.2 : 0) - across * across * 2.2;
      const down = (y - tier * step + (tier ? 2 : 0)) / (tier ? 13 : 11);
      if (Math.abs(across) > Math.min(1, down + 0.08) || y > tier * step + 10.5 + fringe) return undefined;
      const aboveHem = tier * step + 10.5 + fringe - y;
      const covered = tier > 0 && aboveHem > step - 1.8;
      if (snowy && !covered && aboveHem > 1.6 + chance(x >> 1, tier, variant) * 1.5) return shade(SNOW, 2 - across * 3);
      if (covered) return shade(NEEDLE, 0.4 - across * 0.6);
      return shade(NEEDLE, 2.2 - across * 1.5 + (chance(x, y >> 1, variant) - 0.5) * 0.9 - (snowy ? 0.7 : 0));
    });
  }
  return planted(Picture.of(PINE_TRUNK, digits(WOOD)), needles, 2, variant);
}

function palm(variant: number): Picture {
  const tree = new Picture(34, 42);
  const height = 22 + variant * 2;
  const lean = (rise: number) => 14 + Math.round(4 * (rise / height) ** 2);
  for (let rise = 0; rise < height; rise++) {
    const left = lean(rise);
    tree.box(left, 41 - rise, rise < 4 ? 4 : 3, 1, (x) => shade(WOOD, 4 - (x - left) * 0.8 - (rise % 3 ? 0 : 1)));
  }
  const [topX, topY] = [lean(height) + 1, 40 - height];
  for (const [reach, lift] of [
    [-6, 13],
    [7, 12],
    [-13, 9],
    [13, 8],
    [-11, 2],
    [11, 1],
  ] as const) {
    for (let along = 0; along <= 1; along += 0.04) {
      const x = Math.round(topX + reach * along);
      const y = Math.round(topY - lift * along * 1.5 + 10 * along * along);
      const hang = Math.round(Math.sin(along * 2.8) * (x % 2 ? 4 : 2.6));
      tree.box(x, y, 1, 1 + hang, (_, row) => shade(LEAF, (reach < 0 ? 4 : 3.4) - (row - y) * 0.75));
    }
  }
  tree.stamp(Picture.of("21.21 10.10 .21.. .10..", digits(WOOD)), topX - 2, topY + 1);
  const picture = new Picture(36, 48).shadow(19, 42, 10, 3.5).stamp(tree.outlined(0.45));
  return variant % 2 ? picture.mirrored() : picture;
}

function bush(variant: number): Picture {
  const leaves = crown(16, 13, 3.6, LEAF, variant + 40);
  if (variant > 1) withFruit(leaves, 4, variant === 2 ? CLAY[2] : BLOSSOM[3], variant);
  return new Picture(20, 18).shadow(10.5, 14, 9, 3.4).stamp(leaves.outlined(0.4), 1, 1);
}

export const trees: Looks = {
  tree: still(20, oak, 2),
  birch: still(10, birch, 2),
  pine: still(4, (variant) => pine(variant, false), 2),
  snow_pine: still(4, (variant) => pine(variant, true), 2),
  palm: still(4, palm, 2),
  bush: still(4, bush, 1),
};
