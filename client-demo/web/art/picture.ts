import { type Color, channels, darken, fromChannels } from "./color.ts";
import { FAINT_SHADOW, SHADOW } from "./palette.ts";

/** Gives a pixel's colour, or nothing to leave it as it is. */
export type Brush = (x: number, y: number) => Color | undefined;
/** The colour of each letter in a grid; any other character is transparent. */
export type Inks = Readonly<Record<string, Color>>;

/** A small image. Drawing blends over what is there, is clipped to the edges, and returns the picture. */
export class Picture {
  private readonly pixels: (Color | undefined)[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
  ) {}

  /** Reads rows of letters, separated by white space. */
  static of(grid: string, inks: Inks): Picture {
    const rows = grid.trim().split(/\s+/);
    const width = Math.max(...rows.map((row) => row.length));
    return new Picture(width, rows.length).paint((x, y) => inks[rows[y]?.[x] ?? ""]);
  }

  /** Reads one of several grids that are written side by side. */
  static column(grids: string, index: number, inks: Inks): Picture {
    const lines = grids.trim().split("\n");
    return Picture.of(lines.map((line) => line.trim().split(/ +/)[index]).join(" "), inks);
  }

  at(x: number, y: number): Color | undefined {
    return this.contains(x, y) ? this.pixels[x + y * this.width] : undefined;
  }

  dot(x: number, y: number, color: Color | undefined): this {
    if (color && this.contains(x, y)) this.pixels[x + y * this.width] = over(color, this.at(x, y));
    return this;
  }

  box(left: number, top: number, width: number, height: number, fill: Color | Brush): this {
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) this.dot(x, y, typeof fill === "string" ? fill : fill(x, y));
    }
    return this;
  }

  paint(fill: Color | Brush): this {
    return this.box(0, 0, this.width, this.height, fill);
  }

  oval(middleX: number, middleY: number, radiusX: number, radiusY: number, color: Color): this {
    const inside = (x: number, y: number) => Math.hypot((x - middleX) / radiusX, (y - middleY) / radiusY) <= 1;
    return this.paint((x, y) => (inside(x + 0.5, y + 0.5) ? color : undefined));
  }

  shadow(middleX: number, middleY: number, radiusX: number, radiusY: number): this {
    this.oval(middleX, middleY, radiusX, radiusY, FAINT_SHADOW);
    return this.oval(middleX, middleY, radiusX - 1.2, radiusY - 0.7, SHADOW);
  }

  stamp(other: Picture, left = 0, top = 0): this {
    return this.box(left, top, other.width, other.height, (x, y) => other.at(x - left, y - top));
  }

  mirrored(): Picture {
    return new Picture(this.width, this.height).paint((x, y) => this.at(this.width - 1 - x, y));
  }

  /** A copy, one pixel larger on every side, with a rim in a dark shade of whatever it touches. */
  outlined(strength = 0.62): Picture {
    return new Picture(this.width + 2, this.height + 2).paint((x, y) => {
      const touched = this.at(x - 1, y - 2) ?? this.at(x - 2, y - 1) ?? this.at(x, y - 1) ?? this.at(x - 1, y);
      return this.at(x - 1, y - 1) ?? (touched && darken(touched, strength));
    });
  }

  private contains(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }
}

function over(top: Color, bottom: Color | undefined): Color {
  if (!bottom) return top;
  const above = channels(top);
  const below = channels(bottom);
  const showing = below[3] * (1 - above[3] / 255);
  const alpha = above[3] + showing;
  const blend = (index: 0 | 1 | 2) => (above[index] * above[3] + below[index] * showing) / (alpha || 1);
  return fromChannels([blend(0), blend(1), blend(2), alpha]);
}

/** Inks that name a ramp's shades by the digits from 0. */
export function digits(ramp: readonly Color[]): Inks {
  return Object.fromEntries(ramp.entries());
}
