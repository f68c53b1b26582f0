package org.evertile.server.internal.cluster;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.jspecify.annotations.Nullable;

/**
 * What must be equal on all nodes. It is the name in a node's certificate, so that a newcomer can learn why it does not
 * fit before it has joined. Anyone who connects can read it, so it holds only digests.
 */
record Card(String world, String version, String mods) {
    private static final int DIGEST_BYTES = 8;

    static Card of(String world, String version, String mods) {
        return new Card(digest(world), digest(MessageSerializer.VERSION + " " + version), digest(mods));
    }

    /** Returns null for a name that is not a node's. Later versions may add parts. */
    static @Nullable Card parse(String name) {
        String[] parts = name.split(" ", -1);
        return parts.length >= 4 && parts[0].equals("CN=evertile") ? new Card(parts[1], parts[2], parts[3]) : null;
    }

    String name() {
        return String.join(" ", "CN=evertile", world, version, mods);
    }

    private static String digest(String text) {
        var sha = new SHA256Digest();
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        sha.update(bytes, 0, bytes.length);
        byte[] digest = new byte[sha.getDigestSize()];
        sha.doFinal(digest, 0);
        return HexFormat.of().formatHex(digest, 0, DIGEST_BYTES);
    }
}
