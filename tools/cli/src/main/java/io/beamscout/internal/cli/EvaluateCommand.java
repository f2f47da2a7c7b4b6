package io.beamscout.internal.cli;

import com.google.gson.JsonObject;
import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.engine.AdaptiveDefaults;
import io.beamscout.internal.evaluate.CloseUp;
import io.beamscout.internal.evaluate.Comparison;
import io.beamscout.internal.evaluate.Conditions;
import io.beamscout.internal.evaluate.DriveTrace;
import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.Findings;
import io.beamscout.internal.evaluate.Lineup;
import io.beamscout.internal.evaluate.LoggedDrives;
import io.beamscout.internal.evaluate.StoredRows;
import io.beamscout.internal.evaluate.Testbed;
import io.beamscout.internal.evaluate.Track;
import io.beamscout.internal.report.Report;
import io.beamscout.internal.simulate.Truth;
import io.beamscout.internal.simulate.TruthFile;
import io.beamscout.internal.survey.Measurements;
import io.beamscout.internal.survey.ReportLog;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Codebook;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import io.beamscout.internal.weights.Require;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "evaluate",
        description = "Score the schemes and their rivals on a survey or a report log that the model has not seen.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class EvaluateCommand implements Callable<Integer> {
    /** A log may have millions of reports, and its figures settle long before. */
    private static final int USUAL_REPORTS_OF_A_LOG = 20_000;

    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "MODEL.pb", description = "The model.")
    private Path modelFile;

    @Parameters(index = "1", paramLabel = "SURVEY", description = "The users. A SURVEY.truth beside it is used too.")
    private Path surveyFile;

    @Option(
            names = {"--schemes", "--scheme"},
            split = ",",
            paramLabel = "S",
            description = "Only these of two-stage, iterative, adaptive, adaptive-8 and track. The rivals always run.")
    private List<String> schemes = List.of();

    @Option(
            names = "--users",
            converter = Converters.Count.class,
            paramLabel = "N",
            description =
                    "At most so many users, evenly spaced; for track, occasions of whole drives. Default: all, and 20000 of a log.")
    private @Nullable Integer users;

    @Mixin
    private ConditionOptions conditionOptions;

    @Option(
            names = "--probes",
            converter = Converters.Count.class,
            paramLabel = "N",
            description =
                    "Track's probes an occasion, 4 by default, and the most that adaptive may spend, 8 by default.")
    private @Nullable Integer probes;

    @Option(
            names = "--hysteresis",
            paramLabel = "DB",
            description = "Track and its rivals change beam only for one that seems so much better. Default: 0.")
    private double hysteresisDb;

    @Option(
            names = "--stress",
            description =
                    "Also replay the drives weaker, backward, faster, slower, with lost reports, with jumps and with more hysteresis. --report does too.")
    private boolean stress;

    @Option(
            names = "--tune-on",
            paramLabel = "DRIVES",
            description =
                    "A plain survey of other drives, to set the tracker's rivals on. Default: those that the model stores.")
    private @Nullable Path tuningFile;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Also write a page with maps and curves.")
    private @Nullable Path report;

    @Option(names = "--user", paramLabel = "ROW", description = "The user in the report's heat maps, from 0.")
    private int user;

    @Option(
            names = "--drive",
            paramLabel = "N",
            description = "The drive in the report's picture, from 0. Default: the one with the most best beams.")
    private @Nullable Integer drive;

    @Option(
            names = "--curve-users",
            converter = Converters.Count.class,
            paramLabel = "N",
            description = "Users for the report's curves of loss, each as dear as 8 in the table. Default: 500.")
    private int curveUsers = 500;

    @Mixin
    private AdaptiveOptions adaptiveOptions;

    @Mixin
    private SurveyOptions surveyOptions;

    @Mixin
    private EngineOptions engineOptions;

    @Override
    public Integer call() throws IOException {
        checkFlags();
        ModelData model = ModelFile.read(modelFile);
        Lineup lineup = lineup(model);
        Measurements input = surveyOptions.anyForModel(surveyFile, model);
        Testbed all = testbed(input, model);
        Track track = track(lineup, all);
        checkChoices(lineup, track, all);
        Testbed tuneOn = tuningFile == null ? null : tuningDrives(tuningFile, model);
        int most = Objects.requireNonNullElse(users, Integer.MAX_VALUE);
        Testbed searched = all.thinnedTo(most);
        if (all.conditions().located()) {
            warnOfUsersOffTheMap(searched.survey(), model);
        }
        try (BeamEngine engine = engineOptions.open(model, lineup.dearest(), Evaluation.BATCH, all.shiftDb())) {
            Study study = new Study(engine, lineup, command.commandLine().getErr());
            Findings findings = new Findings(
                    lineup.entries().isEmpty() ? null : study.compare(searched),
                    track == null ? null : study.follow(track, all.drivesUpTo(most), tuneOn, stress || report != null),
                    warnings(input, all, model));
            print(findings, engine);
            if (report != null) {
                draw(findings, study, track, all).write(report);
                command.commandLine().getErr().println("Wrote " + report + ".");
            }
        }
        return 0;
    }

    private void checkFlags() throws IOException {
        conditionOptions.check();
        if (report != null) {
            Outputs.check(report, modelFile, TruthFile.beside(surveyFile));
            surveyOptions.checkOutput(report, surveyFile);
            if (tuningFile != null) {
                Outputs.check(report, tuningFile, TruthFile.beside(tuningFile));
            }
        } else {
            refuse("needs --report", "--user", "--drive", "--curve-users");
        }
    }

    /** A flag that would do nothing is more likely a mistake than a wish. */
    private void refuse(String reason, String... flags) {
        for (String flag : flags) {
            if (isGiven(flag)) {
                throw new ParameterException(command.commandLine(), flag + " " + reason);
            }
        }
    }

    private boolean isGiven(String flag) {
        return command.commandLine().getParseResult().hasMatchedOption(flag);
    }

    private Lineup lineup(ModelData model) {
        Lineup lineup = Lineup.of(
                model, schemes, adaptiveOptions.toleranceDb(), adaptiveProbes(), adaptiveOptions.probesPerRound());
        if (adaptiveOptions.areGiven() && lineup.find(Lineup.ADAPTIVE).isEmpty()) {
            throw new ParameterException(
                    command.commandLine(),
                    "--tolerance and --probes-per-round set the adaptive scheme, but "
                            + (model.hasSurvey() ? "--schemes leaves it out" : "the model has no stored survey"));
        }
        return lineup;
    }

    private int adaptiveProbes() {
        return Objects.requireNonNullElse(probes, AdaptiveDefaults.PROBES);
    }

    private Testbed testbed(Measurements input, ModelData model) throws IOException {
        Conditions conditions = conditionOptions.conditions(input instanceof ReportLog);
        return switch (input) {
            case Survey survey -> new Testbed(survey, truth(surveyFile, survey, model)).under(conditions);
            case ReportLog log ->
                new LoggedDrives(log, conditions).upTo(Objects.requireNonNullElse(users, USUAL_REPORTS_OF_A_LOG));
        };
    }

    private Testbed tuningDrives(Path file, ModelData model) throws IOException {
        Survey survey = surveyOptions.plainForModel(file, model);
        Testbed drives = new Testbed(survey, truth(file, survey, model));
        if (!drives.hasDrives()) {
            throw new IOException(file + " has no drives to tune on: it needs a column named group or time");
        }
        return drives;
    }

    /** Unless it is asked for, the tracker runs only where there are drives. */
    private @Nullable Track track(Lineup lineup, Testbed all) {
        boolean isWanted = !schemes.isEmpty()
                || all.hasDrives()
                || isGiven("--hysteresis")
                || stress
                || drive != null
                || tuningFile != null;
        if (!lineup.tracks() || !isWanted) {
            return null;
        }
        all.requireDrives();
        return new Track(Objects.requireNonNullElse(probes, Track.USUAL_PROBES), hysteresisDb);
    }

    private void checkChoices(Lineup lineup, @Nullable Track track, Testbed all) {
        if (track == null) {
            refuse("is for track, which is left out", "--hysteresis", "--stress", "--drive", "--tune-on");
            if (lineup.find(Lineup.ADAPTIVE).isEmpty()) {
                refuse("is for adaptive and track, which are left out", "--probes");
            }
        } else if (drive != null) {
            DriveTrace.check(all, drive);
        }
        if (lineup.entries().isEmpty() || all.isLog()) {
            refuse("is for searches on whole sweeps", "--user", "--curve-users");
        }
        Require.within("--user", user, 0, all.users() - 1);
        conditionOptions.checkRound(Conditions.REAL, Math.min(adaptiveOptions.probesPerRound(), adaptiveProbes()));
    }

    private List<String> warnings(Measurements input, Testbed all, ModelData model) {
        List<String> warnings =
                new ArrayList<>(StoredRows.find(model.survey(), all).warning(all.users()));
        if (input instanceof ReportLog log && users == null && all.users() < log.reports()) {
            warnings.add("Only " + all.users() + " of the log's " + log.reports()
                    + " reports are scored: --users N takes more.");
        }
        return warnings;
    }

    private Report draw(Findings findings, Study study, @Nullable Track track, Testbed all) throws IOException {
        BeamEngine engine = study.engine();
        Report page = new Report(
                String.valueOf(modelFile.getFileName()),
                String.valueOf(surveyFile.getFileName()),
                engine.description(),
                findings);
        Comparison searches = findings.searches();
        if (searches != null && !all.isLog()) {
            page.with(study.curves(searches.asked().testbed().thinnedTo(curveUsers)));
            page.with(CloseUp.of(engine, study.lineup(), all, user));
        }
        if (track != null) {
            page.with(DriveTrace.of(engine, track, all, drive == null ? DriveTrace.liveliest(all) : drive));
        }
        return page;
    }

    /** A survey is whole without its truth, so a stale one is no reason to stop. */
    private @Nullable Truth truth(Path source, Survey survey, ModelData model) throws IOException {
        Path file = TruthFile.beside(source);
        if (!Files.isRegularFile(file)) {
            return null;
        }
        Truth truth;
        try {
            truth = TruthFile.read(file, survey);
        } catch (IOException e) {
            warn(e.getMessage() + ". Scoring against the survey.");
            return null;
        }
        if (!truth.array().equals(model.shape().array())) {
            throw new IOException(source + " was simulated for a " + truth.array() + " array, but the model is for "
                    + model.shape().array());
        }
        return truth;
    }

    private void warnOfUsersOffTheMap(Survey survey, ModelData model) {
        Codebook codebook = model.codebook();
        long offMap = codebook == null
                ? 0
                : IntStream.range(0, survey.rows())
                        .filter(row ->
                                survey.isLocated(row) && !codebook.grid().contains(survey.x()[row], survey.y()[row]))
                        .count();
        if (offMap > 0) {
            warn(offMap + " of " + survey.rows()
                    + " users are off the model's map, and are served from its nearest cell.");
        }
    }

    private void warn(String warning) {
        command.commandLine().getErr().println("warning: " + warning);
    }

    private void print(Findings findings, BeamEngine engine) {
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            JsonObject object = findings.toJson();
            object.addProperty("backend", engine.backend());
            out.println(object);
        } else {
            findings.print(engine.description(), out);
        }
        out.flush();
    }
}
