package org.evertile.protocol.internal.wire;

import static org.evertile.protocol.internal.wire.Scalar.BOOL;
import static org.evertile.protocol.internal.wire.Scalar.BYTES;
import static org.evertile.protocol.internal.wire.Scalar.HASH;
import static org.evertile.protocol.internal.wire.Scalar.I16;
import static org.evertile.protocol.internal.wire.Scalar.INT;
import static org.evertile.protocol.internal.wire.Scalar.LONG;
import static org.evertile.protocol.internal.wire.Scalar.STRING;
import static org.evertile.protocol.internal.wire.Scalar.U8;
import static org.evertile.protocol.internal.wire.Scalar.UINT;
import static org.evertile.protocol.internal.wire.Scalar.ULONG;

import org.evertile.protocol.internal.wire.Format.Choice;
import org.evertile.protocol.internal.wire.Format.ListOf;
import org.evertile.protocol.internal.wire.Format.Maybe;
import org.evertile.protocol.message.Claim;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Course;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.Draw;
import org.evertile.protocol.message.EntityKind;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.LayerType;
import org.evertile.protocol.message.Look;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.Password;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.Run;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.Shape;
import org.evertile.protocol.message.Sighting;
import org.evertile.protocol.message.TileType;
import org.evertile.world.coordinates.TilePos;

/**
 * The tables of docs/protocol.md: each message's type byte, and a format for each component of its record. To add a
 * message, add its record, a line here, a row there and a case in protocol/examples/messages.json.
 */
final class Layouts {
    private static final Format DIRECTION = Choice.of(Direction.class, null);
    private static final Format DRAW = Choice.of(Draw.class, Draw.BELOW);
    private static final Format SHAPE = Choice.of(Shape.class, Shape.PLAIN);
    private static final Format GOODBYE_REASON = Choice.of(GoodbyeReason.class, GoodbyeReason.BAD_MESSAGE);
    private static final Format REFUSAL = Choice.of(Refusal.class, Refusal.NOT_ALLOWED);

    private static final Format CACHED = new ListOf(HASH, Wire.MAX_CACHED);
    private static final Format TILE = new Struct(TilePos.class, INT, INT);
    private static final Format OPERATOR = new Struct(Operator.class, STRING, BOOL, new Maybe(TILE));
    private static final Format PASSWORD = new Struct(Password.class, STRING, BOOL);
    private static final Format LOOK =
            new Struct(Look.class, UINT, UINT, UINT, UINT, UINT, INT, INT, UINT, UINT, UINT, SHAPE, UINT);
    private static final Format LAYERS = list(new Struct(LayerType.class, STRING, U8, DRAW));
    private static final Format TILES =
            list(new Struct(TileType.class, UINT, STRING, U8, BOOL, BOOL, BOOL, BOOL, U8, UINT, new Maybe(LOOK)));
    private static final Format KINDS = list(new Struct(EntityKind.class, UINT, STRING, LOOK));
    private static final Format RUN = new Struct(Run.class, U8, UINT, UINT, UINT);
    private static final Format COURSE = new Struct(Course.class, ULONG, I16, I16, INT, INT);
    private static final Format SIGHTING = new Struct(Sighting.class, COURSE, UINT, STRING);
    private static final Format CLAIM = new Struct(Claim.class, INT, INT, UINT, UINT, STRING, list(ULONG));

    static final Vocabulary CLIENT = new Vocabulary(
            message(0x01, ClientMessage.Hello.class, UINT, UINT),
            message(0x02, ClientMessage.Join.class, STRING, STRING, CACHED, new Maybe(OPERATOR), new Maybe(PASSWORD)),
            message(0x03, ClientMessage.Move.class, UINT, DIRECTION, UINT),
            message(0x04, ClientMessage.Dig.class, UINT, INT, INT, U8),
            message(0x05, ClientMessage.Place.class, UINT, INT, INT, U8),
            message(0x06, ClientMessage.Teleport.class, UINT, INT, INT),
            message(0x07, ClientMessage.Say.class, STRING),
            message(0x08, ClientMessage.Ping.class, UINT),
            message(0x09, ClientMessage.WantChunk.class, INT, INT),
            message(0x0A, ClientMessage.Audit.class),
            message(0x0B, ClientMessage.SetPassword.class, STRING, STRING),
            message(0x0C, ClientMessage.LogOut.class, BOOL),
            message(0x0D, ClientMessage.DeleteAccount.class, STRING),
            message(0x0E, ClientMessage.Complete.class, STRING),
            message(0x0F, ClientMessage.Use.class, UINT, INT, INT));

    static final Vocabulary SERVER = new Vocabulary(
            message(0x40, ServerMessage.Greeting.class, UINT, STRING, STRING),
            message(0x41, ServerMessage.Goodbye.class, GOODBYE_REASON, STRING),
            message(0x42, ServerMessage.Definitions.class, UINT, UINT, list(STRING), LAYERS, TILES, KINDS),
            message(0x43, ServerMessage.Welcome.class, ULONG, STRING, STRING, LONG, LONG, U8, U8, U8, UINT),
            message(0x44, ServerMessage.Hotbar.class, list(UINT)),
            message(0x45, ServerMessage.Status.class, STRING),
            message(0x46, ServerMessage.Tick.class, ULONG),
            message(0x47, ServerMessage.Moved.class, UINT, UINT, LONG, LONG),
            message(0x48, ServerMessage.Done.class, UINT),
            message(0x49, ServerMessage.Refused.class, UINT, REFUSAL, STRING),
            message(0x4A, ServerMessage.ChunkSnapshot.class, INT, INT, HASH, BYTES),
            message(0x4B, ServerMessage.ChunkCached.class, INT, INT, HASH),
            message(0x4C, ServerMessage.ChunkDelta.class, INT, INT, list(RUN)),
            message(0x4D, ServerMessage.ChunkUnload.class, INT, INT),
            message(0x4E, ServerMessage.CellSnapshot.class, INT, INT, list(SIGHTING)),
            message(0x4F, ServerMessage.CellDelta.class, INT, INT, list(ULONG), list(SIGHTING), list(COURSE)),
            message(0x50, ServerMessage.CellUnload.class, INT, INT),
            message(0x51, ServerMessage.Chat.class, ULONG, STRING, STRING),
            message(0x52, ServerMessage.Pong.class, UINT),
            message(0x53, ServerMessage.Audited.class),
            message(0x54, ServerMessage.Standing.class, STRING, BOOL),
            message(0x55, ServerMessage.Outcome.class, BOOL, STRING),
            message(0x56, ServerMessage.Completions.class, STRING, list(STRING)),
            message(0x57, ServerMessage.Whisper.class, STRING, STRING, STRING),
            message(0x58, ServerMessage.ChunkClaims.class, INT, INT, list(CLAIM)),
            message(0x59, ServerMessage.Banner.class, STRING));

    private Layouts() {}

    private static Vocabulary.Entry message(int type, Class<? extends Record> message, Format... formats) {
        return new Vocabulary.Entry(type, new Struct(message, formats));
    }

    private static Format list(Format element) {
        return new ListOf(element, Integer.MAX_VALUE);
    }
}
