package io.beamscout.internal.cli;

import io.beamscout.internal.simulate.LogWriter;
import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.Survey;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "log",
        description = {
            "Turn a survey's drives into the report log that a base station would have kept.",
            "With --hold-out the test drives stay out, so that the log's model can be scored on their full sweeps."
        },
        showDefaultValues = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class LogCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SURVEY", description = "Sweeps with groups. Each group is one user's drive.")
    private Path file;

    @Option(names = "--out", required = true, paramLabel = "LOG.csv", description = "The log.")
    private Path out;

    @Mixin
    private LogOptions logOptions;

    @Mixin
    private SurveyOptions surveyOptions;

    @Override
    public Integer call() throws IOException {
        int reported = logOptions.reported();
        surveyOptions.checkOutput(out, file);
        Survey survey = surveyOptions.forTraining(file, 0);
        if (logOptions.withPositions() && IntStream.range(0, survey.rows()).noneMatch(survey::isLocated)) {
            throw new IllegalArgumentException(file + " has no positions, which --with-positions needs");
        }
        int shiftDb = Handset.shiftDbFor(survey);
        LogWriter.Size size = LogWriter.write(
                out, logOptions.withPositions(), log -> log.write(survey, new Handset(reported, shiftDb)));
        PrintWriter err = command.commandLine().getErr();
        if (shiftDb != 0) {
            err.println("The powers lie outside the codes' range, so they were coded " + Math.abs(shiftDb) + " dB "
                    + (shiftDb < 0 ? "lower" : "higher") + " and shifted back.");
        }
        err.println(LogOptions.summary(size, survey.drives().length, out, "--beams " + survey.beams()));
        return 0;
    }
}
