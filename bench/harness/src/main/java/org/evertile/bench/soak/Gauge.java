package org.evertile.bench.soak;

/** What must stay flat, and by how much each may rise and still count as flat. */
enum Gauge {
    /** In a full run, this is some 200 bytes for each visit between the two thirds that are compared. */
    HEAP("Heap after collection (MB)", 2),
    /** Netty takes direct memory some megabytes at a time. */
    DIRECT("Direct memory (MB)", 8),
    /** Compiled code and the allocator's arenas go on growing for a long while. */
    RESIDENT("Resident (MB)", 32),
    /** The number of visitors who happen to be there varies by this much. */
    FILES("Open files", 20);

    private static final double MEGABYTE = 1 << 20;

    final String title;
    final double allowedRise;

    Gauge(String title, double allowedRise) {
        this.title = title;
        this.allowedRise = allowedRise;
    }

    double of(Sample sample) {
        return switch (this) {
            case HEAP -> sample.heapBytes() / MEGABYTE;
            case DIRECT -> sample.directBytes() / MEGABYTE;
            case RESIDENT -> sample.residentBytes() / MEGABYTE;
            case FILES -> (double) sample.openFiles();
        };
    }
}
