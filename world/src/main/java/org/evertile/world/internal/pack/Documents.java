package org.evertile.world.internal.pack;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;

/** Records kept among a world's assets, as numbered JSON files in a folder. */
public final class Documents {
    private Documents() {}

    /** Oldest first. */
    public static <T> List<T> read(Store store, String folder, Class<T> type) {
        var documents = new ArrayList<T>();
        store.assets(folder).forEach((name, content) -> {
            try {
                documents.add(Json.MAPPER.readValue(content, type));
            } catch (IOException e) {
                throw new StoreException("The world's asset " + name + " cannot be read. Upgrade Evertile.", e);
            }
        });
        return documents;
    }

    /** Names sort as their numbers do. */
    public static String name(String folder, int index) {
        return String.format(Locale.ROOT, "%s%09d.json", folder, index + 1);
    }

    /** A name that stands for the content. */
    public static String hash(byte[] content) {
        return HexFormat.of().toHexDigits(ChunkCodec.hash(content));
    }

    public static byte[] write(Object document) {
        try {
            return Json.MAPPER.writeValueAsBytes(document);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Loaded on first use, so that a world without documents does not wait for it. */
    private static final class Json {
        static final ObjectMapper MAPPER = new ObjectMapper();
    }
}
