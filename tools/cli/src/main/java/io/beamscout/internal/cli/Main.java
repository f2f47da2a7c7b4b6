package io.beamscout.internal.cli;

import io.beamscout.internal.kernels.BackendException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.ServiceLoader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The command line's entry, and the one place where a failure becomes a sentence and an exit code.
 * A command throws {@link IOException} or {@link IllegalArgumentException} for bad input, and {@link
 * ParameterException} for bad usage.
 */
@Command(
        name = "beamscout",
        description = "Chooses which millimetre-wave beams to probe and which to transmit on. Beams count from 0.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            DemoCommand.class,
            SampleCommand.class,
            SimulateCommand.class,
            LogCommand.class,
            TrainCommand.class,
            PredictCommand.class,
            RunCommand.class,
            EvaluateCommand.class,
            DevicesCommand.class,
            InspectCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            CodebookCommand.class,
            MarginCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main {
    static final int BAD_INPUT = 1;
    static final int BAD_USAGE = 2;

    @Option(names = "--stack-trace", scope = ScopeType.INHERIT, description = "Print a failure's stack trace.")
    private boolean stackTrace;

    private Main() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.exit(run(commandLine(), args));
    }

    /** Returns the parser with every command, for {@link #run}. */
    public static CommandLine commandLine() {
        CommandLine commandLine = new CommandLine(new Main());
        ServiceLoader.load(AddedCommand.class).forEach(commandLine::addSubcommand);
        if (!commandLine.getSubcommands().containsKey(MissingBench.NAME)) {
            commandLine.addSubcommand(new MissingBench());
        }
        // The writer that picocli would make hides a failure to print.
        return commandLine
                .setOut(new PrintWriter(System.out, true, System.out.charset()))
                .registerConverter(Path.class, new PathArgument())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
    }

    /** Runs one command and returns its exit code. */
    public static int run(CommandLine commandLine, String... args) {
        Main main = commandLine.getCommand();
        commandLine.setParameterExceptionHandler((e, unused) -> badUsage(e));
        commandLine.setExecutionExceptionHandler((e, command, unused) -> main.failed(e, command.getErr()));
        try {
            int exit = commandLine.execute(args);
            if (exit == 0) {
                Outputs.checkPrinted(commandLine.getOut());
            }
            return exit;
        } catch (IOException | OutOfMemoryError | LinkageError e) {
            return main.failed(e, commandLine.getErr());
        } finally {
            commandLine.getOut().flush();
            commandLine.getErr().flush();
        }
    }

    private static int badUsage(ParameterException e) {
        PrintWriter err = e.getCommandLine().getErr();
        err.println("beamscout: " + e.getMessage());
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_USAGE;
    }

    private int failed(Throwable failure, PrintWriter err) {
        err.println("beamscout: " + sentence(failure));
        if (stackTrace) {
            failure.printStackTrace(err);
        }
        return BAD_INPUT;
    }

    private static String sentence(Throwable failure) {
        if (failure instanceof UncheckedIOException && failure.getCause() instanceof IOException cause) {
            return sentence(cause);
        }
        if (failure instanceof NoSuchFileException e) {
            return "There is no file " + e.getFile();
        }
        if (failure instanceof AccessDeniedException e) {
            return "There is no permission to use " + e.getFile();
        }
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory: give it more, as in BEAMSCOUT_OPTS=-Xmx8g";
        }
        boolean expected = failure instanceof IOException
                || failure instanceof IllegalArgumentException
                || failure instanceof BackendException;
        String message = failure.getMessage();
        return expected && message != null ? message : "Unexpected " + failure + " (--stack-trace shows where)";
    }

    /** Takes the version from the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"beamscout " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
