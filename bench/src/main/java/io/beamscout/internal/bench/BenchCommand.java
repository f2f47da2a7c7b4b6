package io.beamscout.internal.bench;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.bugreport.BugReport;
import io.beamscout.internal.cli.AddedCommand;
import io.beamscout.internal.cli.Converters;
import io.beamscout.internal.cli.Outputs;
import io.beamscout.internal.demo.Settling;
import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.BackendProvider;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "bench", description = "Time the shipped model with JMH, beside ONNX Runtime.", sortOptions = false)
public final class BenchCommand implements AddedCommand {
    /** Timed only when they are asked for. */
    private static final Set<String> YARDSTICKS = Set.of("reference", "scalar");

    static final Gson JSON = new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .create();

    private static final int SOAK_DECISIONS = 1_000_000;
    private static final int SWAPS = 100;

    /** Longer than any paced run's period. */
    private static final Duration SPIN_WAIT = Duration.ofSeconds(1);

    @Spec
    private CommandSpec command;

    @Option(names = "--quick", description = "Take under 50 seconds, on one backend.")
    private boolean quick;

    @Option(
            names = "--backend",
            paramLabel = "B",
            converter = Converters.BackendName.class,
            description = "Only this one. Default: cpu, and without --quick every GPU backend that runs here too.")
    private @Nullable String backend;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "For us and the peer. Default: 1.")
    private int threads = 1;

    @Option(names = "--spin", description = "In the paced runs, let idle workers spin and not park.")
    private boolean spin;

    @Option(
            names = "--swap",
            description = "Only time two-stage decisions while another thread swaps the model 100 times.")
    private boolean swap;

    @Option(
            names = "--agreement",
            description = "Time nothing: count the users whom the shortlist gives the probes of every candidate.")
    private boolean agreement;

    @Option(
            names = "--soak",
            description = "Time nothing: make a million two-stage decisions and show the memory in use.")
    private boolean soak;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Check and time every backend that runs here, into one file to attach to a bug report.")
    private @Nullable Path report;

    @Option(names = "--json", description = "Print one JSON value.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        if (Stream.of(soak, swap, agreement).filter(given -> given).count() > 1) {
            throw new ParameterException(command.commandLine(), "Give only one of --soak, --swap and --agreement");
        }
        if (report != null) {
            return report(report) ? 0 : 1;
        }
        if (soak) {
            soak();
        } else if (swap) {
            swap();
        } else if (agreement) {
            agreement();
        } else {
            compare();
        }
        return 0;
    }

    private boolean report(Path file) throws IOException {
        if (soak || swap || agreement || json) {
            throw new ParameterException(
                    command.commandLine(), "--report does not go with --soak, --swap, --agreement or --json");
        }
        Outputs.check(file);
        List<String> flags = new ArrayList<>(List.of("--threads=" + threads));
        if (quick) {
            flags.add("--quick");
        }
        if (spin) {
            flags.add("--spin");
        }
        PrintWriter err = command.commandLine().getErr();
        boolean allOk = BugReport.write(
                file, this::backends, flags, line -> err.printf("%s%n", line).flush());
        command.commandLine().getOut().println("Wrote " + file + (allOk ? "." : ". Some steps FAILED."));
        return allOk;
    }

    private void compare() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        Comparison comparison = new Comparison(
                Workload.shipped(),
                threads,
                spin ? SPIN_WAIT : Duration.ZERO,
                quick ? Effort.QUICK : Effort.FULL,
                work -> err.printf("Timing %s%n", work).flush());
        List<Results> all = new ArrayList<>();
        for (String name : backends()) {
            all.add(comparison.measure(name, new Settling()));
            if (!json) {
                Tables.print(all.getLast(), command.commandLine().getOut());
            }
        }
        if (json) {
            printJson(all.getFirst().withOthers(all.subList(1, all.size())));
        }
    }

    private void swap() throws IOException {
        Workload workload = Workload.shipped();
        try (BeamEngine engine =
                workload.engine(false, namedOrDefault(), threads).open()) {
            new Settling().await(engine, List.of(Scheme.twoStage()), workload.users());
            Scheduler scheduler = new Scheduler(engine, Scheme.twoStage(), workload.users(), 1);
            Stopwatch.shortestNanos(scheduler::decide, 1, Duration.ofSeconds(2)); // until the scheduler is compiled too
            SwapRun run = SwapRun.of(engine, scheduler::decide, quick ? SWAPS / 10 : SWAPS);
            if (json) {
                printJson(run);
            } else {
                Tables.print(run, command.commandLine().getOut());
            }
        }
    }

    private void agreement() throws IOException {
        Workload workload = Workload.shipped();
        int users = (quick ? Effort.QUICK : Effort.FULL).checkedUsers();
        try (BeamEngine engine =
                workload.engine(false, namedOrDefault(), threads).open()) {
            Agreement found = Agreement.between(
                    Agreement.decisions(engine, Row.ITERATIVE_SHORTLIST.scheme, workload.users(), users),
                    Agreement.decisions(engine, Row.ITERATIVE.scheme, workload.users(), users));
            if (json) {
                printJson(found);
            } else {
                command.commandLine()
                        .getOut()
                        .println("The shortlist gives " + found.sameDecision() + " of " + users
                                + " users the same probes and beam as scoring every candidate.");
            }
        }
    }

    private void soak() throws IOException {
        Workload workload = Workload.shipped();
        try (BeamEngine engine =
                workload.engine(false, namedOrDefault(), threads).open()) {
            Scheduler scheduler = new Scheduler(engine, Scheme.twoStage(), workload.users(), 1);
            List<Soak.Reading> readings = Soak.run(scheduler::decide, SOAK_DECISIONS);
            if (json) {
                printJson(readings);
                return;
            }
            PrintWriter out = command.commandLine().getOut();
            out.println("decisions   heap KB  resident KB");
            readings.forEach(reading -> out.printf(
                    "%9d %9d %12s%n",
                    reading.decisions(), reading.heapKb(), Objects.toString(reading.residentKb(), "-")));
        }
    }

    private List<String> backends() {
        if (backend != null || (quick && report == null)) {
            return List.of(namedOrDefault());
        }
        return Backends.all().stream()
                .filter(provider -> !YARDSTICKS.contains(provider.name()) && runsHere(provider))
                .map(BackendProvider::name)
                .toList();
    }

    private String namedOrDefault() {
        return Objects.requireNonNullElse(backend, Backends.DEFAULT);
    }

    private boolean runsHere(BackendProvider provider) {
        try {
            return !provider.device().isEmpty();
        } catch (BackendException e) {
            command.commandLine().getErr().println("Leaving out " + provider.name() + ": " + e.getMessage());
            return false;
        }
    }

    private void printJson(Object value) {
        command.commandLine().getOut().println(JSON.toJson(value));
    }
}
