package org.evertile.server.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses EVERTILE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.evertile");

    @Test
    void importsPointOneWay() {
        forbid(
                "org.evertile.world..",
                "org.evertile.protocol..",
                "org.evertile.server..",
                "org.evertile.demo..",
                "io.netty..");
        forbid("org.evertile.protocol..", "org.evertile.server..", "org.evertile.demo..");
        forbid("org.evertile.demo..", "org.evertile.server..");
    }

    @Test
    void onlyTheCommandLineKnowsTheDemo() {
        noClasses()
                .that()
                .resideInAPackage("org.evertile.server..")
                .and()
                .resideOutsideOfPackage("..cli")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.evertile.demo..")
                .check(EVERTILE);
    }

    @Test
    void onlyTheClusterPackageKnowsPekko() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.cluster")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.pekko..", "scala..", "com.typesafe..")
                .check(EVERTILE);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.evertile.(**)").should().beFreeOfCycles().check(EVERTILE);
    }

    @Test
    void aRegionHasNoLockSocketClockOrUnseededRandomSource() {
        forbid("..internal.region", "java.util.concurrent..", "java.time..", "java.net..", "io.netty.channel..");
        noClasses()
                .that()
                .resideInAPackage("..internal.region")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Math.class, "random")
                .orShould()
                .callConstructor(Random.class)
                .orShould()
                .callConstructor(SplittableRandom.class)
                .check(EVERTILE);
    }

    @Test
    void noStaticFieldCanBeReassigned() {
        fields().that()
                .areStatic()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .beFinal()
                .check(EVERTILE);
    }

    private static void forbid(String from, String... to) {
        noClasses()
                .that()
                .resideInAPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(to)
                .check(EVERTILE);
    }
}
