package org.evertile.demo.internal.bots;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.ToIntFunction;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.message.Direction;

/**
 * Sends one bot's inputs and times the answers. Time runs from when an input was due, so a stall on either side shows in
 * full; an input that is never answered counts with the time that it had waited.
 */
final class Inputs {
    /** The server ends a connection with more than 256 inputs waiting. Past this, ours are held back. */
    private static final int MAX_WAITING = 200;

    static final int NOT_SENT = -1;

    private record PendingMove(int seq, long stamp) {}

    private final Connection connection;
    private final Tally tally;
    private final Queue<PendingMove> moves = new ArrayDeque<>();
    private final Int2LongOpenHashMap editStamps = new Int2LongOpenHashMap(2);
    private int lastSent;
    private int lastAnswered;

    Inputs(Connection connection, Tally tally) {
        this.connection = connection;
        this.tally = tally;
    }

    void move(Direction direction, long due) {
        // A move that is held back waits for the confirmation of the next one that is sent.
        moves.add(new PendingMove(lastSent + 1, tally.moves().asked(due)));
        if (hasRoom()) {
            lastSent = connection.move(direction);
        }
    }

    /** Returns the edit's number, or {@link #NOT_SENT}. One that is held back stays unanswered for good. */
    int edit(ToIntFunction<Connection> send, long due) {
        long stamp = tally.edits().asked(due);
        if (!hasRoom()) {
            return NOT_SENT;
        }
        lastSent = send.applyAsInt(connection);
        editStamps.put(lastSent, stamp);
        return lastSent;
    }

    void onMoved(int seq, long now) {
        lastAnswered = Math.max(lastAnswered, seq);
        while (!moves.isEmpty() && moves.element().seq() <= seq) {
            tally.moves().accepted(moves.remove().stamp(), now);
        }
    }

    void onDone(int seq, long now) {
        if (isPendingEdit(seq)) {
            tally.edits().accepted(settle(seq), now);
        }
    }

    void onRefused(int seq, long now) {
        if (isPendingEdit(seq)) {
            tally.edits().refused(settle(seq), now);
        }
    }

    boolean allMovesConfirmed() {
        return moves.isEmpty();
    }

    void giveUp(long now) {
        moves.forEach(move -> tally.moves().waited(move.stamp(), now));
        editStamps.values().forEach((long stamp) -> tally.edits().waited(stamp, now));
    }

    private boolean hasRoom() {
        return lastSent - lastAnswered < MAX_WAITING;
    }

    private boolean isPendingEdit(int seq) {
        return editStamps.containsKey(seq);
    }

    private long settle(int seq) {
        lastAnswered = Math.max(lastAnswered, seq);
        return editStamps.remove(seq);
    }
}
