package org.evertile.server.internal.rules;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.world.coordinates.Position;

/**
 * Keeps a player's path the one that their client predicted, though its messages come early or late.
 *
 * <p>Each turn says how many steps the client took before it. Steps that the server took too many are taken back and
 * become credit; steps that it missed are paid from credit. Credit is capped, so no client outruns the clock.
 */
public final class Gait {
    private static final int MAX_CREDIT = 8;
    private static final Map<Direction, Walk.Step> STRIDES = strides();

    /** The trails hold the last eight steps along each axis, a byte each, the newest lowest. */
    public record State(int move, Direction direction, int steps, int credit, long trailX, long trailY) {
        /** With no credit, or logging in again and again would be a way to run. */
        public static final State STANDING = new State(0, Direction.STAND, 0, 0, 0, 0);
    }

    private int move;
    private Direction direction;
    private int steps;
    private int credit;
    private long trailX;
    private long trailY;

    public Gait(State state) {
        move = state.move();
        direction = state.direction();
        steps = state.steps();
        credit = state.credit();
        trailX = state.trailX();
        trailY = state.trailY();
    }

    public State state() {
        return new State(move, direction, steps, credit, trailX, trailY);
    }

    /** The number of the input that set the direction. */
    public int move() {
        return move;
    }

    /** The steps taken since that input. */
    public int steps() {
        return steps;
    }

    public Walk.Step step(Ground ground, long x, long y) {
        if (steps < Integer.MAX_VALUE) {
            steps++;
        }
        if (direction == Direction.STAND) {
            earnCredit();
            return Walk.Step.NONE;
        }
        Walk.Step step = Walk.step(ground, x, y, Objects.requireNonNull(STRIDES.get(direction)));
        trailX = (trailX << Byte.SIZE) | (step.dx() & 0xFF);
        trailY = (trailY << Byte.SIZE) | (step.dy() & 0xFF);
        return step;
    }

    /** Takes a new direction, and returns where the old one ended. */
    public Position turn(ClientMessage.Move turn, Ground ground, Position from) {
        Position end = from;
        if (turn.steps() > 0 && direction != Direction.STAND) {
            end = turn.steps() > steps ? catchUp(turn.steps(), ground, from) : takeBack(turn.steps(), ground, from);
        }
        move = turn.seq();
        direction = turn.direction();
        steps = 0;
        return end;
    }

    /** After a jump, the steps that led to the old place must not be taken back at the new one. */
    public void forgetTrail() {
        trailX = 0;
        trailY = 0;
    }

    private Position catchUp(int claimed, Ground ground, Position from) {
        Position at = from;
        for (; steps < claimed && credit > 0; credit--) {
            Walk.Step step = step(ground, at.x(), at.y());
            at = new Position(at.x() + step.dx(), at.y() + step.dy());
        }
        return at;
    }

    private Position takeBack(int claimed, Ground ground, Position from) {
        Position at = from;
        for (int left = Math.min(steps - claimed, MAX_CREDIT); left > 0; left--) {
            var before = new Position(at.x() - (byte) trailX, at.y() - (byte) trailY);
            if (!Walk.fits(ground, before.x(), before.y())) {
                break;
            }
            at = before;
            trailX >>>= Byte.SIZE;
            trailY >>>= Byte.SIZE;
            earnCredit();
        }
        return at;
    }

    private static Map<Direction, Walk.Step> strides() {
        var strides = new EnumMap<Direction, Walk.Step>(Direction.class);
        for (Direction direction : Direction.values()) {
            strides.put(direction, Walk.Step.toward(direction, Rules.PLAYER_SPEED));
        }
        return strides;
    }

    private void earnCredit() {
        credit = Math.min(credit + 1, MAX_CREDIT);
    }
}
