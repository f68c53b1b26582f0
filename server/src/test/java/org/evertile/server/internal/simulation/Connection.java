package org.evertile.server.internal.simulation;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.evertile.protocol.client.ChunkCache;
import org.evertile.protocol.client.Replica;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.gateway.Link;
import org.evertile.server.internal.gateway.Session;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;

/** A client without a socket. Both ways it speaks in real bytes, late, and it keeps a real replica. */
final class Connection implements Link {
    final Replica replica;
    final Server server;

    private final String name;
    private final Fate fate;
    private final Talk talk;
    private final Session session;
    private final Executor uplink;
    private final ByteBuf unread = Unpooled.buffer();
    private final Map<Integer, Consumer<Refusal>> unanswered = new HashMap<>();

    private ServerMessage.Welcome welcome;
    private List<Integer> hotbar = List.of();
    private String role = "";
    private Position position;
    private int lastSeq;
    private long stalledUntil;
    private boolean closedByServer;
    private boolean ended;
    private boolean hasRival;

    Connection(ClientMessage.Join join, ChunkCache cache, Server server, Fate fate, Talk talk) {
        this.server = server;
        this.talk = talk;
        this.name = join.name() + "@" + fate.now;
        this.fate = fate;
        this.replica = new Replica(this::send, cache);
        this.uplink = server.lanes.inOrder();
        this.session = fate.oneOf(server.gateways).connect(this);
        send(new ClientMessage.Hello(Wire.VERSION, Wire.VERSION));
        send(join);
    }

    /** A later login may push out an earlier one. The other way round, only if the earlier may not be in yet. */
    void meet(Connection earlier) {
        earlier.hasRival = true;
        hasRival |= earlier.welcome == null;
    }

    void send(ClientMessage message) {
        byte[] bytes = Wire.encode(message);
        uplink.execute(() -> {
            fate.trace(this, "gateway", message);
            session.receive(Wire.readClient(Unpooled.wrappedBuffer(bytes)));
        });
    }

    void walk(Direction towards, int stepsTaken) {
        send(new ClientMessage.Move(++lastSeq, towards, stepsTaken));
    }

    /** Sends an input that is owed one answer. {@code whenAnswered} is given the reason for a refusal, or else null. */
    void ask(IntFunction<ClientMessage.Input> numbered, Consumer<Refusal> whenAnswered) {
        unanswered.put(++lastSeq, whenAnswered);
        send(numbered.apply(lastSeq));
    }

    void read() {
        if (ended || !isWritable()) {
            return;
        }
        while (unread.isReadable()) {
            take(Wire.readServer(unread));
        }
        unread.clear();
        ended = closedByServer;
        Invariant.VIEW_EQUALS_WORLD.require(replica.mismatches().isEmpty(), () -> this + ": " + replica.mismatches());
    }

    void stall(int ticks) {
        stalledUntil = fate.now + ticks;
    }

    /** Goes without a word. The server finds out later. */
    void drop() {
        ended = true;
        uplink.execute(session::disconnected);
    }

    /** What the server wrote before it died still arrives. */
    void outliveServer() {
        closedByServer = true;
        stall(0);
        read();
    }

    boolean hasEnded() {
        return ended;
    }

    /** Whether the client has been welcomed, and neither end has hung up. */
    boolean isPlaying() {
        return welcome != null && !ended && !closedByServer;
    }

    Set<Integer> unanswered() {
        return unanswered.keySet();
    }

    ServerMessage.Welcome welcome() {
        return welcome;
    }

    long entity() {
        return welcome.entity();
    }

    String role() {
        return role;
    }

    List<Integer> hotbar() {
        return hotbar;
    }

    /** Where the player's own region last said that they are. Others learn it another way, from cells. */
    Position position() {
        return position;
    }

    @Override
    public void write(byte[] messages, int length) {
        Invariant.FAIR_GOODBYE.require(!closedByServer, () -> this + " was written to after it was closed");
        fate.digest(name, messages, length);
        unread.writeBytes(messages, 0, length);
    }

    @Override
    public InetAddress address() {
        return InetAddress.getLoopbackAddress();
    }

    @Override
    public boolean isWritable() {
        return fate.now >= stalledUntil;
    }

    @Override
    public long unsentBytes() {
        return unread.readableBytes();
    }

    @Override
    public void close() {
        closedByServer = true;
    }

    @Override
    public String toString() {
        return name;
    }

    private void take(ServerMessage message) {
        fate.trace("gateway", this, message);
        replica.accept(message);
        if (message instanceof ServerMessage.Welcome joined) {
            welcome = joined;
            position = new Position(joined.x(), joined.y());
        } else if (message instanceof ServerMessage.Hotbar slots) {
            hotbar = slots.tiles();
        } else if (message instanceof ServerMessage.Moved moved) {
            position = new Position(moved.x(), moved.y());
        } else if (message instanceof ServerMessage.Done done) {
            answer(done.seq(), null);
        } else if (message instanceof ServerMessage.Refused refused) {
            answer(refused.seq(), refused.reason());
        } else if (message instanceof ServerMessage.Standing standing) {
            role = standing.role();
        } else if (message instanceof ServerMessage.Chat chat) {
            talk.hear(chat.text());
        } else if (message instanceof ServerMessage.ChunkCached cached) {
            boolean had = replica.tile(cached.x() * Grid.CHUNK_SIZE, cached.y() * Grid.CHUNK_SIZE, 0)
                    .isPresent();
            fate.count(had ? Event.CHUNK_FROM_CACHE : Event.CHUNK_MISSING_FROM_CACHE);
        } else if (message instanceof ServerMessage.Goodbye goodbye) {
            Invariant.FAIR_GOODBYE.require(isFair(goodbye.reason()), () -> this + " got " + goodbye);
            if (goodbye.reason() == GoodbyeReason.LOGGED_IN_ELSEWHERE) {
                fate.count(Event.EVICTED_BY_SECOND_LOGIN);
            } else if (goodbye.reason() == GoodbyeReason.KICKED) {
                fate.count(Event.KICKED);
            }
        }
    }

    /** Whatever befalls another node is no reason. */
    private boolean isFair(GoodbyeReason reason) {
        return switch (reason) {
            case STOPPING -> server.isStopping();
            case LOGGED_IN_ELSEWHERE -> hasRival;
            case FAILED, TOO_SLOW -> welcome == null;
            case KICKED -> true;
            default -> false;
        };
    }

    private void answer(int seq, Refusal refusal) {
        Consumer<Refusal> asked = unanswered.remove(seq);
        Invariant.ONE_ANSWER.require(asked != null, () -> this + " was not owed an answer to input " + seq);
        asked.accept(refusal);
    }
}
