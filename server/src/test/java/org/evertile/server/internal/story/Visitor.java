package org.evertile.server.internal.story;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.evertile.protocol.client.ChunkCache;
import org.evertile.protocol.client.Replica;
import org.evertile.protocol.client.SeenEntity;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.gateway.Gateway;
import org.evertile.server.internal.gateway.Link;
import org.evertile.server.internal.gateway.Session;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Position;

/** A client without a socket. It decodes what its gateway writes, and keeps every message and a replica. */
final class Visitor implements Link {
    final List<ServerMessage> received = new ArrayList<>();
    final Session session;
    Replica replica;
    InetAddress address = InetAddress.getLoopbackAddress();
    int writes;
    long lastWriteTick;
    long lastWriteNumber;
    boolean closed;

    private final Game game;
    private final ByteBuf unread = Unpooled.buffer();
    private final Queue<ClientMessage> requests = new ArrayDeque<>();
    private boolean reading = true;
    private int lastSeq;

    Visitor(Game game, Gateway gateway) {
        this.game = game;
        this.session = gateway.connect(this);
        this.replica = new Replica(requests::add);
    }

    Visitor keeping(ChunkCache cache) {
        replica = new Replica(requests::add, cache);
        return this;
    }

    Visitor ask(ClientMessage.Join join) {
        session.receive(new ClientMessage.Hello(1, 1));
        session.receive(join);
        return this;
    }

    int move(Direction direction) {
        return move(direction, 0);
    }

    int move(Direction direction, int stepsTaken) {
        session.receive(new ClientMessage.Move(++lastSeq, direction, stepsTaken));
        return lastSeq;
    }

    /** Walks for so many ticks, and stops. */
    void walk(Direction direction, int ticks) {
        move(direction);
        game.tick(ticks);
        move(Direction.STAND);
        game.settle();
    }

    int place(int x, int y, String tile) {
        int id = game.world.catalog().schema().palette().id(tile);
        return placeSlot(x, y, last(ServerMessage.Hotbar.class).tiles().indexOf(id));
    }

    int placeSlot(int x, int y, int slot) {
        session.receive(new ClientMessage.Place(++lastSeq, x, y, slot));
        return lastSeq;
    }

    int dig(int x, int y, int layer) {
        session.receive(new ClientMessage.Dig(++lastSeq, x, y, layer));
        return lastSeq;
    }

    int use(int x, int y) {
        session.receive(new ClientMessage.Use(++lastSeq, x, y));
        return lastSeq;
    }

    int teleport(int x, int y) {
        session.receive(new ClientMessage.Teleport(++lastSeq, x, y));
        return lastSeq;
    }

    void say(String line) {
        session.receive(new ClientMessage.Say(line));
    }

    /** Types a command, at a pace that is allowed, and returns what the server says to it. */
    String command(String line) {
        int before = received.size();
        say(line);
        game.tick(Rules.TICKS_PER_SECOND);
        return received.subList(before, received.size()).stream()
                .flatMap(message -> message instanceof ServerMessage.Chat chat && chat.entity() == 0
                        ? Stream.of(chat.text())
                        : Stream.empty())
                .collect(Collectors.joining("\n"));
    }

    ServerMessage.Outcome manage(ClientMessage request) {
        int before = all(ServerMessage.Outcome.class).size();
        session.receive(request);
        game.until(() -> all(ServerMessage.Outcome.class).size() > before);
        game.tick(Rules.TICKS_PER_SECOND);
        return last(ServerMessage.Outcome.class);
    }

    /** Places a tile, and waits until that is acknowledged. */
    void build(int x, int y, String tile) {
        await(place(x, y, tile));
    }

    void clear(int x, int y) {
        await(dig(x, y, game.layer("object")));
    }

    private void await(int seq) {
        game.until(() -> isAcknowledged(seq));
    }

    ServerMessage.Standing standing() {
        return last(ServerMessage.Standing.class);
    }

    /** What this client would send to come back. */
    ClientMessage.Join again() {
        return new ClientMessage.Join(welcome().name(), welcome().token(), List.of(), null);
    }

    String lastWords() {
        goodbye();
        return last(ServerMessage.Goodbye.class).text();
    }

    void drop() {
        session.disconnected();
    }

    void stopReading() {
        reading = false;
    }

    void readOn() {
        reading = true;
        read();
    }

    /** The object at a tile. */
    String sees(int x, int y) {
        return replica.tile(x, y, game.layer("object")).orElse("nothing yet");
    }

    List<String> seesPlayers() {
        return players().map(SeenEntity::name).sorted().toList();
    }

    /** Where a player is at the server's present tick, going by what this client has been told. */
    Optional<Position> sees(String player) {
        long unspoken = game.engine.status().tick() - replica.clock();
        return lastHeardOf(player)
                .map(seen -> new Position(seen.x() + seen.vx() * unspoken, seen.y() + seen.vy() * unspoken));
    }

    /** A player as they were at the last tick that this client was told of. */
    Optional<SeenEntity> lastHeardOf(String player) {
        return players().filter(seen -> seen.name().equals(player)).findFirst();
    }

    Position position() {
        return sees(welcome().name()).orElseThrow();
    }

    ServerMessage.Welcome welcome() {
        return last(ServerMessage.Welcome.class);
    }

    boolean isAcknowledged(int seq) {
        return received.contains(new ServerMessage.Done(seq));
    }

    Refusal refusalOf(int seq) {
        game.settle();
        return all(ServerMessage.Refused.class).stream()
                .filter(refused -> refused.seq() == seq)
                .findFirst()
                .orElseThrow()
                .reason();
    }

    GoodbyeReason goodbye() {
        game.until(() -> closed);
        readOn();
        return last(ServerMessage.Goodbye.class).reason();
    }

    <M> List<M> all(Class<M> type) {
        return received.stream().filter(type::isInstance).map(type::cast).toList();
    }

    <M> M last(Class<M> type) {
        List<M> all = all(type);
        return all.get(all.size() - 1);
    }

    /** Answers the replica's requests, and then holds all that it has against fresh snapshots. */
    void assertEqualToServer() {
        game.until(() -> sendRequests() && replica.isViewComplete());
        CompletableFuture<List<String>> audit = replica.audit();
        game.until(() -> sendRequests() && audit.isDone());
        assertEquals(List.of(), audit.join());
    }

    @Override
    public void write(byte[] messages, int length) {
        assertFalse(closed, "written to after closing");

        writes++;
        lastWriteNumber = ++game.writes;
        lastWriteTick = game.engine.status().tick();
        unread.writeBytes(messages, 0, length);
        read();
    }

    @Override
    public InetAddress address() {
        return address;
    }

    @Override
    public boolean isWritable() {
        return reading;
    }

    @Override
    public long unsentBytes() {
        return unread.readableBytes();
    }

    @Override
    public void close() {
        closed = true;
    }

    private Stream<SeenEntity> players() {
        return replica.entities().stream().filter(seen -> seen.kind() == Rules.PLAYER_KIND);
    }

    private boolean sendRequests() {
        while (!requests.isEmpty()) {
            session.receive(requests.remove());
        }
        return true;
    }

    private void read() {
        while (reading && unread.isReadable()) {
            ServerMessage message = Wire.readServer(unread);
            received.add(message);
            replica.accept(message);
        }
        unread.discardReadBytes();
    }
}
