import { type LatLng, type LatLngBounds, latLng, latLngBounds } from "leaflet";
import type { Area, Tile } from "../api.ts";

const LEAST = -(2 ** 31);
const MOST = 2 ** 31 - 1;

/** At zoom z a tile is 2^z pixels wide. */
export const ZOOMS = { minZoom: -22, maxZoom: 6 };
export const WHOLE_WORLD = latLngBounds([LEAST, LEAST], [MOST + 1, MOST + 1]);

/** Leaflet's latitude grows upward, and the world's y downward. */
export function pointAt(x: number, y: number): LatLng {
  return latLng(-y, x);
}

export function middleOf({ x, y }: Tile): LatLng {
  return pointAt(x + 0.5, y + 0.5);
}

/** Undefined beyond the edge of the world. */
export function tileAt({ lat, lng }: LatLng): Tile | undefined {
  return inWorld(Math.floor(lng), Math.floor(-lat));
}

export function parseTile(text: string): Tile | undefined {
  const numbers = text.match(/^\s*(-?\d+)[\s,]+(-?\d+)\s*$/);
  return numbers ? inWorld(Number(numbers[1]), Number(numbers[2])) : undefined;
}

/** The part of the bounds that is in the world. Undefined if it is wider than an area can be: half the world. */
export function areaOf(bounds: LatLngBounds): Area | undefined {
  const clamp = (value: number) => Math.max(LEAST, Math.min(Math.floor(value), MOST));
  const [x, y] = [clamp(bounds.getWest()), clamp(-bounds.getNorth())];
  const [w, h] = [clamp(bounds.getEast()) - x + 1, clamp(-bounds.getSouth()) - y + 1];
  return Math.max(w, h) <= MOST ? { x, y, w, h } : undefined;
}

export function boundsOf(areas: Area[]): LatLngBounds {
  return latLngBounds(areas.flatMap(({ x, y, w, h }) => [pointAt(x, y), pointAt(x + w, y + h)]));
}

function inWorld(x: number, y: number): Tile | undefined {
  return Math.min(x, y) >= LEAST && Math.max(x, y) <= MOST ? { x, y } : undefined;
}
