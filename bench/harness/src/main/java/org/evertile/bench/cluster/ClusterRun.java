package org.evertile.bench.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.evertile.bench.figure.Repeats;

/**
 * The raw figures of one trial. CPU and bytes are per player-second, over all the nodes.
 *
 * @param bytesBetweenNodes mail in both directions, before TLS
 * @param regions how many each node had; empty for a lone server
 * @param bots the bots' own report
 */
public record ClusterRun(Repeats cpuMicros, double bytesBetweenNodes, List<Integer> regions, JsonNode bots) {}
