package org.evertile.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.netty.buffer.ByteBufAllocator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;

class LeakCheckTest {
    @Test
    void aClassThatLosesABufferFailsAndTheNextOneIsNotBlamed() {
        List<Throwable> failures = failuresOf(Leaky.class);

        assertEquals(1, failures.size());
        assertTrue(failures.get(0).getMessage().contains("Leaky.forgetsToRelease"), failures::toString);
        assertEquals(List.of(), failuresOf(Tidy.class));
    }

    private static List<Throwable> failuresOf(Class<?> tests) {
        return EngineTestKit.engine("junit-jupiter")
                .configurationParameter("junit.jupiter.extensions.autodetection.enabled", "true")
                .selectors(selectClass(tests))
                .execute()
                .allEvents()
                .failed()
                .stream()
                .flatMap(event -> event.getRequiredPayload(TestExecutionResult.class).getThrowable().stream())
                .toList();
    }

    static class Leaky {
        @Test
        void forgetsToRelease() {
            assertEquals(1, ByteBufAllocator.DEFAULT.directBuffer(8).refCnt());
        }
    }

    static class Tidy {
        @Test
        void releases() {
            assertTrue(ByteBufAllocator.DEFAULT.directBuffer(8).release());
        }
    }
}
