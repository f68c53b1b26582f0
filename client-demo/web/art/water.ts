import { blended, type Surface, wobble } from "./blend.ts";
import { fade, type Ramp, shade } from "./color.ts";
import { type Look, type Looks, TILE } from "./look.ts";
import { DEEP, SHALLOWS, WATER } from "./palette.ts";
import { digits, Picture } from "./picture.ts";
import { between } from "./random.ts";

const FRAMES = 8;
const FOAM = "#f4fdf6";
const WET_GROUND = "#5a3c3c30";
/** One wavelet rising and falling, a grid for each frame. */
const WAVELET = `
  ....... ....... ..33... ..343.. ...443. ....33. ....... .......
  ..33... .3333.. 33..33. 33...33 .33...3 ..33..3 ....33. .......
  ....... ....... ..11... .1111.. ..1111. ....11. ....... .......`;

const swell = (frame: number) => (frame / FRAMES) * 2 * Math.PI;

function surface(ramp: Ramp, variant: number, frame: number, seed: number): Picture {
  const picture = new Picture(TILE, TILE).paint(shade(ramp, 2));
  if (variant % 3 === 0) return picture;
  const wavelet = Picture.column(WAVELET, (frame + variant * 3) % FRAMES, digits(ramp));
  picture.box(between(0, 12, seed, variant, 2), between(0, 15, seed, variant, 3), 3, 1, shade(ramp, 1));
  return picture.stamp(wavelet, between(0, 9, seed, variant), between(0, 13, seed, variant, 1));
}

/** Foam that washes up the shore and leaves it wet. */
const surf: Surface["edge"] = (distance, x, y, frame) => {
  const shore = distance - wobble(x, y) * 1.3;
  const past = shore - 2.5 - Math.sin(swell(frame)) * 0.8;
  if (past < -2.2) return SHALLOWS[2];
  if (past < -1.1) return SHALLOWS[3];
  if (past < 0) return FOAM;
  return shore < 4.8 ? WET_GROUND : undefined;
};

function deepening(ramp: Ramp): Surface["edge"] {
  return (distance, x, y, frame) => {
    const past = distance - 2 - wobble(x, y, 1) - Math.sin(swell(frame)) * 0.4;
    if (past < 0) return shade(ramp, 2);
    return past < 4 ? fade(shade(ramp, 2), past < 2 ? 0.65 : 0.3) : undefined;
  };
}

function waves(rank: number, ramp: Ramp, edge: Surface["edge"]): Look {
  const fill = (variant: number, frame: number) => surface(ramp, variant, frame, rank);
  return blended({ rank, variants: 12, frames: FRAMES, frameMs: 260, fill, edge });
}

// Water outranks all land, so that one edge gives every kind of shore its foam.
export const water: Looks = {
  shallows: waves(8, SHALLOWS, surf),
  water: waves(9, WATER, deepening(WATER)),
  deep_water: waves(10, DEEP, deepening(DEEP)),
};
