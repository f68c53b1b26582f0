package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Opens the files that make up a map. */
final class MapFiles {
    private static final int MAX_BYTES = 128 << 20;
    private static final int MAX_DEPTH = 200;
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(MAX_BYTES)
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final TiledMap.Decoder decoder;

    MapFiles(TiledMap.Decoder decoder) {
        this.decoder = decoder;
    }

    /** A path as a file gives it, which may have been written on Windows. */
    static Path resolve(Path file, String reference) {
        try {
            return file.resolveSibling(reference.replace('\\', '/')).normalize();
        } catch (InvalidPathException e) {
            throw new MapException(
                    "\"" + reference + "\" cannot be a path here. Rename the file, or use a UTF-8 locale.", e);
        }
    }

    /**
     * Reads either format, whatever the file's name says.
     *
     * @param type "map", "tileset" or "template"
     */
    ObjectNode document(Path file, String type) {
        String text = decoder.decode(file.toString(), bytes(file, type)).strip();
        return MapException.within(file, () -> {
            JsonNode root = text.startsWith("<") ? TmxReader.read(text) : text.startsWith("{") ? json(text) : null;
            if (!(root instanceof ObjectNode document) || (root.has("type") && !Tree.is(root, type))) {
                throw new MapException("it is not a Tiled " + type + ". Check the path.");
            }
            OldJson.upgrade(document);
            return document;
        });
    }

    static byte[] bytes(Path file, String what) {
        if (!Files.isRegularFile(file)) {
            throw new MapException("The %s %s is %s. Put it there, or correct the path."
                    .formatted(what, file, Files.exists(file) ? "not a file" : "missing"));
        }
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new MapException("The %s %s is over 128 MB. Compress or split it.".formatted(what, file));
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new MapException("The %s %s cannot be read. Check its permissions.".formatted(what, file), e);
        }
    }

    private static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            throw MapException.damaged("the JSON is malformed" + line);
        }
    }
}
