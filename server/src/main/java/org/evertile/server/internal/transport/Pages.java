package org.evertile.server.internal.transport;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.evertile.server.internal.catalog.Catalog;
import org.jspecify.annotations.Nullable;

/** The files on the game port: the browser client from the jar, and the world's art. Thread-safe. */
public final class Pages {
    private static final Pattern CLIENT_FILE = Pattern.compile("/(?:[\\w-]+/)*[\\w-][\\w.-]*\\.(\\w+)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "map", "application/json",
            "png", "image/png",
            "svg", "image/svg+xml");

    private static final String ALWAYS_ASK = "no-cache";

    /** Art is named for its content, so what is at an address never changes. */
    private static final String KEEP_FOR_GOOD = "max-age=31536000, immutable";

    @SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and pages are never compared.
    record Page(String type, String caching, String tag, byte[] bytes) {
        static Page of(String type, String caching, byte[] bytes) {
            var checksum = new CRC32();
            checksum.update(bytes);
            return new Page(type, caching, "\"%x-%x\"".formatted(bytes.length, checksum.getValue()), bytes);
        }
    }

    private final Supplier<Catalog> catalog;
    private final Map<String, Page> found = new ConcurrentHashMap<>();

    public Pages(Supplier<Catalog> catalog) {
        this.catalog = catalog;
    }

    @Nullable
    Page at(String path) {
        return found.computeIfAbsent(path.equals("/") ? "/index.html" : path, this::load);
    }

    private @Nullable Page load(String path) {
        Matcher file = CLIENT_FILE.matcher(path);
        String type = file.matches() ? TYPES.get(file.group(1)) : null;
        if (type == null) {
            return null;
        }
        byte[] art = catalog.get().art(path.substring(1));
        if (art != null) {
            return Page.of(type, KEEP_FOR_GOOD, art);
        }
        try (InputStream in = Pages.class.getResourceAsStream("/web" + path)) {
            return in == null ? null : Page.of(type, ALWAYS_ASK, in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
