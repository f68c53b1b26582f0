package org.evertile.server.internal.render;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.function.IntConsumer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes an RGBA PNG band by band, so that its size does not decide the memory needed. */
final class Png {
    private static final int BAND_PIXELS = 2 << 20;
    private static final int MAX_BAND_ROWS = 256;
    private static final byte[] SIGNATURE = HexFormat.of().parseHex("89504e470d0a1a0a");
    /** Eight bits a sample, RGBA, deflate, the usual filters, not interlaced. */
    private static final byte[] PIXEL_FORMAT = {8, 6, 0, 0, 0};
    /** Pixel art repeats itself exactly, which a filter would only hide from the compressor. */
    private static final byte NO_FILTER = 0;

    private static final int LEVEL = 4;

    private final DataOutputStream out;
    private final Deflater deflater = new Deflater(LEVEL);
    private final ByteBuffer compressed = ByteBuffer.allocate(1 << 16);

    private Png(OutputStream out) {
        this.out = new DataOutputStream(out);
    }

    /** Tells {@code progress} how many rows are done. */
    static void write(Painter painter, Size size, OutputStream out, IntConsumer progress) throws IOException {
        var png = new Png(out);
        try {
            png.begin(size);
            int bandRows = Math.min(MAX_BAND_ROWS, BAND_PIXELS / size.width());
            for (int top = 0; top < size.height(); top += bandRows) {
                var band = new Canvas(0, top, size.width(), Math.min(bandRows, size.height() - top));
                painter.paint(band);
                png.add(band);
                progress.accept(band.bottom());
            }
            png.end();
        } finally {
            png.deflater.end();
        }
    }

    private void begin(Size size) throws IOException {
        out.write(SIGNATURE);
        section(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(size.width())
                        .putInt(size.height())
                        .put(PIXEL_FORMAT));
    }

    private void add(Canvas band) throws IOException {
        ByteBuffer row = ByteBuffer.allocate(1 + Integer.BYTES * band.width);
        for (int y = band.top; y < band.bottom(); y++) {
            row.clear().put(NO_FILTER);
            for (int x = 0; x < band.width; x++) {
                row.putInt(Integer.rotateLeft(band.get(x, y), Byte.SIZE));
            }
            deflater.setInput(row.array());
            while (!deflater.needsInput()) {
                deflate();
            }
        }
    }

    private void end() throws IOException {
        deflater.finish();
        while (!deflater.finished()) {
            deflate();
        }
        section("IDAT", compressed);
        section("IEND", ByteBuffer.allocate(0));
    }

    private void deflate() throws IOException {
        if (!compressed.hasRemaining()) {
            section("IDAT", compressed);
            compressed.clear();
        }
        deflater.deflate(compressed);
    }

    private void section(String type, ByteBuffer content) throws IOException {
        byte[] name = type.getBytes(US_ASCII);
        var crc = new CRC32();
        crc.update(name);
        crc.update(content.array(), content.arrayOffset(), content.position());
        out.writeInt(content.position());
        out.write(name);
        out.write(content.array(), content.arrayOffset(), content.position());
        out.writeInt((int) crc.getValue());
    }
}
