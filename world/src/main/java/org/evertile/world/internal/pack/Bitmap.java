package org.evertile.world.internal.pack;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A picture in memory, as 0xAARRGGBB. It starts out transparent. */
public final class Bitmap {
    private static final long MAX_PIXELS = 8192 * 8192;
    private static final int RGB = 0xFFFFFF;

    public final int width;
    public final int height;
    private final int[] pixels;

    public Bitmap(int width, int height) {
        this.width = width;
        this.height = height;
        pixels = new int[Math.multiplyExact(width, height)];
    }

    /** Reads PNG, JPEG, GIF or BMP. The exception's message completes "cannot be read: …". */
    public static Bitmap decode(byte[] file) throws IOException {
        // Given a plain stream, ImageIO would want a temporary file.
        var in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file));
        Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
        if (!readers.hasNext()) {
            throw new IOException("it is not a PNG, JPEG, GIF or BMP");
        }
        ImageReader reader = readers.next();
        try {
            reader.setInput(in);
            if ((long) reader.getWidth(0) * reader.getHeight(0) > MAX_PIXELS) {
                throw new IOException("it has more pixels than 8192x8192");
            }
            return of(reader.read(0));
        } catch (RuntimeException e) {
            throw new IOException("it is damaged", e);
        } finally {
            reader.dispose();
        }
    }

    private static Bitmap of(BufferedImage image) {
        var bitmap = new Bitmap(image.getWidth(), image.getHeight());
        ColorModel model = image.getColorModel();
        if (model.getColorSpace().getType() != ColorSpace.TYPE_GRAY) {
            image.getRGB(0, 0, bitmap.width, bitmap.height, bitmap.pixels, 0, bitmap.width);
            return bitmap;
        }
        // getRGB takes grey to be linear, and would show it lighter than a browser does.
        Raster raster = image.getRaster();
        int extraBits = model.getComponentSize(0) - Byte.SIZE;
        Arrays.setAll(bitmap.pixels, i -> {
            int x = i % bitmap.width;
            int y = i / bitmap.width;
            int alpha = model.hasAlpha() ? raster.getSample(x, y, 1) >> extraBits : 0xFF;
            return alpha << 24 | (raster.getSample(x, y, 0) >> extraBits) * 0x010101;
        });
        return bitmap;
    }

    public byte[] png() {
        var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        image.getRaster().setDataElements(0, 0, width, height, pixels);
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Row by row. They are the picture's own, so changing them changes it. */
    public int[] pixels() {
        return pixels;
    }

    public Bitmap cut(int x, int y, int partWidth, int partHeight) {
        var part = new Bitmap(partWidth, partHeight);
        for (int row = 0; row < partHeight; row++) {
            System.arraycopy(pixels, (y + row) * width + x, part.pixels, row * partWidth, partWidth);
        }
        return part;
    }

    public void paste(Bitmap part, int x, int y) {
        for (int row = 0; row < part.height; row++) {
            System.arraycopy(part.pixels, row * part.width, pixels, (y + row) * width + x, part.width);
        }
    }

    /** Makes one opaque colour transparent. */
    public void erase(int rgb) {
        Arrays.setAll(pixels, i -> pixels[i] == (~RGB | rgb) ? 0 : pixels[i]);
    }

    /** Enlarging keeps hard edges, and shrinking averages. */
    public Bitmap resized(int newWidth, int newHeight) {
        var resized = new Bitmap(newWidth, newHeight);
        Arrays.setAll(resized.pixels, i -> {
            int x = i % newWidth;
            int y = i / newWidth;
            int left = x * width / newWidth;
            int top = y * height / newHeight;
            int right = Math.max(left + 1, (x + 1) * width / newWidth);
            return mean(left, top, right, Math.max(top + 1, (y + 1) * height / newHeight));
        });
        return resized;
    }

    /** As 0xRRGGBB. */
    public int meanColor() {
        return mean(0, 0, width, height) & RGB;
    }

    private int mean(int left, int top, int right, int bottom) {
        long alphas = 0;
        long red = 0;
        long green = 0;
        long blue = 0;
        for (int y = top; y < bottom; y++) {
            for (int x = left; x < right; x++) {
                int pixel = pixels[y * width + x];
                long alpha = Integer.toUnsignedLong(pixel) >> 24;
                alphas += alpha;
                red += alpha * (pixel >> 16 & 0xFF);
                green += alpha * (pixel >> 8 & 0xFF);
                blue += alpha * (pixel & 0xFF);
            }
        }
        long alpha = alphas / ((long) (right - left) * (bottom - top));
        return alphas == 0 ? 0 : (int) (alpha << 24 | (red / alphas) << 16 | (green / alphas) << 8 | blue / alphas);
    }
}
