package org.evertile.server.internal.catalog;

import java.util.function.IntUnaryOperator;
import org.evertile.protocol.message.Look;
import org.evertile.protocol.message.Shape;
import org.evertile.server.internal.settings.Form;
import org.evertile.server.internal.settings.Forms;
import org.evertile.server.internal.settings.Section;
import org.jspecify.annotations.Nullable;

/** Reads looks, and checks that each one's grid of pictures lies within its image. */
final class LookReader {
    private static final int CONNECT_ROWS = 16;
    private static final int BLEND_EDGE_ROWS = 19;
    private static final int FACINGS = 4;
    private static final Form<Integer> COUNT = Forms.integer(1, 1_024);

    private final Images images;
    private final Pixels tileSize;

    LookReader(Images images, Pixels tileSize) {
        this.images = images;
        this.tileSize = tileSize;
    }

    /** Returns null if there is a mistake in the way. */
    @Nullable
    Look ofTile(Section tile) {
        Section look = tile.require("look").section("look");
        if (look == null) {
            return null;
        }
        Shape shape = look.optional("shape", Forms.constant("a shape", Shape.class), Shape.PLAIN);
        int rank = look.optional("rank", Forms.integer(0, 65_535), 0);
        return read(look, shape, rank, variants -> tileRows(shape, variants));
    }

    static int tileRows(Shape shape, int variants) {
        return switch (shape) {
            case PLAIN -> variants;
            case BLEND -> variants + BLEND_EDGE_ROWS;
            case CONNECT -> CONNECT_ROWS;
        };
    }

    static int entityRows(int variants) {
        return variants * FACINGS;
    }

    /** Returns null if there is a mistake in the way. */
    @Nullable
    Look ofEntity(Section entity) {
        Section look = entity.require("look").section("look");
        return look == null ? null : read(look, Shape.PLAIN, 0, LookReader::entityRows);
    }

    private @Nullable Look read(Section look, Shape shape, int rank, IntUnaryOperator rowsForVariants) {
        Images.Image image = look.required("image", images::read);
        Pixels at = look.optional("at", Pixels.atLeast(0), Pixels.ZERO);
        Pixels size = look.optional("size", Pixels.atLeast(1), tileSize);
        Pixels offset = look.optional("offset", Pixels.atLeast(-Pixels.MAX), Pixels.ZERO);
        int variants = look.optional("variants", COUNT, 1);
        int frames = look.optional("frames", COUNT, 1);
        int frameMillis = look.optional("frame_ms", Forms.integer(1, 3_600_000), 200);
        look.refuseOtherKeys();
        if (image == null) {
            return null;
        }
        int rows = rowsForVariants.applyAsInt(variants);
        var needed = new Pixels(at.x() + frames * size.x(), at.y() + rows * size.y());
        boolean fits = needed.x() <= image.width() && needed.y() <= image.height();
        // A line that could not be read may hold the size that would make it fit.
        if (!fits && look.loss() == Section.Loss.NONE) {
            look.refuse(
                    "image",
                    ("\"%s\" is %sx%s pixels, but a grid of %s by %s pictures of %sx%s at [%s, %s] needs %sx%s."
                                    + " Enlarge the image, or correct the look.")
                            .formatted(
                                    image.name(),
                                    image.width(),
                                    image.height(),
                                    frames,
                                    rows,
                                    size.x(),
                                    size.y(),
                                    at.x(),
                                    at.y(),
                                    needed.x(),
                                    needed.y()));
        }
        return new Look(
                image.index(),
                at.x(),
                at.y(),
                size.x(),
                size.y(),
                offset.x(),
                offset.y(),
                variants,
                frames,
                frameMillis,
                shape,
                rank);
    }
}
