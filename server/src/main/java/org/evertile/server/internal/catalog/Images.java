package org.evertile.server.internal.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Forms;
import org.evertile.server.internal.settings.TextFile;
import org.evertile.server.internal.settings.WrongValueException;
import org.evertile.world.internal.pack.Bitmap;

/** The PNG files that looks name. Each is read once, and addressed by its content, so clients may cache it for ever. */
final class Images {
    private static final int MAX_BYTES = 32 << 20;

    /** The signature, then the length and type of the header, which starts with the width and the height. */
    private static final byte[] PNG_START = HexFormat.of().parseHex("89504e470d0a1a0a" + "0000000d49484452");

    /** Opens a file by its path from the definitions file. */
    interface Folder {
        InputStream open(Path relative) throws IOException, WrongValueException;
    }

    /** The index is the image's place among {@link #byAddress}. */
    record Image(int index, String name, int width, int height) {}

    private final Folder folder;
    private final Map<Path, Image> byPath = new HashMap<>();
    private final Map<String, byte[]> byAddress = new LinkedHashMap<>();

    Images(Folder folder) {
        this.folder = folder;
    }

    Image read(Object value) throws WrongValueException {
        // A file written on Windows should work everywhere.
        Path path = Forms.path(Forms.text(value).replace('\\', '/'));
        Image image = byPath.get(path);
        if (image == null) {
            image = add(path.toString(), load(path));
            byPath.put(path, image);
        }
        return image;
    }

    /** For a picture that is in no file as it is. */
    Image add(Bitmap picture) {
        return add("", picture.png(), picture.width, picture.height);
    }

    Map<String, byte[]> byAddress() {
        return Collections.unmodifiableMap(byAddress);
    }

    static Bitmap decode(byte[] png) {
        try {
            return Bitmap.decode(png);
        } catch (IOException e) {
            throw new BadInputException(
                    "An image of the tile definitions cannot be read: %s. Export it again.".formatted(e.getMessage()),
                    e);
        }
    }

    private byte[] load(Path path) throws WrongValueException {
        try (InputStream in = folder.open(path)) {
            return in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw new WrongValueException(
                    "\"%s\" cannot be read from this file's folder: %s".formatted(path, TextFile.explain(e)));
        }
    }

    private Image add(String name, byte[] png) throws WrongValueException {
        int start = PNG_START.length;
        if (png.length < start + 2 * Integer.BYTES || !Arrays.equals(png, 0, start, PNG_START, 0, start)) {
            throw new WrongValueException("\"" + name + "\" is not a PNG. Export it as one; renaming is not enough.");
        }
        if (png.length > MAX_BYTES) {
            throw new WrongValueException("\"" + name + "\" is over 32 MB. Split it into smaller images.");
        }
        if (!new String(png, ISO_8859_1).contains("\0\0\0\0IEND")) {
            throw new WrongValueException("\"" + name + "\" is cut short. Copy or export it again.");
        }
        ByteBuffer header = ByteBuffer.wrap(png).position(start);
        return add(name, png, header.getInt(), header.getInt());
    }

    private Image add(String name, byte[] png, int width, int height) {
        String address = "art/" + hash(png) + ".png";
        byAddress.putIfAbsent(address, png);
        int index = List.copyOf(byAddress.keySet()).indexOf(address);
        return new Image(index, name, width, height);
    }

    private static String hash(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content), 0, 8);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every Java has SHA-256.", e);
        }
    }
}
