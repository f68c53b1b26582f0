import { Failure } from "./api.ts";

/**
 * Runs a job now and again after each pause, never twice at once, and not while the tab is hidden. A failed request is
 * simply tried again: the banner is what reports an outage.
 *
 * @returns a way to skip the pause
 */
export function poll(pauseMillis: number, job: () => Promise<void>): () => void {
  let timer = setTimeout(run);
  let running = false;
  let hurried = false;

  async function run(): Promise<void> {
    hurried = running;
    if (running) return;
    clearTimeout(timer);
    running = true;
    try {
      if (!document.hidden) await job();
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
    } finally {
      running = false;
      timer = setTimeout(run, hurried ? 0 : pauseMillis);
    }
  }

  document.addEventListener("visibilitychange", run);
  return run;
}
