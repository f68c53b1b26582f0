import type { Area } from "../protocol/grid.ts";
import { Shape } from "../protocol/messages.ts";
import type { Art } from "../scene/art.ts";
import { make, penOf } from "./dom.ts";

/** A fence is known by its rails, which a lone post lacks. */
const JOINED_EAST_AND_WEST = 10;
const MOSTLY_OPAQUE = 160;

/** A tile's picture without its margins, shadow and glow. Blank if the tile has no picture. */
export function drawIcon(id: number, art: Art): HTMLCanvasElement {
  const canvas = make("canvas", "icon");
  const look = art.catalog.tile(id)?.look;
  const image = look && art.images[look.image];
  if (!look || !image) return canvas;

  const { width, height } = look;
  const row = look.shape === Shape.connect ? JOINED_EAST_AND_WEST : 0;
  const pen = penOf(Object.assign(canvas, { width, height }));
  pen.drawImage(image, -look.x, -look.y - row * height);
  const picture = pen.getImageData(0, 0, width, height);
  const body = bodyOf(picture);
  Object.assign(canvas, { width: body.width, height: body.height });
  pen.putImageData(picture, -body.x, -body.y);
  return canvas;
}

function bodyOf({ width, height, data }: ImageData): Area {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if ((data[4 * (x + width * y) + 3] ?? 0) < MOSTLY_OPAQUE) continue;
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), y + 1];
    }
  }
  return right > left ? { x: left, y: top, width: right - left, height: bottom - top } : { x: 0, y: 0, width, height };
}
