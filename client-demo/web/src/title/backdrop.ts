import { penOf } from "../hud/dom.ts";
import { scatter } from "../scene/pictures.ts";

const HEIGHT = 200;
const FRAME_MILLIS = 80;
const SKY = [
  "#1b1f4b",
  "#272a60",
  "#3a3473",
  "#57407f",
  "#7e4d86",
  "#ac5c86",
  "#d9727f",
  "#f4957a",
  "#ffbd80",
  "#ffdc9b",
];
const BAND = 14;

/** From the farthest to the nearest. `speed` is in pixels a frame. */
const RIDGES = [
  { top: 104, rise: 44, stretch: 46, speed: 0.05, color: "#b9709a", rim: "#ffd2b0", pines: 0 },
  { top: 128, rise: 30, stretch: 58, speed: 0.12, color: "#7d5590", rim: "#c47f9c", pines: 0 },
  { top: 148, rise: 20, stretch: 70, speed: 0.25, color: "#484579", rim: "#6a5a8f", pines: 7 },
  { top: 165, rise: 18, stretch: 90, speed: 0.5, color: "#28385c", rim: "#37587a", pines: 13 },
  { top: 186, rise: 14, stretch: 110, speed: 1, color: "#141f38", rim: "#23474f", pines: 26 },
];

/** An evening landscape that drifts past without end. */
export class Backdrop {
  private readonly pen: CanvasRenderingContext2D;
  private timer: ReturnType<typeof setInterval> | undefined;
  private frame = 0;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.pen = penOf(canvas);
  }

  start(): void {
    this.stop();
    this.draw();
    if (!matchMedia("(prefers-reduced-motion)").matches) this.timer = setInterval(() => this.draw(), FRAME_MILLIS);
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private draw(): void {
    this.frame++;
    this.canvas.height = HEIGHT;
    this.canvas.width = Math.ceil((HEIGHT * innerWidth) / Math.max(1, innerHeight));
    this.drawSky();
    this.drawStars();
    this.drawSun(Math.round(this.canvas.width * 0.8), 108, 19);
    for (const [index, ridge] of RIDGES.entries()) this.drawRidge(ridge, index);
  }

  private drawSky(): void {
    const { pen, canvas } = this;
    for (const [band, color] of SKY.entries()) {
      pen.fillStyle = color;
      pen.fillRect(0, band * BAND, canvas.width, HEIGHT);
      for (let x = 0; x < canvas.width; x++) pen.fillRect(x, band * BAND - 1 - (x % 2), 1, 1);
    }
  }

  private drawStars(): void {
    this.pen.fillStyle = "#fff4d6";
    for (let x = 0; x < this.canvas.width; x += 5) {
      const y = scatter(x, 1) % 64;
      this.pen.globalAlpha = (1 - y / 64) * (0.65 + 0.35 * Math.sin(this.frame / 6 + x));
      this.pen.fillRect(x + (scatter(x, 2) % 5), y, 1, 1);
    }
    this.pen.globalAlpha = 1;
  }

  private drawSun(x: number, y: number, radius: number): void {
    for (const [reach, color] of [
      [radius + 9, "#ffe9b822"],
      [radius + 4, "#ffe9b844"],
      [radius, "#fff1c4"],
    ] as const) {
      this.pen.fillStyle = color;
      for (let row = -reach; row < reach; row++) {
        const half = Math.round(Math.sqrt(reach ** 2 - (row + 0.5) ** 2));
        this.pen.fillRect(x - half, y + row, 2 * half, 1);
      }
    }
  }

  private drawRidge({ top, rise, stretch, speed, color, rim, pines }: (typeof RIDGES)[number], seed: number): void {
    const { pen } = this;
    const shift = Math.floor(this.frame * speed);
    for (let x = -pines; x < this.canvas.width + pines; x++) {
      const along = x + shift;
      const height = noise(along / stretch, seed) * 0.8 + noise((3.1 * along) / stretch, seed + 9) * 0.2;
      const y = Math.round(top + rise * (0.6 - height));
      pen.fillStyle = rim;
      pen.fillRect(x, y, 1, 1);
      pen.fillStyle = color;
      pen.fillRect(x, y + 1, 1, HEIGHT);
      const wooded = pines > 0 && noise(along / 40, seed + 20) > 0.42;
      if (wooded && scatter(along, seed) % pines < 2)
        this.drawPine(x, y + 2, pines - (scatter(seed, along) % (pines >> 1)));
    }
  }

  private drawPine(x: number, foot: number, height: number): void {
    for (let row = 0; row < height; row++) {
      const half = row > height - 3 ? 0 : Math.floor(row / 5 + (row % 4) / 2);
      this.pen.fillRect(x - half, foot - height + row, 2 * half + 1, 1);
    }
  }
}

/** Smooth, from 0 to 1. */
function noise(at: number, seed: number): number {
  const whole = Math.floor(at);
  const share = (1 - Math.cos((at - whole) * Math.PI)) / 2;
  return (scatter(whole, seed) * (1 - share) + scatter(whole + 1, seed) * share) / 2 ** 32;
}
