import { setTimeout } from "node:timers/promises";

/** Generous, for a loaded machine. A test that passes never waits this long. */
export const PATIENCE_MILLIS = 45_000;

/** Tries a check until it stops throwing. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MILLIS; ; await setTimeout(40)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
