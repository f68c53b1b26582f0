package org.evertile.protocol.internal.wire;

import io.netty.buffer.ByteBuf;
import java.util.function.IntPredicate;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.jspecify.annotations.Nullable;

/**
 * Frames messages: a length, a type byte and the fields. Thread-safe.
 *
 * <p>The readers return null, and leave the bytes where they are, while a message is incomplete. They throw {@link
 * MalformedMessageException} for a bad one; for an oversized one, as soon as its length is known.
 */
public final class Wire {
    public static final int VERSION = 1;
    public static final int MAX_CLIENT_MESSAGE = 4096;
    public static final int MAX_SERVER_MESSAGE = 4 << 20;
    /** How many chunk hashes a client may list, and the server remembers. */
    public static final int MAX_CACHED = 256;

    private static final int INCOMPLETE = -1;
    private static final int MAX_LENGTH_BYTES = 5;

    private Wire() {}

    /** What a raw TCP client sends first. No HTTP request starts with a zero. */
    public static byte[] tcpPreface() {
        return new byte[] {0, 'E', 'V', 'T'};
    }

    /** The whole message. A field out of its range, or too great a length, is an {@link IllegalArgumentException}. */
    public static byte[] encode(ServerMessage message) {
        return write(Layouts.SERVER, message, MAX_SERVER_MESSAGE);
    }

    /** The whole message. A field out of its range, or too great a length, is an {@link IllegalArgumentException}. */
    public static byte[] encode(ClientMessage message) {
        return write(Layouts.CLIENT, message, MAX_CLIENT_MESSAGE);
    }

    /** The type byte of a message from the server. */
    public static int typeOf(Class<? extends ServerMessage> message) {
        return Layouts.SERVER.entryOf(message).type();
    }

    public static @Nullable ClientMessage readClient(ByteBuf in) {
        int length = enterMessage(in, MAX_CLIENT_MESSAGE);
        if (length == INCOMPLETE) {
            return null;
        }
        int type = in.readUnsignedByte();
        Struct layout = Layouts.CLIENT.layoutOf(type);
        if (layout == null) {
            throw new MalformedMessageException("A client has no message of type 0x%02X".formatted(type));
        }
        Source fields = take(in, length - 1);
        var message = (ClientMessage) layout.read(fields);
        if (fields.remaining() > 0) {
            throw new MalformedMessageException(layout.name() + ": " + fields.remaining() + " bytes are left over");
        }
        return message;
    }

    /** Skips messages of unknown types, and fields after the known ones, which a newer server may send. */
    public static @Nullable ServerMessage readServer(ByteBuf in) {
        return readServer(in, type -> true);
    }

    /** Also skips the types that are not wanted, by their length alone: that decodes and allocates nothing. */
    public static @Nullable ServerMessage readServer(ByteBuf in, IntPredicate wantedTypes) {
        int length;
        while ((length = enterMessage(in, MAX_SERVER_MESSAGE)) != INCOMPLETE) {
            int type = in.readUnsignedByte();
            Struct layout = Layouts.SERVER.layoutOf(type);
            if (layout != null && wantedTypes.test(type)) {
                return (ServerMessage) layout.read(take(in, length - 1));
            }
            in.skipBytes(length - 1);
        }
        return null;
    }

    private static byte[] write(Vocabulary vocabulary, Object message, int maxLength) {
        Vocabulary.Entry entry = vocabulary.entryOf(message.getClass());
        var out = new Sink();
        out.u8(entry.type());
        entry.layout().write(out, message);
        if (out.length() > maxLength) {
            throw new IllegalArgumentException(entry.layout().name() + " is longer than " + maxLength + " bytes");
        }
        return out.toMessage();
    }

    /** If a whole message is there, consumes its length and returns that. */
    private static int enterMessage(ByteBuf in, int maxLength) {
        long length = 0;
        int lengthBytes = 0;
        byte next;
        do {
            if (lengthBytes == in.readableBytes()) {
                return INCOMPLETE;
            }
            next = in.getByte(in.readerIndex() + lengthBytes);
            length |= (next & 0x7FL) << (7 * lengthBytes++);
            if (length > maxLength || (next < 0 && lengthBytes == MAX_LENGTH_BYTES)) {
                throw new MalformedMessageException("A message is longer than " + maxLength + " bytes");
            }
        } while (next < 0);
        if (length == 0) {
            throw new MalformedMessageException("A message is empty: it needs a type at least");
        }
        if (in.readableBytes() < lengthBytes + length) {
            return INCOMPLETE;
        }
        in.skipBytes(lengthBytes);
        return (int) length;
    }

    private static Source take(ByteBuf in, int length) {
        var fields = new Source(in, in.readerIndex(), in.readerIndex() + length);
        in.skipBytes(length);
        return fields;
    }
}
