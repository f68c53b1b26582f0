import { TICK_MILLIS } from "../protocol/grid.ts";

/** Estimates the server's tick between its `Tick` messages. */
export class ServerClock {
  private highest = -1;
  private offsetMillis = Number.NEGATIVE_INFINITY;

  observe(tick: number, now: number): void {
    if (tick <= this.highest) return;
    this.highest = tick;
    // An early message is the truth. A late one may be the network's fault, so it moves the clock only a little.
    const sample = tick * TICK_MILLIS - now;
    this.offsetMillis = sample > this.offsetMillis ? sample : this.offsetMillis + (sample - this.offsetMillis) / 8;
  }

  tickAt(now: number): number {
    return Math.max(0, (now + this.offsetMillis) / TICK_MILLIS);
  }
}
