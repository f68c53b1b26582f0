import { PNG } from "pngjs";
import { channels } from "./color.ts";
import { type Look, type Looks, TILE } from "./look.ts";
import { Picture } from "./picture.ts";

export interface Sheet {
  readonly png: Buffer;
  /** Each look as a TOML inline table, by name. */
  readonly tables: ReadonlyMap<string, string>;
}

/** Lays the looks' grids side by side in one image. */
export function pack(image: string, looks: Looks): Sheet {
  const grids = Object.entries(looks).map(([name, look]) => ({ name, look, ...measure(name, look) }));
  const sheet = new Picture(
    grids.reduce((sum, { width, frames }) => sum + width * frames, 0),
    Math.max(...grids.map(({ look, height }) => look.rows.length * height)),
  );
  const tables = new Map<string, string>();
  let left = 0;
  for (const { name, look, width, height, frames } of grids) {
    for (const [row, pictures] of look.rows.entries()) {
      for (const [frame, picture] of pictures.entries()) sheet.stamp(picture, left + frame * width, row * height);
    }
    const keys = [
      `image = "${image}"`,
      left > 0 && `at = [${left}, 0]`,
      (width !== TILE || height !== TILE) && `size = [${width}, ${height}]`,
      look.offset?.some((pixels) => pixels !== 0) && `offset = [${look.offset.join(", ")}]`,
      (look.variants ?? 1) > 1 && `variants = ${look.variants}`,
      frames > 1 && `frames = ${frames}, frame_ms = ${look.frameMs}`,
      look.shape && `shape = "${look.shape}"`,
      look.rank && `rank = ${look.rank}`,
    ];
    tables.set(name, `{ ${keys.filter(Boolean).join(", ")} }`);
    left += width * frames;
  }
  return { png: encode(sheet), tables };
}

function measure(name: string, look: Look): { width: number; height: number; frames: number } {
  const [first, ...others] = look.rows.flat();
  if (!first || others.some(({ width, height }) => width !== first.width || height !== first.height)) {
    throw new Error(`The pictures of "${name}" are not all of one size. Draw each on an equal Picture.`);
  }
  return { width: first.width, height: first.height, frames: look.rows[0]?.length ?? 1 };
}

function encode(picture: Picture): Buffer {
  const png = new PNG({ width: picture.width, height: picture.height });
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      png.data.set(channels(picture.at(x, y) ?? "#00000000"), (x + y * picture.width) * 4);
    }
  }
  return PNG.sync.write(png, { filterType: 0, deflateStrategy: 0 });
}
