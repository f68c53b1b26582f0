import { facings, type Look, type Looks, type View } from "./look.ts";
import { AMBER, BLOSSOM, CLAY, CREAM, FLAME, INK, NEEDLE, PLASTER, SNOW, STONE, WOOD } from "./palette.ts";
import { digits, type Inks, Picture } from "./picture.ts";

// Each animal shows its front, side and back. Digits are its coat; L and R are the legs that move in turn.
const SHEEP = `
  ...4443... ......444.443.. ...4443...
  .44444433. ..444444444433. .44444433.
  4444444332 .44443444434332 4444434332
  kk4f44f3kk .fff4kk44444332 4434444332
  43ffffff32 feffk3443443322 4444443322
  33feffef22 ffff33444333222 3344433222
  332ffff222 .pf.3333332322. 3332442222
  .322pp222. ....2332222221. .32222221.
  ..222211.. .....22.2211... ..222211..
  ..LL..RR.. .....L.R..R.L.. ..LL..RR..
  ..LL..RR.. .....L.R..R.L.. ..LL..RR..`;
const RABBIT = `
  .4...3. ..4.3.... .4...3.
  .4p.p3. ..4p3.... .43.33.
  .4p.p3. ..4p3.... .43.32.
  .44433. .4443.... .44433.
  4e444e2 4e44333.. 4443332
  344p432 p4434433w .33322.
  .3www2. .ww34332w 4433322
  3343322 ..333222. 33www22
  .L...R. ..L..RRR. .LwwwR.`;
const DEER = `
  a.a....a.a ..a.a.a......... a.a....a.a
  .aa....aa. ...aaa.......... .aa....aa.
  ..a....a.. ....a.32........ ..a....a..
  32.4433.21 ..44332......... 32.4433.21
  .24433322. .4e332.......... .24433322.
  ..e3332e.. e33332.......... ..333322..
  ..333322.. .www332.......w. ...3322...
  ...weew... ...w33444444333w ..444333..
  ..32ww22.. ...w333w33w3322w .43w33w22.
  .33wwww22. ...w33333w33w22. .333ww322.
  .333ww222. ....3333333222.. .33wwww22.
  .23322221. ....222wwww2221. .22wwww21.
  ..L....R.. ....L.R....R.L.. ..L....R..
  ..L....R.. ....L.R....R.L.. ..L....R..
  ..L....R.. ....L.R....R.L.. ..L....R..
  ..L....R.. ....L.R....R.L.. ..L....R..`;
const FOX = `
  k......k .k..k........... k......k
  32....21 .32.2........... 32....21
  3w3332w1 .33322.......3ww 33333221
  33333222 33e322......332w 33332222
  3e3322e2 e3332333332.3222 .322221.
  ww3322ww .wwww33332223221 .333222.
  .wweeww. ..ww3222222.111. .323321.
  .2wwww1. ...w2222211..... .233221.
  .22ww11. ....22ww111..... .223211.
  ..L..R.. ....L.R.R.L..... .L.ww.R.
  ..L..R.. ....L.R.R.L..... .L.ww.R.`;
const CRAB = `
  3.3......3.2 3.3......3.2 3.3......3.2
  332.e..e.322 332e..e..322 332.3..2.322
  .2..w..w..1. .2.w..w...1. .2..3..2..1.
  ..24433322.. ..24433322.. ..24433322..
  ..33333222.. ..33333222.. ..34333222..
  .L22200211R. .L22002211R. .L22222211R.
  L.R.1111.L.R L.R.1111.L.R L.R.1111.L.R`;
const DUCK = `
  ..hhg... ..hhg....... ..hhg...
  .hhggg.. .hegg....... .hhggg..
  .ehgge.. yyggg....... .hgggg..
  .gyyyg.. ..ww......4. .ggggg..
  ..www... .bb3444334k. ..www...
  3bbbbb2. bbb44333322. 4433322.
  3bbbbb2. bbb3322hh2.. 33kwk22.
  .bbbbb.. .bb222222... .32w22..`;
const GOAT = `
  .a....a. ...aaa........ .a....a.
  ..a..a.. ..a...a....... ..a..a..
  3.4433.2 .44432........ 3.4433.2
  .444332. 4e432.......4. .444332.
  .e4433e. k443344444433. ..3322..
  .344332. .3.34444443332 .444332.
  .32kk22. .2.34443333322 4443k332
  33322221 ...33333333221 33332222
  .333221. ....32.22.221. .322221.
  .L....R. ....L.R...R.L. .L....R.
  .L....R. ....L.R...R.L. .L....R.`;

const WIDTH = 20;
const HEIGHT = 24;
const GROUND = 21;
const FACE: Inks = { e: INK, w: CREAM, p: BLOSSOM[2], k: WOOD[0], a: PLASTER[2] };

/** Stands a figure on the ground line, `lift` pixels up. */
function place(picture: Picture, figure: Picture, lift: number): Picture {
  return picture.stamp(figure.outlined(), WIDTH / 2 - 1 - (figure.width >> 1), GROUND - figure.height - 1 - lift);
}

/** A step lifts the body, and one pair of legs with it; the other pair stays on the ground. */
function walker(grids: string, coat: Inks, leg: string) {
  return (view: View, frame: number): Picture => {
    const body = Picture.column(grids, view, { ...FACE, ...coat, L: leg, R: leg });
    const figure = new Picture(body.width, body.height + 1);
    if (frame % 2) figure.stamp(Picture.column(grids, view, frame === 1 ? { L: leg } : { R: leg }), 0, 1);
    figure.stamp(body, 0, frame % 2 ? 0 : 1);
    return place(new Picture(WIDTH, HEIGHT).shadow(10, GROUND - 0.5, body.width / 2 + 1.5, 2.5), figure, 0);
  };
}

function rabbit(view: View, frame: number): Picture {
  const figure = Picture.column(RABBIT, view, { ...FACE, ...digits(PLASTER), L: PLASTER[2], R: PLASTER[2] });
  return place(new Picture(WIDTH, HEIGHT).shadow(10, GROUND - 0.5, 5, 2.2), figure, [0, 2, 3, 1][frame] ?? 0);
}

function duck(view: View, frame: number): Picture {
  const inks = { ...FACE, ...digits(PLASTER), h: NEEDLE[3], g: NEEDLE[2], y: FLAME[2], b: WOOD[2] };
  const figure = Picture.column(DUCK, view, inks);
  const wake = new Picture(WIDTH, HEIGHT).oval(9.5, GROUND - 1, figure.width / 2 + 2 + frame / 3, 2.8, "#ffffff60");
  return place(wake, figure, -(frame >> 1));
}

function animal(draw: (view: View, frame: number) => Picture, frameMs: number): Look {
  return { rows: facings(draw), offset: [-WIDTH / 2, -GROUND], frameMs };
}

export const animals: Looks = {
  sheep: animal(walker(SHEEP, { ...digits(PLASTER), f: "#b8948a", k: "#8a6a6c" }, STONE[0]), 200),
  rabbit: animal(rabbit, 110),
  deer: animal(walker(DEER, digits(WOOD), WOOD[2]), 150),
  fox: animal(walker(FOX, digits([AMBER[0], AMBER[1], "#de7535", "#f29a45"]), WOOD[0]), 120),
  crab: animal(walker(CRAB, digits([CLAY[0], CLAY[2], "#e8603f", "#f58a58", CLAY[4]]), CLAY[2]), 130),
  duck: animal(duck, 260),
  goat: animal(walker(GOAT, { ...digits([SNOW[0], STONE[2], ...PLASTER.slice(1)]), a: WOOD[2] }, STONE[1]), 170),
};
