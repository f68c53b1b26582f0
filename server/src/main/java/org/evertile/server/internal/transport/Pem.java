package org.evertile.server.internal.transport;

import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.evertile.server.internal.settings.BadInputException;

/** One block of a PEM file. Text around the blocks, such as openssl's remarks, is ignored. */
final class Pem {
    private static final Pattern BLOCK =
            Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);

    final String label;
    private final String body;

    private Pem(String label, String body) {
        this.label = label;
        this.body = body;
    }

    static List<Pem> blocksIn(Path file, String text) {
        String around = BLOCK.matcher(text).replaceAll("").strip();
        if (around.contains("-----B") || around.contains("-----END") || around.matches("-+")) {
            throw new BadInputException(
                    file + " is cut short or damaged: its BEGIN and END lines do not pair up. Copy it again.");
        }
        return BLOCK.matcher(text)
                .results()
                .map(block -> new Pem(block.group(1), block.group(2)))
                .toList();
    }

    boolean isEncrypted() {
        return label.startsWith("ENCRYPTED") || body.contains("4,ENCRYPTED");
    }

    /** Throws {@link IllegalArgumentException} if the block is not Base64. Web pages and mail add unusual spaces. */
    byte[] bytes() {
        return Base64.getDecoder().decode(body.replaceAll("[\\s\\p{Z}\\p{Cf}]", ""));
    }
}
