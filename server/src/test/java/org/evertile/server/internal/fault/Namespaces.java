package org.evertile.server.internal.fault;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Hosts that are network namespaces, each with a cable to each of three bridges. The bridges lie in this process's own
 * namespace, which must be a new one, so the machine's network is neither changed nor reached. All of it goes with the
 * processes that are in it.
 */
final class Namespaces implements Hosts, AutoCloseable {
    /** What to put before the command of the process that will make these. */
    static final List<String> IN_A_NEW_ONE = List.of("unshare", "--net");

    private final List<Process> keepers = new ArrayList<>();

    Namespaces(int count) throws IOException {
        ip(HUB, "link set dev lo up");
        for (Network network : Network.values()) {
            ip(HUB, "link add name %s type bridge".formatted(network));
            bringUp(HUB, network);
        }
        for (int host = 0; host < count; host++) {
            keepers.add(keepNewNamespace());
            ip(host, "link set dev lo up");
            for (Network network : Network.values()) {
                ip(
                        HUB,
                        "link add name %s up type veth peer name %s netns %s"
                                .formatted(
                                        cable(host, network),
                                        network,
                                        keepers.get(host).pid()));
                setPlugged(host, network, true);
                bringUp(host, network);
            }
        }
    }

    static void skipUnlessPossible() {
        try {
            Command.run(
                    "unshare",
                    "--net",
                    "sh",
                    "-c",
                    "ip link add name br0 type bridge && ip link add type veth && command -v nsenter");
        } catch (IOException e) {
            abort("A partition needs network namespaces, and so Linux, root and iproute2: " + e.getMessage());
        }
    }

    @Override
    public List<String> wrapper(int host) {
        return host == HUB
                ? List.of()
                : List.of("nsenter", "--net", "--target=" + keepers.get(host).pid());
    }

    @Override
    public String address(int host, Network network) {
        return "10.0.%s.%s".formatted(List.of(Network.values()).indexOf(network), host + 1);
    }

    @Override
    public void setPlugged(int host, Network network, boolean plugged) throws IOException {
        ip(HUB, "link set dev " + cable(host, network) + (plugged ? " master " + network : " nomaster"));
    }

    @Override
    public void close() {
        keepers.forEach(Process::destroyForcibly);
    }

    private void bringUp(int host, Network network) throws IOException {
        ip(host, "address add %s/24 dev %s".formatted(address(host, network), network));
        ip(host, "link set dev %s up".formatted(network));
    }

    private void ip(int host, String arguments) throws IOException {
        var command = new ArrayList<>(wrapper(host));
        command.addAll(List.of(("ip " + arguments).split(" ", -1)));
        Command.run(command.toArray(String[]::new));
    }

    private static String cable(int host, Network network) {
        return network + "-" + host;
    }

    /** It waits for input, and so ends with this process. */
    private static Process keepNewNamespace() throws IOException {
        Process keeper = new ProcessBuilder("unshare", "--net", "sh", "-c", "echo; exec cat").start();
        assertEquals('\n', keeper.getInputStream().read(), "No namespace was made.");
        return keeper;
    }
}
