package org.evertile.server.internal.catalog;

import java.util.HexFormat;
import org.evertile.protocol.message.Look;
import org.evertile.server.internal.settings.Forms;
import org.evertile.server.internal.settings.Section;
import org.evertile.server.internal.settings.WrongValueException;
import org.jspecify.annotations.Nullable;

/** A tile as the file defines it, before a world has given it an id. */
record TileDefinition(
        String layer, boolean solid, boolean bridge, boolean diggable, boolean usable, int color, Look look) {
    TileDefinition with(Look other) {
        return new TileDefinition(layer, solid, bridge, diggable, usable, color, other);
    }

    /** Reads what a tile does in play. Mistakes are noted in the section. */
    static @Nullable TileDefinition read(Section tile, @Nullable String layer, @Nullable Look look, int defaultColor) {
        boolean solid = tile.optional("solid", Forms::flag, false);
        boolean bridge = tile.optional("bridge", Forms::flag, false);
        boolean diggable = tile.optional("diggable", Forms::flag, false);
        boolean usable = tile.optional("usable", Forms::flag, false);
        int color = tile.optional("color", TileDefinition::color, defaultColor);
        tile.refuseOtherKeys();
        if (solid && bridge) {
            tile.refuse("bridge", "cannot be true of a solid tile. Make one of the two false.");
        }
        return layer == null || look == null
                ? null
                : new TileDefinition(layer, solid, bridge, diggable, usable, color, look);
    }

    /** Notes a mistake unless the key can name a tile. */
    static void checkName(Section all, String name) {
        if (name.isEmpty() || name.contains("|") || name.equals("empty")) {
            all.refuse(name, "cannot be a tile's name. Choose one without \"|\", other than \"empty\".");
        }
    }

    private static int color(Object value) throws WrongValueException {
        if (value instanceof String text && text.matches("#(\\p{XDigit}{3}){1,2}")) {
            String digits = text.substring(1);
            return HexFormat.fromHexDigits(digits.length() == 3 ? digits.replaceAll("\\w", "$0$0") : digits);
        }
        throw WrongValueException.expected("a color such as \"#8a8f98\"", value);
    }
}
