import { byId, setText } from "../hud/dom.ts";
import { type Api, Failure, UNREACHABLE } from "./api.ts";
import { Chart, SHOWN_MILLIS } from "./chart.ts";
import { poll } from "./poll.ts";
import { parseScrape, type Reading, readingBetween, type Scrape } from "./readings.ts";
import { brief, byteRate } from "./words.ts";

/** Keeps the charts and the banner up to date. */
export function watchHealth(api: Api): void {
  const charts = [
    new Chart("Tick time", (millis) => `${brief(millis)} ms`, { meanTick: "mean", slowTick: "p95 ≤" }),
    new Chart("Players", brief, { players: "online" }),
    new Chart("Traffic", byteRate, { sent: "out", received: "in" }),
  ];
  byId("charts").append(...charts.map((chart) => chart.element));
  const banner = byId("banner");
  let readings: Reading[] = [];
  let last: Scrape | undefined;

  poll(2000, async () => {
    try {
      const scrape = parseScrape(await api.text("metrics"), Date.now());
      const reading = last && readingBetween(last, scrape);
      last = scrape;
      readings = readings.concat(reading ?? []).filter(({ millis }) => millis > scrape.millis - SHOWN_MILLIS);
      for (const chart of charts) chart.show(readings);
      if (scrape.series.get("evertile_can_save") === 0) await api.text("readyz");
      setText(banner, "");
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      setText(banner, error.status === 0 ? `${UNREACHABLE} What you see is out of date. Trying again…` : error.message);
    }
  });
}
