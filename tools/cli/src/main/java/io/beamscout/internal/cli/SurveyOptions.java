package io.beamscout.internal.cli;

import io.beamscout.internal.survey.Axis;
import io.beamscout.internal.survey.LogRequest;
import io.beamscout.internal.survey.Measurements;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.survey.SurveyReader;
import io.beamscout.internal.survey.SurveyRequest;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The flags of every command that reads a survey or a report log. */
public final class SurveyOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--positions",
            paramLabel = "FILE",
            description = "The users' positions, a row for each sweep. FILE:NAME picks an array.")
    private @Nullable Path positions;

    @Option(
            names = "--groups",
            paramLabel = "FILE",
            description = "The drive or session of each sweep, by number or name. FILE:NAME picks a column.")
    private @Nullable Path groups;

    @Option(
            names = "--units",
            paramLabel = "dbm|linear",
            description = "How the survey gives power. Needed where its values do not show it.")
    private Site.@Nullable Units units;

    @Option(
            names = "--origin",
            paramLabel = "LAT,LON",
            converter = OriginConverter.class,
            description = "Positions are in degrees, and this is the base station.")
    private Site.@Nullable Origin origin;

    @Option(
            names = {"--metres", "--meters"},
            description = "Positions are in metres, though they look like degrees.")
    private boolean metres;

    @Option(
            names = "--beams",
            converter = Converters.Count.class,
            paramLabel = "N",
            description =
                    "The number of beams in a sweep. Needed for a log, and where a survey with no header does not show it.")
    private @Nullable Integer beams;

    @Option(names = "--transposed", description = "Each sweep is a column of the survey, not a row.")
    private boolean transposed;

    @Option(
            names = "--axes",
            split = ",",
            paramLabel = "AXIS",
            description =
                    "What runs along each axis of an array: sweep, beam, h, v or receive. Needed where its shape does not show it.")
    private List<Axis> axes = new ArrayList<>();

    @Option(
            names = "--interval",
            paramLabel = "SECONDS",
            converter = IntervalConverter.class,
            description = "The time between the rows of a drive, where there is no time column. Default: 0.1.")
    private double intervalS;

    @Option(
            names = "--hold-out",
            paramLabel = "N",
            description =
                    "Groups whose number divides by N are the test rows: train leaves them out, run and evaluate use only them.")
    private @Nullable Integer holdOut;

    @Option(names = "--cell", paramLabel = "PCI", description = "The cell to read, of a log that holds several.")
    private @Nullable String cell;

    @Option(names = "--codes", description = "A log's powers are 3GPP codes, though their column is not named so.")
    private boolean codes;

    @Option(
            names = "--first-beam",
            paramLabel = "0|1",
            description = "The number of a log's first beam. Needed where it counts from 1 and never reports the last.")
    private @Nullable Integer firstBeam;

    @Option(
            names = "--gap",
            paramLabel = "SECONDS",
            converter = IntervalConverter.class,
            description =
                    "An id that is silent for longer in a log is a new user. Default: 10 reports, and at least 1.")
    private double gapS;

    /** Refuses an output that cannot be written, or that would replace the survey, its positions or its groups. */
    void checkOutput(Path output, Path survey) throws IOException {
        Outputs.check(
                output,
                Stream.of(survey, positions, groups)
                        .filter(Objects::nonNull)
                        .map(SurveyRequest::fileOf)
                        .toArray(Path[]::new));
    }

    /**
     * Reads a survey to train on, without the rows that are held out.
     *
     * @param arrayBeams how many beams the array has, or 0 if the survey is to tell
     */
    public Survey forTraining(Path file, int arrayBeams) throws IOException {
        return SurveyReader.surveyOf(anyForTraining(file, arrayBeams == 0 ? null : Shape.paper(arrayBeams, 1)), file);
    }

    /** Reads a survey to try a model on: with {@code --hold-out}, only the rows that were held out. */
    public Survey forModel(Path file, ModelData model) throws IOException {
        return SurveyReader.surveyOf(anyForModel(file, model), file);
    }

    /** Like {@link #forTraining}, for a file that may be a report log. */
    public Measurements anyForTraining(Path file, @Nullable Shape array) throws IOException {
        return read(file, array, null);
    }

    /** Like {@link #forModel}, for a file that may be a report log. */
    public Measurements anyForModel(Path file, ModelData model) throws IOException {
        return read(file, null, model);
    }

    /** Reads what to add to a model, in its units and frame, without the rows that are held out. */
    Measurements forUpdate(Path file, ModelData model) throws IOException {
        if (holdOut == null) {
            return anyForModel(file, model);
        }
        Measurements news = anyForTraining(file, model.shape());
        if (news.beams() != model.beams()) {
            throw new IOException(file + " has " + news.beams() + " beams, but the model has " + model.beams());
        }
        return news;
    }

    /** Reads a second survey for a model, whole and by itself: the flags are about the first. */
    Survey plainForModel(Path file, ModelData model) throws IOException {
        SurveyOptions none = new SurveyOptions();
        none.command = command;
        return none.forModel(file, model);
    }

    private Measurements read(Path file, @Nullable Shape array, @Nullable ModelData model) throws IOException {
        if (holdOut != null && holdOut < 2) {
            throw new ParameterException(command.commandLine(), "--hold-out must be 2 or more, but is " + holdOut);
        }
        if (metres && origin != null) {
            throw new ParameterException(command.commandLine(), "--origin is for degrees, so it excludes --metres");
        }
        if (transposed && !axes.isEmpty()) {
            throw new ParameterException(
                    command.commandLine(), "--axes says which way the sweeps run, so it excludes --transposed");
        }
        if (codes && units != null) {
            throw new ParameterException(
                    command.commandLine(), "--codes says how power is given, so it excludes --units");
        }
        if (firstBeam != null && firstBeam != 0 && firstBeam != 1) {
            throw new ParameterException(command.commandLine(), "--first-beam must be 0 or 1, but is " + firstBeam);
        }
        return SurveyReader.read(
                new SurveyRequest(
                        file,
                        positions,
                        groups,
                        units,
                        origin,
                        metres,
                        beams != null ? beams : array == null ? 0 : array.beams(),
                        array,
                        transposed,
                        axes,
                        intervalS,
                        holdOut == null ? 0 : holdOut,
                        model),
                new LogRequest(cell, codes, firstBeam, gapS),
                warning -> command.commandLine().getErr().println("warning: " + warning));
    }

    static final class IntervalConverter implements ITypeConverter<Double> {
        private static final double SHORTEST_S = 1e-6;
        private static final double LONGEST_S = 3600;

        @Override
        public Double convert(String text) {
            double seconds = Converters.numbers(text, "0.02")[0];
            if (seconds < SHORTEST_S || seconds > LONGEST_S) {
                throw new TypeConversionException("'" + text + "' is not from a microsecond to an hour, in seconds");
            }
            return seconds;
        }
    }

    static final class OriginConverter implements ITypeConverter<Site.Origin> {
        @Override
        public Site.Origin convert(String text) {
            double[] degrees = Converters.numbers(text, "33.42,-111.93");
            try {
                return new Site.Origin(degrees[0], degrees[1]);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
