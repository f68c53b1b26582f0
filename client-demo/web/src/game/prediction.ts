import { between, distance, type Point, TICK_MILLIS, UNITS_PER_TILE } from "../protocol/grid.ts";
import type { Message } from "../protocol/messages.ts";
import { STAND } from "./walking.ts";

/** A long walk is confirmed this often, in case the client saw an obstacle that the server did not. */
const STEPS_PER_MOVE = 40;
const MAX_CATCH_UP_MILLIS = 2000;
/** With the editor's share, this keeps under the 256 inputs that a server lets wait. */
const MAX_UNCONFIRMED = 128;
const CORRECTION_MILLIS = 90;
const LONGEST_GLIDE = 4 * UNITS_PER_TILE;

interface Move {
  readonly seq: number;
  readonly direction: number;
  steps: number;
}

/** Walks the player ahead of the server, and takes the same steps again from wherever the server says it was. */
export class Prediction {
  private current: Move = { seq: 0, direction: STAND, steps: 0 };
  private earlier: Move[] = [];
  private wanted = STAND;
  private before: Point;
  private correction = { x: 0, y: 0, at: 0 };

  /** @param sendMove sends a `Move` and returns its `seq` */
  constructor(
    public position: Point,
    private steppedAt: number,
    private readonly step: (from: Point, direction: number) => Point,
    private readonly sendMove: (direction: number, steps: number) => number,
  ) {
    this.before = position;
  }

  steer(direction: number, now: number): void {
    this.advance(now);
    this.wanted = direction;
    if (direction === this.current.direction) return;
    // Neither waits for a timer: the first step is felt at once, and a tab that is being hidden gets no more timers.
    if (direction === STAND) this.begin(STAND);
    else if (this.current.direction === STAND && distance(this.before, this.position) === 0) {
      this.steppedAt = now;
      this.tick();
    }
  }

  advance(now: number): void {
    this.steppedAt = Math.max(this.steppedAt, now - MAX_CATCH_UP_MILLIS);
    for (; this.steppedAt + TICK_MILLIS <= now; this.steppedAt += TICK_MILLIS) this.tick();
  }

  reconcile(moved: Message<"Moved">, now: number): void {
    this.earlier = this.earlier.filter((move) => move.seq >= moved.seq);
    const confirmed = this.earlier[0] ?? this.current;
    // The server walked on because the next Move was late. It will take those steps back, and say so.
    if (confirmed !== this.current && moved.steps > confirmed.steps) return;
    confirmed.steps = Math.max(confirmed.steps, moved.steps);

    let position: Point = { x: moved.x, y: moved.y };
    for (const move of [...this.earlier, this.current]) {
      if (move.direction === STAND) continue;
      const taken = move === confirmed ? moved.steps : 0;
      for (let steps = taken; steps < move.steps; steps++) position = this.step(position, move.direction);
    }
    this.correct(position, now);
  }

  /** Where to draw the player: between two steps, and gliding out of the last correction. */
  shownAt(now: number): Point {
    const walked = between(this.before, this.position, Math.min(1, Math.max(0, (now - this.steppedAt) / TICK_MILLIS)));
    const left = Math.exp(Math.min(0, this.correction.at - now) / CORRECTION_MILLIS);
    return { x: walked.x + Math.round(this.correction.x * left), y: walked.y + Math.round(this.correction.y * left) };
  }

  private tick(): void {
    const due = this.wanted !== STAND && this.current.steps >= STEPS_PER_MOVE;
    if (due || this.wanted !== this.current.direction) this.begin(this.wanted);
    this.before = this.position;
    this.position = this.step(this.position, this.current.direction);
    this.current.steps++;
  }

  private begin(wanted: number): void {
    const direction = this.earlier.length < MAX_UNCONFIRMED ? wanted : STAND;
    if (direction === STAND && this.current.direction === STAND) return;
    this.earlier.push(this.current);
    this.current = { seq: this.sendMove(direction, this.current.steps), direction, steps: 0 };
  }

  private correct(position: Point, now: number): void {
    const shown = this.shownAt(now);
    this.before = { x: this.before.x + position.x - this.position.x, y: this.before.y + position.y - this.position.y };
    this.position = position;
    this.correction = { x: 0, y: 0, at: now };
    const right = this.shownAt(now);
    if (distance(shown, right) < LONGEST_GLIDE)
      this.correction = { x: shown.x - right.x, y: shown.y - right.y, at: now };
  }
}
