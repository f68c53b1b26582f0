/** One reading of /metrics: the value of each series, by its name and labels. */
export interface Scrape {
  millis: number;
  series: Map<string, number>;
}

/** What happened between two scrapes. Ticks are in milliseconds, and traffic in bytes a second. */
export interface Reading {
  millis: number;
  players: number;
  meanTick: number;
  slowTick: number;
  sent: number;
  received: number;
}

export function parseScrape(text: string, millis: number): Scrape {
  const lines = [...text.matchAll(/^(evertile_.*) (\S+)$/gm)];
  return { millis, series: new Map(lines.map(([, name = "", value]) => [name, Number(value)])) };
}

/** Undefined if the server has restarted in between, which sets its counters back. */
export function readingBetween(before: Scrape, after: Scrape): Reading | undefined {
  const growth = (name: string) => (after.series.get(name) ?? 0) - (before.series.get(name) ?? 0);
  const rate = (direction: string) =>
    (growth(`evertile_traffic_bytes_total{direction="${direction}"}`) * 1000) / (after.millis - before.millis);
  const ticks = growth("evertile_tick_seconds_count");
  if (ticks <= 0 || rate("out") < 0 || rate("in") < 0) return undefined;

  const buckets = [...after.series.keys()].flatMap((name) => {
    const bound = name.match(/^evertile_tick_seconds_bucket\{le="([\d.]+)"/)?.[1];
    return bound ? [{ millis: Number(bound) * 1000, ticks: growth(name) }] : [];
  });
  const meanTick = (growth("evertile_tick_seconds_sum") * 1000) / ticks;
  const slow = buckets.find((bucket) => bucket.ticks >= ticks * 0.95) ?? buckets.at(-1);
  return {
    millis: after.millis,
    players: after.series.get("evertile_players") ?? 0,
    meanTick,
    slowTick: slow?.millis ?? meanTick,
    sent: rate("out"),
    received: rate("in"),
  };
}
