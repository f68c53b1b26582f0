import { make, penOf, setText } from "../hud/dom.ts";
import type { Reading } from "./readings.ts";
import { box } from "./widgets.ts";

export const SHOWN_MILLIS = 5 * 60_000;
/** A young chart fills its width, from this span up. */
const LEAST_MILLIS = 20_000;
/** Readings further apart than this are not joined: the tab was hidden, or the server was away. */
const GAP_MILLIS = 10_000;
const COLORS = ["#7fd1ff", "#ffd166"] as const;

/** Up to two lines over time, with their latest values. */
export class Chart {
  readonly element: HTMLElement;
  private readonly canvas = make("canvas", "");
  private readonly top = make("small", "faint");
  private readonly span = make("small", "faint");
  private readonly lines: { figure: keyof Reading; color: string; latest: HTMLElement; label: string }[];

  constructor(
    title: string,
    private readonly format: (value: number) => string,
    labels: Partial<Record<keyof Reading, string>>,
  ) {
    this.lines = Object.entries(labels).map(([figure, label], index) => {
      const color = COLORS[index] ?? COLORS[0];
      const latest = make("b", "", "–");
      latest.style.color = color;
      return { figure: figure as keyof Reading, color, latest, label };
    });
    const legend = this.lines.map(({ label, latest }) => box("span", "faint", `${label} `, latest));
    this.element = box(
      "figure",
      "",
      box("figcaption", "", make("h2", "", title), ...legend),
      box("div", "scale", this.top, this.span),
      this.canvas,
    );
  }

  show(readings: Reading[]): void {
    const [first, last] = [readings[0], readings.at(-1)];
    if (!first || !last) return;
    const span = Math.max(LEAST_MILLIS, last.millis - first.millis);
    const top = roundUp(Math.max(...readings.flatMap((reading) => this.lines.map(({ figure }) => reading[figure]))));
    setText(this.top, this.format(top));
    setText(this.span, span < 90_000 ? `last ${Math.round(span / 1000)} s` : `last ${Math.round(span / 60_000)} min`);

    const { clientWidth: width, clientHeight: height } = this.canvas;
    Object.assign(this.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const pen = penOf(this.canvas);
    pen.scale(devicePixelRatio, devicePixelRatio);
    for (const { figure, color, latest } of this.lines.toReversed()) {
      setText(latest, this.format(last[figure]));
      const points = readings.map((reading) => ({
        millis: reading.millis,
        x: width * (1 - (last.millis - reading.millis) / span),
        y: 1 + (height - 2) * (1 - reading[figure] / top),
      }));
      drawLine(pen, points, color, height);
    }
  }
}

function drawLine(
  pen: CanvasRenderingContext2D,
  points: { millis: number; x: number; y: number }[],
  color: string,
  floor: number,
): void {
  const [line, shade] = [new Path2D(), new Path2D()];
  for (const [index, to] of points.entries()) {
    const from = points[index - 1];
    if (from && to.millis - from.millis <= GAP_MILLIS) {
      line.lineTo(to.x, to.y);
      shade.addPath(new Path2D(`M${from.x} ${floor}V${from.y}L${to.x} ${to.y}V${floor}Z`));
    } else {
      line.moveTo(to.x, to.y);
    }
  }
  Object.assign(pen, { fillStyle: `${color}22`, strokeStyle: color, lineWidth: 1.5, lineJoin: "round" });
  pen.fill(shade);
  pen.stroke(line);
}

/** To 1, 2 or 5 times a power of ten. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, value)));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}
