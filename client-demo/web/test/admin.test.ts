import assert from "node:assert/strict";
import { test } from "node:test";
import { parseScrape, readingBetween } from "../src/admin/readings.ts";

/** Of `ticks` so far, `quick` took up to 5 ms, and the others up to 50. */
function scrape(millis: number, ticks: number, quick: number, seconds: number, sent: number) {
  const text = `# HELP evertile_players Players online
evertile_players 3.0
evertile_tick_seconds_bucket{le="0.005"} ${quick}
evertile_tick_seconds_bucket{le="0.05"} ${ticks}
evertile_tick_seconds_bucket{le="+Inf"} ${ticks}
evertile_tick_seconds_count ${ticks}
evertile_tick_seconds_sum ${seconds}
evertile_traffic_bytes_total{direction="in"} 0.0
evertile_traffic_bytes_total{direction="out"} ${sent.toExponential().toUpperCase().replace("+", "")}
`;
  return parseScrape(text, millis);
}

test("a chart shows what happened between two scrapes, not since the server started", () => {
  const reading = readingBetween(scrape(0, 1000, 1000, 1, 1e7), scrape(2000, 1040, 1030, 1.5, 3e7));

  assert.deepEqual(reading, { millis: 2000, players: 3, meanTick: 12.5, slowTick: 50, sent: 1e7, received: 0 });
});

test("a restart of the server leaves a gap in the charts, not a negative rate", () => {
  assert.equal(readingBetween(scrape(0, 1000, 1000, 1, 1e7), scrape(2000, 10, 10, 0.01, 0)), undefined);
});
