package org.evertile.server.internal.fault;

import static org.evertile.server.internal.fault.Patience.patiently;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.client.Listener;
import org.evertile.protocol.client.Replica;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.CellDelta;
import org.evertile.protocol.message.ServerMessage.CellSnapshot;
import org.evertile.protocol.message.ServerMessage.CellUnload;
import org.evertile.protocol.message.ServerMessage.Chat;
import org.evertile.protocol.message.ServerMessage.ChunkDelta;
import org.evertile.protocol.message.ServerMessage.Tick;
import org.evertile.protocol.message.Sighting;

/** One login, with a copy of its view and all that it was told. Thread-safe. */
final class Onlooker implements Listener {
    private record Cell(int x, int y) {}

    final String name;
    private final Consumer<ServerMessage> next;
    private final Replica replica = new Replica(message -> connection().send(message));
    private final List<ServerMessage> told = new ArrayList<>();
    /** A replica shows an entity once, in however many cells it is. */
    private final Map<Cell, Map<Long, String>> cells = new HashMap<>();

    private final CompletableFuture<String> end = new CompletableFuture<>();
    private volatile Connection connection;

    /** {@code next} hears each message too. */
    Onlooker(String name, Consumer<ServerMessage> next) {
        this.name = name;
        this.next = next;
    }

    /** The same name is the same account. A null {@code operator} joins as an ordinary guest. */
    CompletableFuture<Connection> join(Connector connector, ServerProcess node, Operator operator) {
        var join = new Join(name, "a-token-that-was-made-up-by-a-player-called-" + name, List.of(), operator);
        return connector.join(node.address(), join, this);
    }

    @Override
    public void onMessage(Connection from, ServerMessage message) {
        connection = from;
        note(message);
        next.accept(message);
    }

    @Override
    public void onClose(String reason) {
        end.complete(reason);
    }

    Connection connection() {
        return connection;
    }

    /** Why the connection ended, if it has. */
    Optional<String> end() {
        return Optional.ofNullable(end.getNow(null));
    }

    synchronized <T> T look(Function<Replica, T> question) {
        return question.apply(replica);
    }

    /** The names in view, sorted, and each as often as it is seen. */
    synchronized List<String> company() {
        return cells.values().stream()
                .flatMap(cell -> cell.values().stream())
                .sorted()
                .toList();
    }

    /** Waits for such a message, and takes it from those that are kept. */
    <T extends ServerMessage> T hear(Class<T> type) {
        return patiently(name + " hears " + type.getSimpleName())
                .until(() -> take(type), Optional::isPresent)
                .orElseThrow();
    }

    /** Waits for a line of chat, or an answer to a command, that has these words. */
    void read(String words) {
        var lines = new ArrayList<String>();
        patiently(name + " reads " + words).untilAsserted(() -> {
            take(Chat.class).ifPresent(chat -> lines.add(chat.text()));
            assertTrue(lines.stream().anyMatch(line -> line.contains(words)), lines::toString);
        });
    }

    /** Has the whole view sent again, and fails if the copy differs or ever did. */
    void audit() {
        patiently(name + " has a whole view").until(() -> look(Replica::isViewComplete));
        CompletableFuture<List<String>> audit = look(Replica::audit);
        assertEquals(
                List.of(),
                audit.orTimeout(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS).join(),
                name + "'s view");
    }

    private synchronized <T extends ServerMessage> Optional<T> take(Class<T> type) {
        Optional<T> first =
                told.stream().filter(type::isInstance).map(type::cast).findFirst();
        first.ifPresent(message -> told.remove(message));
        return first;
    }

    private synchronized void note(ServerMessage message) {
        replica.accept(message);
        if (message instanceof CellSnapshot snapshot) {
            var cell = new Cell(snapshot.x(), snapshot.y());
            cells.remove(cell);
            add(cell, snapshot.entities());
        } else if (message instanceof CellDelta delta) {
            var cell = new Cell(delta.x(), delta.y());
            delta.departures().forEach(cells.get(cell)::remove);
            add(cell, delta.arrivals());
        } else if (message instanceof CellUnload unload) {
            cells.remove(new Cell(unload.x(), unload.y()));
        } else if (!(message instanceof Tick || message instanceof ChunkDelta)) {
            told.add(message);
        }
    }

    private void add(Cell cell, List<Sighting> entities) {
        Map<Long, String> names = cells.computeIfAbsent(cell, absent -> new HashMap<>());
        entities.forEach(seen -> names.put(seen.course().entity(), seen.name()));
    }
}
