import { fade } from "./color.ts";
import { type Look, type Looks, standing, still, times } from "./look.ts";
import { CLAY, DEEP, FLAME, LEAF, STONE, WOOD } from "./palette.ts";
import { digits, Picture } from "./picture.ts";

const GLOW = "#ffd08a";
const INKS = {
  ...digits(STONE),
  ...{ a: WOOD[0], b: WOOD[1], c: WOOD[2], d: WOOD[3], e: WOOD[4] },
  ...{ q: CLAY[1], r: CLAY[2], s: CLAY[3], w: DEEP[0], v: DEEP[4], g: LEAF[2], h: LEAF[3] },
};

const BARREL = `
  ..dddddd..
  .dccccccc.
  dceeeeeecb
  dcddddddcb
  edccccccbb
  2332221110
  dedcdccbcb
  dedcdccbcb
  dedcdccbcb
  2332221110
  cddcdcbbbb
  .ccbcbbbb.`;
const WELL = `
  ..ssssssssssss..
  .srsrrsrrsrrsrq.
  .rrqrrqrrqrrqrq.
  srsrrsrrsrrsrrrq
  qqqqqqqqqqqqqqqq
  .cb..........cb.
  .dcccceeecccccb.
  .db....e.....cb.
  .db....e.....cb.
  .db...dcb....cb.
  .db444ccb4443cb.
  4db1000000001cb3
  4430wwwwwwww0332
  4430wvvwwwvw0332
  3444444443333322
  3323331322212211
  3323331322212211
  2111111111111110
  .23132221221211.
  ..111111111100..`;
const PILLARS = `
  4444444433 ..........
  3333333221 ..........
  .21111110. ..........
  ..434321.. ..........
  ..434321.. ..........
  ..434321.. ..44......
  ..434321.. ..4443....
  ..434221.. ..434443..
  ..432321.. ..434321..
  ..434321.. ..432321..
  ..434321.. ..434121..
  ..434321.. ..434321..
  ..434321.. ..h34321..
  ..434321.. ..gh4321..
  ..434321.. ..4g4321..
  ..434321.. ..hg43g1..
  .44443332. .4ghh33g2.
  3333322211 33g3g22211
  2222221110 2222221110`;
const LANTERN = `
  ...1...
  ..121..
  .12210.
  1111000
  .1xyx0.
  .1yzy0.
  .1yzy0.
  .1xyx0.
  .11000.
  ..dcb..
  ...c...
  ...c...
  ...c...
  ...c...
  ...c...
  ...c...
  ...c...
  ..3c1..
  .33211.`;
const HEARTH = `
  ...32.43.32...
  .43aaaaaaaa32.
  432adcaaccb321
  21adcbbbbbcb10
  .43ba43aa32b2.
  .21.3321.210..`;
const FLAMES = `
  ....1... ......2. ..2..... ........
  ....1... ...1.... ........ .....1..
  ...11... ...11... .....1.. .1...1..
  ...121.. ..121... ....11.. ....11..
  .1.221.. ..1221.1 ...121.. ...1221.
  .12231.. .12321.1 1.12321. ..12321.
  .123321. .1233211 1123321. .123321.
  12344321 12343321 12334321 12344321
  12344321 12344321 12344321 12344321
  .023320. .023320. .023320. .023320.`;

function prop(shape: Picture): Picture {
  return new Picture(20, shape.height + 4)
    .shadow(10.5, shape.height + 0.5, shape.width / 2 + 2, 3)
    .stamp(shape.outlined(0.55), 9 - (shape.width >> 1), 0);
}

const flicker = (frame: number) => [0, 0.7, 0.2, 1][frame] ?? 0;

function glow(middleY: number, radius: number, squash: number): Picture {
  const picture = new Picture(32, 36);
  for (const share of [1, 0.75, 0.5])
    picture.oval(16, middleY, radius * share, radius * share * squash, fade(GLOW, 0.13));
  return picture;
}

function lantern(frame: number): Picture {
  const light = frame % 2 ? { x: FLAME[3], y: FLAME[4], z: FLAME[4] } : { x: FLAME[2], y: FLAME[3], z: FLAME[4] };
  const post = Picture.of(LANTERN, { ...INKS, ...light }).outlined(0.55);
  return glow(16, 11 + flicker(frame), 1)
    .shadow(16.5, 29, 5, 2.2)
    .stamp(post, 11, 9);
}

function campfire(frame: number): Picture {
  return glow(25, 14.5 + flicker(frame), 0.7)
    .stamp(Picture.of(HEARTH, INKS).outlined(0.5), 8, 22)
    .stamp(Picture.column(FLAMES, frame, digits(FLAME)), 12, 17);
}

function burning(draw: (frame: number) => Picture, frameMs: number): Look {
  return { ...standing([times(4, draw)], 4), frameMs };
}

export const props: Looks = {
  barrel: still(1, () => prop(Picture.of(BARREL, INKS))),
  well: still(1, () => prop(Picture.of(WELL, INKS)), 2),
  pillar: still(2, (variant) => prop(Picture.column(PILLARS, variant, INKS))),
  lantern: burning(lantern, 240),
  campfire: burning(campfire, 130),
};
