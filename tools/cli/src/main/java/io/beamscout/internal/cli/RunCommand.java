package io.beamscout.internal.cli;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.evaluate.Conditions;
import io.beamscout.internal.evaluate.Decision;
import io.beamscout.internal.evaluate.Lineup;
import io.beamscout.internal.evaluate.LoggedDrives;
import io.beamscout.internal.evaluate.Replay;
import io.beamscout.internal.evaluate.Strategy;
import io.beamscout.internal.evaluate.Testbed;
import io.beamscout.internal.evaluate.Track;
import io.beamscout.internal.survey.Measurements;
import io.beamscout.internal.survey.ReportLog;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Replay a survey or a report log through one scheme, and print each user's probes and beam.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "MODEL.pb", description = "The model.")
    private Path modelFile;

    @Parameters(
            index = "1",
            paramLabel = "SURVEY",
            description = "The users' sweeps: CSV, .npy, .npz, .mat or a DeepSense index. Or a report log.")
    private Path surveyFile;

    @Mixin
    private SchemeOptions schemeOptions;

    @Mixin
    private ConditionOptions conditionOptions;

    @Option(names = "--json", description = "Print a JSON object on a line for each user.")
    private boolean json;

    @Mixin
    private SurveyOptions surveyOptions;

    @Mixin
    private EngineOptions engineOptions;

    private int offMap;

    /** Decides for a testbed's rows, and hands each decision on in their order. */
    private interface Runner {
        void run(Testbed testbed, Sink sink) throws IOException;
    }

    private interface Sink {
        void accept(int row, Decision decision) throws IOException;
    }

    @Override
    public Integer call() throws IOException {
        conditionOptions.check();
        Track track = schemeOptions.tracks() ? schemeOptions.track() : null;
        // A tracker gives the backend no more work than an adaptive search.
        Scheme scheme = track == null ? schemeOptions.scheme() : Scheme.adaptive();
        ModelData model = ModelFile.read(modelFile);
        Lineup.check(model, schemeOptions.name());
        Measurements input = surveyOptions.anyForModel(surveyFile, model);
        Conditions conditions = conditionOptions.conditions(input instanceof ReportLog);
        conditionOptions.checkRound(conditions, schemeOptions.largestRound());
        Testbed first = switch (input) {
            case Survey survey -> new Testbed(survey, null).under(conditions);
            case ReportLog log -> new LoggedDrives(log, conditions).drive(0);
        };
        if (track != null) {
            first.requireDrives();
        }
        explain(first, model, scheme);
        try (BeamEngine engine = engineOptions.open(model, scheme, 1, first.shiftDb())) {
            Runner runner = track == null ? searching(engine.newSearch(scheme)) : tracking(engine, track);
            PrintWriter out = command.commandLine().getOut();
            RunLines lines = new RunLines(out, json, track == null ? "user" : "row");
            if (!json) {
                out.println((track == null ? scheme : track) + " on backend " + engine.description()
                        + (conditions.isIdeal() ? "" : ", with " + conditions.description())
                        + (track == null ? ". Users" : ". Rows") + " and beams count from 0.");
            }
            int rows = input instanceof ReportLog log
                    ? replay(log, conditions, runner, lines)
                    : replay(first, runner, lines);
            if (offMap > 0) {
                say("warning: " + offMap + " of " + rows
                        + " users are off the model's map, and were served from its nearest cell.");
            }
        }
        return 0;
    }

    private void explain(Testbed testbed, ModelData model, Scheme scheme) {
        if (!model.hasCodebook() && scheme.name().equals(Scheme.twoStage().name())) {
            say("The model has no codebook, so the first stage is worked out at each user's position.");
        }
        if (testbed.isLog()) {
            say("A probe is heard only if the log lists its beam, so the scheme knows less than it would in service.");
        }
        testbed.shiftNote().forEach(this::say);
    }

    private Runner searching(BeamSearch search) {
        return (testbed, sink) -> {
            for (int row = 0; row < testbed.users(); row++) {
                sink.accept(row, Replay.alone(search, testbed, row));
                offMap += search.isOffMap() ? 1 : 0;
            }
        };
    }

    private static Runner tracking(BeamEngine engine, Track track) {
        Strategy replay = track.strategy(engine);
        return (testbed, sink) -> {
            List<Decision> decisions = replay.decide(testbed);
            for (int row = 0; row < decisions.size(); row++) {
                sink.accept(row, decisions.get(row));
            }
        };
    }

    /** Returns the number of rows. */
    private static int replay(Testbed testbed, Runner runner, RunLines lines) throws IOException {
        Survey survey = testbed.survey();
        runner.run(testbed, (row, decision) -> {
            lines.printOutages(survey.droppedBefore(row));
            lines.print(decision);
        });
        lines.printOutages(survey.droppedBefore(survey.rows()));
        return survey.rows();
    }

    /** A log's users are interleaved, so its lines wait until all are decided. Returns the number of reports. */
    private static int replay(ReportLog log, Conditions conditions, Runner runner, RunLines lines) throws IOException {
        LoggedDrives drives = new LoggedDrives(log, conditions);
        Decision[] decisions = new Decision[log.reports()];
        for (int drive = 0; drive < log.drives(); drive++) {
            int start = log.driveStart(drive);
            runner.run(drives.drive(drive), (row, decision) -> decisions[start + row] = decision.unranked());
        }
        long[] byFileRow = IntStream.range(0, log.reports())
                .mapToLong(report -> (long) log.fileRow(report) << Integer.SIZE | report)
                .sorted()
                .toArray();
        for (long key : byFileRow) {
            lines.print(decisions[(int) key], log.fileRow((int) key));
        }
        return log.reports();
    }

    private void say(String sentence) {
        command.commandLine().getErr().println(sentence);
    }
}
