package org.evertile.bench.soak;

/** What the server held at one moment. */
record Sample(double players, long heapBytes, double directBytes, long residentBytes, long openFiles) {}
