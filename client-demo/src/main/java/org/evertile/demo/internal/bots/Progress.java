package org.evertile.demo.internal.bots;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how a long step is going: as a bar on a terminal, and as a plain line every few seconds anywhere else. */
final class Progress {
    private static final int BAR_MILLIS = 250;
    private static final int LINE_MILLIS = 5000;

    private final PrintWriter err;
    private final boolean terminal;

    Progress(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    Step begin(String title, long total) {
        return new Step(title, total);
    }

    final class Step implements AutoCloseable {
        private final String title;
        private final long total;
        private final @Nullable ProgressBar bar;
        private long shownNanos = System.nanoTime();

        private Step(String title, long total) {
            this.title = title;
            this.total = total;
            this.bar = terminal
                    ? new ProgressBarBuilder()
                            .setTaskName(title)
                            .setInitialMax(total)
                            .setStyle(ProgressBarStyle.ASCII)
                            .setUpdateIntervalMillis(BAR_MILLIS)
                            .hideEta()
                            .build()
                    : null;
        }

        void update(long done, Supplier<String> detail) {
            long sinceShown = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - shownNanos);
            if (bar != null && (sinceShown >= BAR_MILLIS || done == total)) {
                bar.stepTo(done).setExtraMessage(detail.get());
                shownNanos = System.nanoTime();
            } else if (sinceShown >= LINE_MILLIS) {
                err.println(title + " " + done + "/" + total + ": " + detail.get());
                shownNanos = System.nanoTime();
            }
        }

        @Override
        public void close() {
            if (bar != null) {
                bar.close();
            }
        }
    }
}
