// The walking rule of docs/protocol.md. The server follows it to the unit.
import { isInWorld, type Point, tileOf, UNITS_PER_TILE } from "../protocol/grid.ts";

export const STAND = 0;
const HALF_BODY = 72;
const DX = [0, 0, 1, 1, 1, 0, -1, -1, -1];
const DY = [0, -1, -1, 0, 1, 1, 1, 0, -1];

export type Blocked = (x: number, y: number) => boolean;

/** The nearest of the eight directions. */
export function directionOf(dx: number, dy: number): number {
  if (dx === 0 && dy === 0) return STAND;
  return 1 + ((Math.round(Math.atan2(dx, -dy) / (Math.PI / 4)) + 8) % 8);
}

export function step(from: Point, direction: number, speed: number, obstacle: Blocked): Point {
  const dx = DX[direction] ?? 0;
  const dy = DY[direction] ?? 0;
  const blocked: Blocked = (x, y) => !isInWorld(x, y) || obstacle(x, y);
  const diagonal = dx !== 0 && dy !== 0;
  const stride = diagonal ? Math.round(speed / Math.SQRT2) : speed;

  const x = slide(from.x, from.y, dx, stride, blocked);
  const y = slide(from.y, x, dy, stride, (row, column) => blocked(column, row));

  const stuck = direction !== STAND && !diagonal && x === from.x && y === from.y;
  if (!stuck || blocked(tileOf(x) + dx, tileOf(y) + dy)) return { x, y };
  return dx === 0 ? { x: roundCorner(x, speed), y } : { x, y: roundCorner(y, speed) };
}

/** Moves along one axis. `blocked` takes a tile's coordinate on that axis first. */
function slide(along: number, across: number, sign: number, stride: number, blocked: Blocked): number {
  const edge = sign > 0 ? along + HALF_BODY - 1 : along - HALF_BODY;
  const last = tileOf(edge + sign * stride);
  for (let line = tileOf(edge); line !== last; ) {
    line += sign;
    if (blocked(line, tileOf(across - HALF_BODY)) || blocked(line, tileOf(across + HALF_BODY - 1))) {
      return sign > 0 ? line * UNITS_PER_TILE - HALF_BODY : (line + 1) * UNITS_PER_TILE + HALF_BODY;
    }
  }
  return along + sign * stride;
}

function roundCorner(across: number, speed: number): number {
  const start = tileOf(across) * UNITS_PER_TILE;
  const fitting = Math.min(Math.max(across, start + HALF_BODY), start + UNITS_PER_TILE - HALF_BODY);
  return Math.min(Math.max(fitting, across - speed), across + speed);
}
