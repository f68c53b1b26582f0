package org.evertile.server;

import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What all the modules promise for good. */
class PublicApiTest {
    @Test
    void noSignatureNamesATypeThatIsInternalHiddenOrALibrarys() {
        List<JavaClass> api = new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .withImportOption(
                                location -> !location.contains("-tests.jar") && !location.contains("/internal/"))
                        .importPackages("org.evertile")
                        .stream()
                        .filter(PublicApiTest::isPromised)
                        .toList();

        List<String> leaks = api.stream()
                .flatMap(type -> typesShownBy(type)
                        .filter(shown -> !shown.isPrimitive() && !isPromised(shown))
                        .map(shown -> type.getName() + " shows " + shown.getName()))
                .toList();

        assertEquals(List.of(), leaks);
        assertEquals(
                List.of(
                        "protocol.client",
                        "protocol.message",
                        "server",
                        "world",
                        "world.chunk",
                        "world.coordinates",
                        "world.entity",
                        "world.generation",
                        "world.tile"),
                api.stream()
                        .map(type -> type.getPackageName().replace("org.evertile.", ""))
                        .distinct()
                        .sorted()
                        .toList());
    }

    @Test
    void theExampleInTheManualPrintsWhatTheManualSaysAndEnds(@TempDir Path folder) throws Exception {
        String manual = Files.readString(Path.of("../docs/java.md"));
        Path source = Files.writeString(folder.resolve("Example.java"), block(manual, "java"));

        Process example = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
        try {
            assertEquals(0, example.waitFor(), Files.readString(folder.resolve("err"), UTF_8));
        } finally {
            example.destroyForcibly();
        }

        assertEquals(block(manual, "text").lines().toList(), Files.readAllLines(folder.resolve("out")));
    }

    private static boolean isPromised(JavaClass type) {
        String name = type.getName();
        return name.matches("javax?\\..*")
                || (name.startsWith("org.evertile.")
                        && !name.contains(".internal.")
                        && isVisible(type)
                        && type.getEnclosingClass()
                                .map(PublicApiTest::isPromised)
                                .orElse(true));
    }

    private static boolean isVisible(HasModifiers part) {
        var modifiers = part.getModifiers();
        return (modifiers.contains(PUBLIC) || modifiers.contains(PROTECTED)) && !modifiers.contains(SYNTHETIC);
    }

    private static Stream<JavaClass> typesShownBy(JavaClass type) {
        Stream<JavaClass> above = Stream.of(
                        type.getSuperclass().stream(), type.getInterfaces().stream(), type.getTypeParameters().stream())
                .<JavaType>flatMap(types -> types)
                .flatMap(each -> each.getAllInvolvedRawTypes().stream());
        return Stream.concat(
                above,
                type.getMembers().stream().filter(PublicApiTest::isVisible).flatMap(PublicApiTest::typesShownBy));
    }

    private static Stream<JavaClass> typesShownBy(JavaMember member) {
        List<JavaClass> thrown = member instanceof JavaCodeUnit code ? code.getExceptionTypes() : List.of();
        return Stream.concat(member.getAllInvolvedRawTypes().stream(), thrown.stream());
    }

    private static String block(String markdown, String language) {
        int start = markdown.indexOf('\n', markdown.indexOf("```" + language)) + 1;
        return markdown.substring(start, markdown.indexOf("```", start));
    }
}
