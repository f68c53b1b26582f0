package org.evertile.server.internal.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.evertile.demo.internal.bots.BotsCommand;
import org.evertile.server.internal.log.Logs;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Secrets;
import org.evertile.server.internal.transport.PortException;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.internal.tiled.MapException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** {@code evertile}. Exit status: 0 done, 1 failed, 2 bad arguments or bad input. */
@Command(
        name = "evertile",
        description = "A game server for one endless, editable 2D tile world.",
        subcommands = {
            ServeCommand.class,
            BotsCommand.class,
            ConfigCommand.class,
            AccountCommand.class,
            RenderCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            CopyCommand.class,
            DissectorCommand.class
        },
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT)
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Netty otherwise takes a stack trace for one buffer in 128. The tests ask for its strictest level instead.
        System.getProperties().putIfAbsent("io.netty.leakDetection.level", "disabled");
        Logs.gatherLibraries();
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Main::badArguments)
                .setExecutionExceptionHandler(Main::failed);
    }

    private static int badArguments(ParameterException mistake, String[] args) {
        CommandLine command = mistake.getCommandLine();
        String name = command.getCommandSpec().qualifiedName();
        String cause = String.valueOf(mistake.getMessage()).replaceFirst("\\.$", "");
        command.getErr().println(Secrets.scrub(cause) + ". See \"" + name + " --help\".");
        return ExitCode.USAGE;
    }

    private static int failed(Exception failure, CommandLine command, ParseResult parsed) {
        boolean badInput = failure instanceof BadInputException
                || failure instanceof RefusedException
                || failure instanceof MapException;
        boolean expected = badInput || failure instanceof StoreException || failure instanceof PortException;
        String message = expected
                ? String.valueOf(failure.getMessage())
                : "Evertile has hit a bug. Please report it: " + failure;
        command.getErr().println(Secrets.scrub(message));
        return badInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"Evertile " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
