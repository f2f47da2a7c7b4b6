package io.beamscout.internal.cli;

import com.google.gson.JsonObject;
import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.evaluate.CloseUp;
import io.beamscout.internal.evaluate.Columns;
import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.Lineup;
import io.beamscout.internal.evaluate.LossCurves;
import io.beamscout.internal.evaluate.Testbed;
import io.beamscout.internal.report.Report;
import io.beamscout.internal.simulate.Truth;
import io.beamscout.internal.simulate.TruthFile;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Codebook;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import io.beamscout.internal.weights.Require;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        description = "Score the schemes and their rivals on a survey that the model has not seen.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class EvaluateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "MODEL.pb", description = "The model.")
    private Path modelFile;

    @Parameters(index = "1", paramLabel = "SURVEY", description = "The users. A SURVEY.truth beside it is used too.")
    private Path surveyFile;

    @Option(
            names = "--schemes",
            split = ",",
            paramLabel = "S",
            description = "Only these schemes; iterative takes nearly all of the time. The rivals always run.")
    private List<String> schemes = List.of();

    @Option(
            names = "--users",
            converter = Converters.Count.class,
            paramLabel = "N",
            description = "At most so many users, evenly spaced. Default: all.")
    private int users = Integer.MAX_VALUE;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Also write a page with maps and curves.")
    private @Nullable Path report;

    @Option(names = "--user", paramLabel = "ROW", description = "The user in the report's heat maps, from 0.")
    private int user;

    @Option(
            names = "--curve-users",
            converter = Converters.Count.class,
            paramLabel = "N",
            description = "Users for the report's curves of loss, each as dear as 8 in the table. Default: 100.")
    private int curveUsers = 100;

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
        Survey survey = surveyOptions.forModel(surveyFile, model);
        Require.within("--user", user, 0, survey.rows() - 1);
        Testbed all = new Testbed(survey, truth(survey, model));
        Testbed testbed = all.thinnedTo(users);
        warnOfUsersOffTheMap(testbed.survey(), model);
        try (BeamEngine engine = engineOptions.open(model, lineup.dearest(), Evaluation.BATCH)) {
            Study study = new Study(engine, lineup, command.commandLine().getErr());
            Evaluation evaluation = study.evaluate(testbed);
            print(evaluation, engine);
            if (report != null) {
                LossCurves curves = study.curves(testbed.thinnedTo(curveUsers));
                new Report(
                                String.valueOf(modelFile.getFileName()),
                                String.valueOf(surveyFile.getFileName()),
                                engine.description(),
                                evaluation,
                                curves,
                                CloseUp.of(engine, lineup, all, user))
                        .write(report);
                command.commandLine().getErr().println("Wrote " + report + ".");
            }
        }
        return 0;
    }

    private void checkFlags() throws IOException {
        if (report != null) {
            Outputs.check(report, modelFile, TruthFile.beside(surveyFile));
            surveyOptions.checkOutput(report, surveyFile);
            return;
        }
        for (String flag : List.of("--user", "--curve-users")) {
            if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new ParameterException(command.commandLine(), flag + " needs --report");
            }
        }
    }

    private Lineup lineup(ModelData model) {
        Lineup lineup = Lineup.of(model, schemes, adaptiveOptions.toleranceDb(), adaptiveOptions.probesPerRound());
        if (adaptiveOptions.areGiven() && lineup.find(Lineup.ADAPTIVE).isEmpty()) {
            throw new ParameterException(
                    command.commandLine(),
                    "--tolerance and --probes-per-round set the adaptive scheme, but "
                            + (model.hasSurvey() ? "--schemes leaves it out" : "the model has no stored survey"));
        }
        return lineup;
    }

    /** A survey is whole without its truth, so a stale one is no reason to stop. */
    private @Nullable Truth truth(Survey survey, ModelData model) throws IOException {
        Path file = TruthFile.beside(surveyFile);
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
            throw new IOException(surveyFile + " was simulated for a " + truth.array() + " array, but the model is for "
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

    private void print(Evaluation evaluation, BeamEngine engine) {
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            JsonObject object = evaluation.toJson();
            object.addProperty("backend", engine.backend());
            out.println(object);
        } else {
            out.println(evaluation.testbed().users() + " users on backend " + engine.description());
            // Two tables, as one is too wide for a terminal.
            for (boolean choice : new boolean[] {true, false}) {
                out.println();
                new Columns(evaluation.results())
                        .with(evaluation.measures().stream()
                                .filter(measure -> measure.judgesTheChoice() == choice)
                                .toList())
                        .lines()
                        .forEach(out::println);
            }
            out.println();
            evaluation.verdicts().forEach(out::println);
            evaluation.notes().forEach(out::println);
        }
        out.flush();
    }
}
