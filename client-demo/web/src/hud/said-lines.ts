const LINES_KEPT = 50;

/** What the player has sent, to step through with the arrow keys. It lasts until the page closes. */
export class SaidLines {
  private lines: string[] = [];
  private shown = 0;
  private draft = "";

  add(line: string): void {
    if (line !== this.lines.at(-1)) this.lines = [...this.lines, line].slice(-LINES_KEPT);
    this.rewind();
  }

  /** Returns the line to show in place of `typed`, which comes back after the newest. */
  step(by: 1 | -1, typed: string): string {
    if (this.shown === this.lines.length) this.draft = typed;
    this.shown = Math.min(Math.max(0, this.shown + by), this.lines.length);
    return this.lines[this.shown] ?? this.draft;
  }

  rewind(): void {
    this.shown = this.lines.length;
    this.draft = "";
  }
}
