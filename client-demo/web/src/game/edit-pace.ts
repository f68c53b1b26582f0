// Below the server's usual 30 a second and 90 at once, because the network can bunch edits up on their way.
const EDITS_PER_SECOND = 25;
const SECONDS_AT_ONCE = 2;

/** Keeps a player's edits within the server's rate. */
export class EditPace {
  private perSecond = EDITS_PER_SECOND;
  private left = EDITS_PER_SECOND * SECONDS_AT_ONCE;
  private lastSentWhenSlowed = 0;

  constructor(private countedAt: number) {}

  allows(now: number): boolean {
    const earned = (Math.max(0, now - this.countedAt) / 1000) * this.perSecond;
    this.left = Math.min(this.left + earned, this.perSecond * SECONDS_AT_ONCE);
    this.countedAt = now;
    return this.left >= 1;
  }

  spend(): void {
    this.left--;
  }

  /** This server's limit is lower than usual. Edits that were already on their way do not slow the pace again. */
  slowDown(refusedSeq: number, lastSentSeq: number): void {
    if (refusedSeq <= this.lastSentWhenSlowed) return;
    this.lastSentWhenSlowed = lastSentSeq;
    this.perSecond = Math.max(1, this.perSecond / 2);
    this.left = 0;
  }
}
