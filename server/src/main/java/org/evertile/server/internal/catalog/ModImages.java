package org.evertile.server.internal.catalog;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.evertile.server.internal.settings.Forms;
import org.evertile.server.internal.settings.WrongValueException;
import org.evertile.world.internal.pack.Bitmap;

/** The images in one mod's folder. A definition can name no other. */
final class ModImages implements Images.Folder {
    private final Addition mod;
    private final Map<String, Bitmap> decoded = new HashMap<>();

    ModImages(Addition mod) {
        this.mod = mod;
    }

    @Override
    public InputStream open(Path relative) throws WrongValueException {
        String name = nameOf(relative);
        decode(name);
        return new ByteArrayInputStream(bytesOf(name));
    }

    /** The picture that a field names. */
    Bitmap picture(Object value) throws WrongValueException {
        return decode(nameOf(Forms.path(Forms.text(value).replace('\\', '/'))));
    }

    private static String nameOf(Path relative) throws WrongValueException {
        String name = Normalizer.normalize(relative.normalize().toString().replace('\\', '/'), Normalizer.Form.NFC);
        if (name.matches("(\\.\\.|\\w:)?(/.*)?")) {
            throw new WrongValueException(
                    "\"%s\" is outside the mod's folder. Copy the image into it, and name it from there."
                            .formatted(relative));
        }
        return name;
    }

    private byte[] bytesOf(String name) throws WrongValueException {
        if (mod.images().isEmpty()) {
            throw new WrongValueException(
                    "\"%s\" is not in the mod's folder, which has no .png file. Add it.".formatted(name));
        }
        Forms.oneOf("a .png file in the mod's folder", mod.images().keySet()).read(name);
        return Objects.requireNonNull(mod.images().get(name));
    }

    /** A client would draw a damaged image as unknown, and tell nobody. */
    private Bitmap decode(String name) throws WrongValueException {
        try {
            Bitmap known = decoded.get(name);
            Bitmap picture = known != null ? known : Bitmap.decode(bytesOf(name));
            decoded.put(name, picture);
            return picture;
        } catch (IOException e) {
            throw new WrongValueException(
                    "\"%s\" cannot be read: %s. Export it again.".formatted(name, e.getMessage()));
        }
    }
}
