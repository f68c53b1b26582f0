package org.evertile.server.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs bin/evertile in a small checkout, with stand-ins for the JVM and for Maven that note what they were asked. */
class LauncherTest {
    private static final String JAVA = """
            case $1 in
              -version) echo "openjdk version \\"${VERSION:-17.0.15}\\"" >&2 ;;
              --list-modules) echo jdk.compiler ;;
              *) printf '%s\\n' "$$" "$PWD" "$@"; read -r _ || true ;;
            esac
            """;
    private static final String MAVEN = """
            echo built | tee -a builds
            sleep "${BUILD_SECONDS:-0}"
            [[ ! -e server/src/main/Broken.java ]] || exit 1
            mkdir -p server/target
            cat server/src/main/* >server/target/evertile.jar
            """;

    private record Result(int status, List<String> out, String err) {}

    @TempDir
    Path temp;

    private Path checkout;
    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void checkOut() throws IOException {
        temp = temp.toRealPath();
        checkout = temp.resolve("my games/ever tile");
        for (String file : List.of("pom.xml", ".mvn/jvm.config", "config/tiles.toml", "client-demo/web/package.json")) {
            write(checkout.resolve(file), "");
        }
        write(source("A.java"), "a");
        write(source("B.java"), "b");
        Files.createDirectory(checkout.resolve("bin"));
        for (String script : List.of("bin/evertile", "bin/prerequisites.sh")) {
            Files.copy(Path.of("..", script), checkout.resolve(script), StandardCopyOption.COPY_ATTRIBUTES);
        }
        Files.createSymbolicLink(temp.resolve("near"), Path.of("my games/ever tile/bin/evertile"));
        Files.createSymbolicLink(temp.resolve("far"), temp.resolve("near"));
        program("a jdk/bin/java", JAVA);
        program("tools/mvn", MAVEN);
        program("tools/node", "echo ${NODE:-v20.1.0}");
        program("tools/npm", "");
        environment.put("JAVA_HOME", temp.resolve("a jdk").toString());
        environment.put("PATH", temp.resolve("tools") + ":" + System.getenv("PATH"));
    }

    @Test
    void itBuildsAndThenBecomesTheJvmInTheCallersFolder() throws Exception {
        environment.put("JAVA_OPTS", "-Xmx1g *");
        Process process = start("serve", "two words", "");
        Result result = finish(process);

        assertEquals(
                List.of(Long.toString(process.pid()), temp.toString(), "-Xmx1g", "*", "-jar"),
                result.out().subList(0, 5));
        assertEquals("ab", Files.readString(Path.of(result.out().get(5))));
        assertEquals(List.of("serve", "two words", ""), result.out().subList(6, 9));
        assertTrue(result.err().contains("built"));
    }

    @Test
    void itBuildsAgainOnlyWhenASourceChangesOrGoesOrTheJarIsMissing() throws Exception {
        assertEquals(1, buildsAfterARun());
        write(checkout.resolve("config/evertile.toml"), "not in the jar");
        write(checkout.resolve("client-demo/web/node_modules/x.js"), "nor this");
        assertEquals(1, buildsAfterARun());
        write(source("A.java"), "c");
        assertEquals(2, buildsAfterARun());
        Files.delete(source("B.java"));
        assertEquals(3, buildsAfterARun());
        Files.delete(checkout.resolve("server/target/evertile.jar"));
        assertEquals(4, buildsAfterARun());
    }

    @Test
    void runsAtOnceBuildOnceEvenAfterOneDiedWithTheLock() throws Exception {
        Process dead = new ProcessBuilder("true").start();
        dead.waitFor();
        Files.createDirectory(checkout.resolve(".jars"));
        Files.createSymbolicLink(checkout.resolve(".jars/lock"), Path.of(Long.toString(dead.pid())));
        environment.put("BUILD_SECONDS", "0.5");

        for (Process process : List.of(start(), start(), start())) {
            assertEquals(0, finish(process).status());
        }
        assertEquals(1, buildsAfterARun());
    }

    @Test
    void aRunningServerKeepsItsJarThroughARebuild() throws Exception {
        Process server = start();
        Path jar = Path.of(server.inputReader(UTF_8).lines().skip(3).findFirst().orElseThrow());
        try {
            write(source("A.java"), "c");
            assertEquals(2, buildsAfterARun());
            assertEquals("ab", Files.readString(jar));
        } finally {
            finish(server);
        }
    }

    @Test
    void aFailedBuildNeverRunsTheOldJar() throws Exception {
        assertEquals(1, buildsAfterARun());
        write(source("Broken.java"), "");
        assertFails("The build failed");
        assertFalse(Files.isSymbolicLink(checkout.resolve(".jars/lock")));
    }

    @Test
    void aMissingOrOldToolIsNamed() throws Exception {
        environment.put("NODE", "v18.19.0");
        assertFails("Node 20 or later, in place of v18.19.0");
        environment.put("VERSION", "1.8.0_402");
        assertFails("is Java 8");
        environment.put("JAVA_HOME", temp.toString());
        assertFails("has no bin/java");
    }

    private void assertFails(String phrase) throws Exception {
        Result result = finish(start());
        assertEquals(1, result.status());
        assertEquals(List.of(), result.out());
        assertTrue(result.err().contains(phrase), result.err());
    }

    private int buildsAfterARun() throws Exception {
        Result result = finish(start());
        assertEquals(0, result.status(), result.err());
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    private Process start(String... arguments) throws IOException {
        var builder = new ProcessBuilder(temp.resolve("far").toString()).directory(temp.toFile());
        builder.command().addAll(List.of(arguments));
        builder.environment().remove("JAVA_OPTS");
        builder.environment().putAll(environment);
        return builder.start();
    }

    /** The stand-in JVM runs until its input ends. */
    private static Result finish(Process process) throws Exception {
        process.getOutputStream().close();
        List<String> out = process.inputReader(UTF_8).lines().toList();
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Result(process.waitFor(), out, err);
    }

    private Path source(String name) {
        return checkout.resolve("server/src/main").resolve(name);
    }

    private void program(String name, String script) throws IOException {
        write(temp.resolve(name), "#!/usr/bin/env bash\n" + script);
        Files.setPosixFilePermissions(temp.resolve(name), PosixFilePermissions.fromString("rwx------"));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
