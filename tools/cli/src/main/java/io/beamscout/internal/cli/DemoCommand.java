package io.beamscout.internal.cli;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.demo.Pace;
import io.beamscout.internal.demo.Settling;
import io.beamscout.internal.demo.Shipped;
import io.beamscout.internal.evaluate.CloseUp;
import io.beamscout.internal.evaluate.Columns;
import io.beamscout.internal.evaluate.Comparison;
import io.beamscout.internal.evaluate.Conditions;
import io.beamscout.internal.evaluate.DriveTrace;
import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.Findings;
import io.beamscout.internal.evaluate.Lineup;
import io.beamscout.internal.evaluate.Measure;
import io.beamscout.internal.evaluate.Testbed;
import io.beamscout.internal.evaluate.Track;
import io.beamscout.internal.report.Report;
import io.beamscout.internal.simulate.Simulation;
import io.beamscout.internal.weights.ModelData;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description =
                "Track and search for unseen users of the simulated city with the shipped model, and write the report.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class DemoCommand implements Callable<Integer> {
    private static final int DRIVES = 20;
    private static final Track TRACK = new Track(Track.USUAL_PROBES, 0);
    private static final int USERS = 1500;
    private static final int USERS_FOR_EACH_IN_THE_CURVES = 3;

    /** A slower machine serves fewer users, so that the demo stays short. All of it takes several times as long. */
    private static final Duration TIME_FOR_THE_SLOWEST_SCHEME = Duration.ofSeconds(4);

    @Spec
    private CommandSpec command;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Default: beamscout-report.html.")
    private Path report = Path.of("beamscout-report.html");

    @Option(
            names = "--drives",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Moving users to track. Default: 20.")
    private int drives = DRIVES;

    @Option(
            names = "--users",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Standing users to search for. Default: 1500, or fewer on a slow machine.")
    private @Nullable Integer users;

    @Mixin
    private EngineOptions engineOptions;

    @Override
    public Integer call() throws IOException {
        Outputs.check(report);
        ModelData model = Shipped.model();
        Lineup lineup = Lineup.of(model, List.of());
        PrintWriter out = command.commandLine().getOut();
        out.println("Model:   " + Shipped.MODEL_NAME + ", " + model.beams() + " beams, trained on the simulated city");
        out.flush();
        try (BeamEngine engine = engineOptions.builder(model).open()) {
            out.println("Backend: " + engine.description());
            out.println("Threads: " + engineOptions.threads());
            out.flush();
            Study study = new Study(engine, lineup, command.commandLine().getErr());
            Simulation moving = Shipped.unseenDrives(drives).simulate();
            Testbed followed = new Testbed(moving.survey(), moving.truth()).under(Conditions.REAL);
            Simulation others = Shipped.loggedDrives(Math.ceilDiv(drives, 2)).simulate();
            Findings.Tracking tracking =
                    study.quickFollow(TRACK, followed, new Testbed(others.survey(), others.truth()));
            printTracking(tracking, Pace.ofTracking(engine, moving.survey(), new Settling()), out);
            Pace pace = Pace.measure(engine, lineup, Shipped.unseenUsers(USERS).survey(), new Settling());
            Simulation unseen =
                    Shipped.unseenUsers(users == null ? pace.usersIn(TIME_FOR_THE_SLOWEST_SCHEME, USERS) : users);
            Testbed testbed = new Testbed(unseen.survey(), unseen.truth());
            Comparison searches = study.compare(testbed);
            printSearches(searches.asked(), pace, out);
            new Report(
                            Shipped.MODEL_NAME,
                            "the simulated city",
                            engine.description(),
                            new Findings(searches, tracking, List.of()))
                    .with(DriveTrace.of(engine, TRACK, followed, DriveTrace.liveliest(followed)))
                    .with(study.quickCurves(
                            testbed.thinnedTo(Math.ceilDiv(testbed.users(), USERS_FOR_EACH_IN_THE_CURVES))))
                    .with(CloseUp.of(engine, lineup, testbed, 0))
                    .write(report);
        }
        out.println("Report:  " + report.toAbsolutePath());
        return 0;
    }

    private static void printTracking(Findings.Tracking tracking, Pace pace, PrintWriter out) {
        out.println();
        out.println("Drives:  " + tracking.extent() + ", unseen, with " + Conditions.REAL.description());
        print(tracking.comparison().asked(), Measure.SWITCHES, pace, out);
        out.println("Time is the median for one occasion, on this machine.");
        out.println();
        out.flush();
    }

    private static void printSearches(Evaluation searches, Pace pace, PrintWriter out) {
        out.println("Users:   " + searches.testbed().users() + " unseen, with " + Conditions.IDEAL.description());
        print(searches, Measure.ROUND_TRIPS, pace, out);
        out.println("Time is the median for one user's whole decision, on this machine.");
        out.println();
        out.flush();
    }

    private static void print(Evaluation evaluation, Measure cost, Pace pace, PrintWriter out) {
        out.println();
        new Columns(evaluation.results())
                .with(List.of(Measure.TOP1, Measure.LOSS, Measure.EXPECTED_LOSS, Measure.PROBES, cost))
                .with("time", "ms", result -> pace.cell(result.contender().name()))
                .lines()
                .forEach(out::println);
        out.println();
        evaluation.verdicts().forEach(out::println);
        evaluation.notes().forEach(out::println);
    }
}
