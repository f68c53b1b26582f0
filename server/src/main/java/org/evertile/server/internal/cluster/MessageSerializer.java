package org.evertile.server.internal.cluster;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import org.apache.pekko.serialization.JSerializer;
import org.evertile.server.internal.cluster.Message.Holdings;
import org.evertile.server.internal.cluster.Message.Locate;
import org.evertile.server.internal.cluster.Message.Located;
import org.evertile.server.internal.cluster.Message.Parcel;
import org.evertile.server.internal.cluster.Message.Survey;
import org.evertile.server.internal.mail.RegionPos;
import org.jspecify.annotations.Nullable;

/** A {@link Message} is a byte for its kind, then its fields. Pekko makes this class, by its name in pekko.conf. */
final class MessageSerializer extends JSerializer {
    /** Raise it when a layout changes, or the way that regions fall into shards. */
    static final int VERSION = 1;

    private static final byte LOCATE = 1;
    private static final byte LOCATED = 2;
    private static final byte PARCEL = 3;
    private static final byte SURVEY = 4;
    private static final byte HOLDINGS = 5;

    private static final int REGION_BYTES = 2 * Integer.BYTES;

    @Override
    public int identifier() {
        return 7400;
    }

    @Override
    public boolean includeManifest() {
        return false;
    }

    @Override
    @SuppressWarnings("ByteBufferBackingArray") // Each buffer is made here, to its exact size.
    public byte[] toBinary(Object message) {
        if (message instanceof Parcel parcel) {
            return start(PARCEL, Integer.BYTES + parcel.bytes().length)
                    .putInt(parcel.to())
                    .put(parcel.bytes())
                    .array();
        }
        if (message instanceof Locate locate) {
            return put(start(LOCATE, REGION_BYTES), locate.region()).array();
        }
        if (message instanceof Located located) {
            ByteBuffer out = start(LOCATED, REGION_BYTES + Integer.BYTES + Long.BYTES);
            return put(out, located.region())
                    .putInt(located.node())
                    .putLong(located.epoch())
                    .array();
        }
        if (message instanceof Holdings holdings) {
            ByteBuffer out = start(HOLDINGS, REGION_BYTES * holdings.regions().size());
            holdings.regions().forEach(region -> put(out, region));
            return out.array();
        }
        if (message instanceof Survey) {
            return start(SURVEY, 0).array();
        }
        throw new IllegalArgumentException("No layout for " + message.getClass());
    }

    @Override
    public Message fromBinaryJava(byte[] bytes, @Nullable Class<?> manifest) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return switch (in.get()) {
            case LOCATE -> new Locate(region(in));
            case LOCATED -> new Located(region(in), in.getInt(), in.getLong());
            case PARCEL -> new Parcel(in.getInt(), rest(in));
            case SURVEY -> new Survey();
            case HOLDINGS -> holdings(in);
            default -> throw new IllegalArgumentException("No message is of kind " + bytes[0]);
        };
    }

    private static ByteBuffer start(byte kind, int length) {
        return ByteBuffer.allocate(1 + length).put(kind);
    }

    private static ByteBuffer put(ByteBuffer out, RegionPos region) {
        return out.putInt(region.x()).putInt(region.y());
    }

    private static RegionPos region(ByteBuffer in) {
        return new RegionPos(in.getInt(), in.getInt());
    }

    private static byte[] rest(ByteBuffer in) {
        byte[] rest = new byte[in.remaining()];
        in.get(rest);
        return rest;
    }

    private static Holdings holdings(ByteBuffer in) {
        var regions = new ArrayList<RegionPos>();
        while (in.hasRemaining()) {
            regions.add(region(in));
        }
        return new Holdings(regions);
    }
}
