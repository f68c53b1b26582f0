package org.evertile.server;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.node.Node;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.Lands;
import org.evertile.server.internal.transport.PortException;
import org.evertile.world.generation.Generator;
import org.evertile.world.internal.store.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * A running server, the same that {@code evertile serve} starts. It keeps the JVM alive until it is closed. It installs
 * no shutdown hook, and logs through SLF4J. Thread-safe.
 */
public final class Server implements AutoCloseable {
    private final Node node;
    private final CompletableFuture<@Nullable Void> closing = new CompletableFuture<>();
    private final CompletableFuture<@Nullable Void> stopped = new CompletableFuture<>();

    private Server(Node node) {
        this.node = node;
        var keeper = new Thread(this::keep, "evertile");
        keeper.setDaemon(false);
        keeper.start();
    }

    /** Begins a server that has the default settings, generator and rules. */
    public static Builder builder() {
        return new Builder();
    }

    /** The game port, which serves the browser client too. This tells which port was chosen for {@code server.port} 0. */
    public InetSocketAddress address() {
        return node.gameAddress();
    }

    /** The admin port. */
    public InetSocketAddress adminAddress() {
        return node.adminAddress();
    }

    /**
     * Completes once the ports and the world are free again. It fails if the server had to stop by itself, or could not
     * save everything; every edit that was acknowledged is on disk even then.
     */
    public CompletionStage<@Nullable Void> stopped() {
        return stopped.minimalCompletionStage();
    }

    /**
     * Tells the players, saves, and frees the ports and the world. Safe to repeat. It waits for all that, except in a
     * handler, whose tick has to end first.
     */
    @Override
    public void close() {
        closing.complete(null);
        if (!Turn.isUnderWay()) {
            stopped.exceptionally(logged -> null).join();
        }
    }

    /** Stopping takes ticks, so it cannot be done on a thread of the game's. */
    private void keep() {
        CompletableFuture.anyOf(closing, node.failure()).join();
        try {
            boolean saved = node.stop();
            if (node.failure().isDone()) {
                stopped.completeExceptionally(node.failure().join());
            } else if (!saved) {
                stopped.completeExceptionally(new IOException("Not everything could be saved. See the log."));
            }
        } catch (RuntimeException e) {
            stopped.completeExceptionally(e);
        } finally {
            stopped.complete(null);
        }
    }

    /** What a server is started with. Not thread-safe. Changing it does nothing to the servers that it has started. */
    public static final class Builder {
        private final Map<String, String> settings = new HashMap<>();
        private final List<Handlers.Handler<?>> handlers = new ArrayList<>();
        private @Nullable Path config;
        private @Nullable Lands lands;

        private Builder() {}

        /** Reads settings from a TOML file, as {@code --config} does. */
        public Builder config(Path file) {
            config = requireNonNull(file);
            return this;
        }

        /**
         * Sets a key such as {@code "server.port"}. This beats the environment's {@code EVERTILE_…} variables, which
         * beat the file.
         *
         * @param value as it would be written in the environment
         */
        public Builder set(String key, String value) {
            settings.put(requireNonNull(key), requireNonNull(value));
            return this;
        }

        /**
         * Makes the land with a generator of your own. A world records the name and the version, and opens only with
         * the same. Raise the version whenever the land changes, since untouched land is not stored.
         *
         * @param fromSeed is given the world's seed, and may be called more than once
         * @throws IllegalArgumentException if the name is blank or a built-in generator's, or the version is below 1
         */
        public Builder generator(String name, int version, LongFunction<? extends Generator> fromSeed) {
            if (version < 1) {
                throw new IllegalArgumentException("The generator's version is " + version + ". Versions start at 1.");
            }
            lands = Lands.given(name, version, fromSeed::apply);
            return this;
        }

        /**
         * Adds a handler for one of the kinds of {@link Event}, which says on what threads it runs. Handlers are called
         * in the order in which they were added, and before those of Lua mods.
         *
         * @throws IllegalArgumentException for an abstract class, which later releases may give more kinds
         */
        public <E extends Event> Builder on(Class<E> kind, Consumer<? super E> handler) {
            handlers.add(new Handlers.Handler<>(kind, requireNonNull(handler)));
            return this;
        }

        /**
         * Opens or makes the world, and returns once players can join. If this throws, nothing is left running.
         *
         * @throws IllegalArgumentException if a setting or a mod is wrong, or the world was made with another generator
         * @throws IOException if a port or the world cannot be had
         */
        public Server start() throws IOException {
            List<Mod> own = handlers.isEmpty() ? List.of() : List.of(new Handlers(handlers));
            try {
                return new Server(Node.start(Settings.load(config, System.getenv(), settings), own, lands));
            } catch (BadInputException | RefusedException e) {
                throw new IllegalArgumentException(inOurWords(e), e);
            } catch (PortException | StoreException e) {
                throw new IOException(inOurWords(e), e);
            }
        }

        /** The way out that a message gives is a flag, and a program has none. */
        private static String inOurWords(RuntimeException failure) {
            return String.valueOf(failure.getMessage())
                    .replace("command line: ", "set(): ")
                    .replace("--admin-port", "admin.port")
                    .replace("--port", "server.port")
                    .replace("--bind", "server.bind")
                    .replace("--world", "world.location")
                    .replace("--mods", "mods.folder");
        }
    }
}
