package org.evertile.world;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorldDocsTest {
    @Test
    void theExampleInTheManualPrintsWhatTheManualSays(@TempDir Path folder) throws Exception {
        String manual = Files.readString(Path.of("../docs/world.md"));
        Path source = Files.writeString(folder.resolve("Example.java"), block(manual, "java"));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Process example = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(example.getInputStream().readAllBytes(), UTF_8);

        assertEquals(0, example.waitFor());
        assertEquals(block(manual, "text").lines().toList(), printed.lines().toList());
    }

    private static String block(String markdown, String language) {
        int start = markdown.indexOf('\n', markdown.indexOf("```" + language)) + 1;
        return markdown.substring(start, markdown.indexOf("```", start));
    }
}
