package org.evertile.server.internal.wireshark;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A pcap file of TCP connections to one port, made without the right to capture. Thread-safe. */
final class Capture {
    private static final int FIRST_CLIENT_PORT = 20_000;
    private static final int RAW_IP = 101;
    private static final int LOOPBACK = 0x7F000001;
    private static final int HEADERS = 40;
    private static final int SYN = 0x02;
    private static final int ACK = 0x10;

    private final int serverPort;
    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private int connections;
    private int packets;

    Capture(int serverPort) {
        this.serverPort = serverPort;
        file.writeBytes(ByteBuffer.allocate(24)
                .putInt(0xA1B2C3D4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(1 << 16)
                .putInt(RAW_IP)
                .array());
    }

    /** Opens the next of Wireshark's streams, in which no segment carries more than so many bytes. */
    synchronized Line connect(int segmentBytes) {
        var line = new Line(FIRST_CLIENT_PORT + connections++, segmentBytes);
        line.packet(true, SYN, new byte[0]);
        line.packet(false, SYN | ACK, new byte[0]);
        return line;
    }

    synchronized byte[] bytes() {
        return file.toByteArray();
    }

    final class Line {
        private final int clientPort;
        private final int segmentBytes;
        private final int[] sent = new int[2];

        private Line(int clientPort, int segmentBytes) {
            this.clientPort = clientPort;
            this.segmentBytes = segmentBytes;
        }

        Line send(boolean fromClient, byte[] bytes) {
            synchronized (Capture.this) {
                for (int at = 0; at < bytes.length; at += segmentBytes) {
                    packet(fromClient, ACK, Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + segmentBytes)));
                }
            }
            return this;
        }

        private void packet(boolean fromClient, int flags, byte[] payload) {
            int side = fromClient ? 0 : 1;
            int length = HEADERS + payload.length;
            ByteBuffer out = ByteBuffer.allocate(16 + length);
            out.putInt(packets++).putInt(0).putInt(length).putInt(length);
            // IPv4, then TCP. Wireshark checks neither checksum unless it is asked to.
            out.putInt(0x4500_0000 | length)
                    .putInt(0)
                    .putInt(0x4006_0000)
                    .putInt(LOOPBACK)
                    .putInt(LOOPBACK);
            out.putInt(fromClient ? clientPort << 16 | serverPort : serverPort << 16 | clientPort);
            out.putInt(sent[side])
                    .putInt(sent[1 - side])
                    .putInt(0x5000_FFFF | flags << 16)
                    .putInt(0);
            file.writeBytes(out.put(payload).array());
            sent[side] += (flags & SYN) != 0 ? 1 : payload.length;
        }
    }
}
