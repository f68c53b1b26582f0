import { type Color, darken, lighten, mix } from "./color.ts";
import { BOBBLE_HAT, BRIMMED_HAT, BUNS, CURLS, EARED_HOOD, LONG, TOUSLED, WIZARD } from "./hair.ts";
import { facings, type Looks, type View } from "./look.ts";
import { CREAM, FLAME, INK, WOOD } from "./palette.ts";
import { type Inks, Picture } from "./picture.ts";

const HEAD = `
  ...ssssssss... ...ssssssss... ...ssssssss...
  ..ssssssssss.. ..ssssssssss.. ..ssssssssss..
  ..ssssssssss.. ..ssssssssss.. ..ssssssssss..
  ..ssssssssss.. ..ssssssssss.. ..ssssssssss..
  ..ssessssess.. ..ssesssssss.. ..ssssssssss..
  ..ssessssess.. ..ssesssssss.. ..ssssssssss..
  ..srssssssrt.. ..sssrssssst.. ..ssssssssst..
  ...tssssstt... ...tsssttt.... ...tttttttt...`;

// Standing, then a step with either foot.
const BODIES = [
  `
  ....Cwwwwd.... .....wwcd..... ....Cccccd....
  ...CCccccdd... ....Cccccd.... ...CCccccdd...
  ...cCccccdd... ....CcCddd.... ...cCccccdd...
  ...skkyykkt... ....kksskk.... ...skkkkkkt...
  ....pppppq.... .....pppq..... ....pppppq....
  ....pq..pq.... ......pq...... ....pq..pq....
  ....kk..kk.... .....kkk...... ....kk..kk....`,
  `
  ....Cwwwwd.... .....wwcd..... ....Cccccd....
  ...CCccccdd... ....Cccccd.... ...CCccccdd...
  ...sCccccdd... ....CccCdd.... ...sCccccdd...
  ....kkyykkd... ...tkkkkss.... ....kkkkkkd...
  ....pppppqt... ....ppppqq.... ....pppppqt...
  ....pq..kk.... ....pp..qqk... ....pq..kk....
  ....pq........ ...kkk...kk... ....pq........
  ....kk........ .............. ....kk........`,
  `
  ....Cwwwwd.... .....wwcd..... ....Cccccd....
  ...CCccccdd... ....Cccccd.... ...CCccccdd...
  ...cCccccdt... ....CCddcd.... ...cCccccdt...
  ...ckkyykk.... ...sskkkkk.... ...ckkkkkk....
  ...spppppq.... ....qqpppp.... ...spppppq....
  ....kk..pq.... ....qq..ppk... ....kk..pq....
  ........pq.... ...kkk...kk... ........pq....
  ........kk.... .............. ........kk....`,
];

const [FAIR, TAN, BROWN, DARK] = ["#fcd7b4", "#eab487", "#c4875c", "#a56c47"];

type Person = readonly [style: string, skin: Color, hair: Color, accent: Color, coat: Color, legs: Color];

const PEOPLE: readonly Person[] = [
  [TOUSLED, FAIR, "#9a5a38", CREAM, "#dc5545", "#46598f"],
  [LONG, FAIR, "#f2c45a", CREAM, "#5590dc", "#e8dfd0"],
  [CURLS, DARK, "#4a3440", "#f5c24b", "#f08c3c", "#3f6a80"],
  [BRIMMED_HAT, TAN, "#7d4a36", "#eecb6e", "#d8604c", "#4f74b0"],
  [WIZARD, FAIR, "#e2dfe6", "#7c5cc4", "#7c5cc4", "#54408c"],
  [BUNS, TAN, "#453a58", "#f0654f", "#f2879f", "#6a4a7c"],
  [EARED_HOOD, FAIR, "#74473c", "#f08a3e", "#3c9a94", "#5a4a58"],
  [BOBBLE_HAT, BROWN, "#533640", "#dc4f55", "#f3e4c4", "#3f7a6c"],
  [LONG, BROWN, "#50344a", CREAM, "#f6c445", "#a84a56"],
  [TOUSLED, TAN, "#4a78c8", CREAM, "#efe8dc", "#4a465f"],
  [BUNS, FAIR, "#f08cae", CREAM, "#58bfb0", "#46598f"],
  [EARED_HOOD, DARK, "#453040", "#9cc0f0", "#a06cc8", "#4a465f"],
];

function inksOf([, skin, hair, accent, coat, legs]: Person): Inks {
  return {
    ...{ s: skin, t: mix(skin, "#a04a50", 0.25), r: mix(skin, "#f0605c", 0.45), e: INK },
    ...{ H: lighten(hair, 0.3), h: hair, g: darken(hair, 0.27) },
    ...{ A: lighten(accent, 0.3), a: accent, b: darken(accent, 0.27) },
    ...{ C: lighten(coat, 0.25), c: coat, d: darken(coat, 0.27) },
    ...{ p: legs, q: darken(legs, 0.27), k: WOOD[1], y: FLAME[3], w: CREAM },
  };
}

function draw(person: Person, view: View, frame: number): Picture {
  const inks = inksOf(person);
  const top = frame % 2 ? 0 : 1;
  const figure = new Picture(14, 19)
    .stamp(Picture.column(BODIES[frame % 2 ? (frame + 1) / 2 : 0] ?? "", view, inks), 0, top + 11)
    .stamp(Picture.column(HEAD, view, inks), 0, top + 3)
    .stamp(Picture.column(person[0], view, inks), 0, top);
  return new Picture(16, 24).shadow(8, 21, 6, 2.6).stamp(figure.outlined(0.72), 0, 1);
}

export const people: Looks = {
  player: {
    rows: PEOPLE.flatMap((person) => facings((view, frame) => draw(person, view, frame))),
    variants: PEOPLE.length,
    offset: [-8, -21],
    frameMs: 130,
  },
};
