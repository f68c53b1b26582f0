package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.evertile.server.internal.mail.Version;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Position;

/** A chunk's entities as they are stored. The format is for good: its first byte is its number. */
final class HerdFormat {
    private static final int NUMBER = 1;

    private HerdFormat() {}

    /** No bytes for no entities. */
    static byte[] encode(List<Figure> figures) {
        if (figures.isEmpty()) {
            return ByteArrays.EMPTY_ARRAY;
        }
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(bytes)) {
            out.writeByte(NUMBER);
            for (Figure figure : figures) {
                write(figure, out);
            }
        } catch (IOException e) {
            throw new AssertionError("memory took no bytes", e);
        }
        return bytes.toByteArray();
    }

    /** Each entity gets a new id. Throws if the bytes are not a herd of this chunk. */
    static List<Figure> decode(byte[] bytes, ChunkPos chunk, Tenure tenure) throws IOException {
        var in = new DataInputStream(new ByteArrayInputStream(bytes));
        if (bytes.length > 0 && in.readByte() != NUMBER) {
            throw new IOException("they are in an unknown format");
        }
        var figures = new ArrayList<Figure>();
        while (in.available() > 0) {
            Figure figure = read(in, tenure);
            if (!figure.home.equals(chunk)) {
                throw new IOException("one of them stands in another chunk");
            }
            figures.add(figure);
        }
        return figures;
    }

    private static void write(Figure figure, DataOutputStream out) throws IOException {
        out.writeUTF(figure.mod);
        out.writeUTF(figure.kindName);
        out.writeUTF(figure.name);
        write(figure.position(), out);
        out.writeShort(figure.data.length);
        out.write(figure.data);
        Figure.Departure departure = figure.departure;
        out.writeBoolean(departure != null);
        if (departure != null) {
            out.writeLong(departure.ticket().epoch());
            out.writeLong(departure.ticket().counter());
            write(departure.to(), out);
        }
    }

    private static void write(Position position, DataOutputStream out) throws IOException {
        out.writeLong(position.x());
        out.writeLong(position.y());
    }

    private static Figure read(DataInputStream in, Tenure tenure) throws IOException {
        String mod = in.readUTF();
        String kind = in.readUTF();
        String name = in.readUTF();
        Position position = readPosition(in);
        byte[] data = new byte[in.readUnsignedShort()];
        in.readFully(data);
        var figure = new Figure(tenure.nextEntityId(), position, tenure.catalog.kindId(kind), mod, kind, name, data);
        if (in.readBoolean()) {
            figure.departure = new Figure.Departure(new Version(in.readLong(), in.readLong()), readPosition(in));
        }
        return figure;
    }

    private static Position readPosition(DataInputStream in) throws IOException {
        try {
            return new Position(in.readLong(), in.readLong());
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
