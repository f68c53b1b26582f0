package org.evertile.protocol.message;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a client can say. It sends intent; the server decides. */
public sealed interface ClientMessage {
    /** An action in the world. Inputs are numbered from 1 on each connection, and take effect in that order. */
    sealed interface Input extends ClientMessage {
        int seq();
    }

    /** The first message: the versions of the protocol that the client speaks. */
    record Hello(int minVersion, int maxVersion) implements ClientMessage {}

    /** {@code token} is empty for a new guest; {@code cached} lists hashes of chunk content that the client has. */
    record Join(
            String name,
            String token,
            List<Long> cached,
            @Nullable Operator operator,
            @Nullable Password password) implements ClientMessage {
        /** Joins by the token alone. */
        public Join(String name, String token, List<Long> cached, @Nullable Operator operator) {
            this(name, token, cached, operator, null);
        }

        /** Leaves the token out, so that it cannot reach a log. */
        @Override
        public String toString() {
            return "Join[name=%s, %s cached, operator=%s, password=%s]"
                    .formatted(name, cached.size(), operator, password);
        }
    }

    /** {@code steps} is how many steps the client predicted on its previous move, or 0 if it does not predict. */
    record Move(int seq, Direction direction, int steps) implements Input {}

    /** Empties one layer of a tile, counted from 0 at the bottom. */
    record Dig(int seq, int x, int y, int layer) implements Input {}

    /** Puts the tile in a hotbar slot on that tile's own layer. */
    record Place(int seq, int x, int y, int slot) implements Input {}

    /** Works whatever is on a tile, such as a door. What that does is up to the server's mods. */
    record Use(int seq, int x, int y) implements Input {}

    /** Goes to the middle of a tile. For operators, moderators and admins. */
    record Teleport(int seq, int x, int y) implements Input {}

    /** A line of chat, or a command if it starts with "/". */
    record Say(String text) implements ClientMessage {}

    /** Asks for a {@code Pong} with the same nonce. */
    record Ping(int nonce) implements ClientMessage {}

    /** Asks for the snapshot of a chunk that the server took to be cached. */
    record WantChunk(int x, int y) implements ClientMessage {}

    /** Asks for a fresh snapshot of everything in view, to compare with what the client holds. */
    record Audit() implements ClientMessage {}

    /** Registers a guest, whose {@code current} is empty, or changes a password. A change logs every device out. */
    record SetPassword(String current, String next) implements ClientMessage {
        @Override
        public String toString() {
            return "SetPassword[]";
        }
    }

    /** Revokes this connection's token, or all of the account's. A guest, who has no other way in, is refused. */
    record LogOut(boolean everywhere) implements ClientMessage {}

    /** A guest's password is empty. */
    record DeleteAccount(String password) implements ClientMessage {
        @Override
        public String toString() {
            return "DeleteAccount[]";
        }
    }

    /** Asks how a command, which starts with "/", might go on. */
    record Complete(String line) implements ClientMessage {}
}
