package io.beamscout.internal.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Prediction;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.survey.Strangeness;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Scaling;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "predict",
        description = {
            "Print every beam's mean, variance and score for one user.",
            "The beam with the lowest score is the next to probe."
        },
        sortOptions = false,
        abbreviateSynopsis = true)
final class PredictCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "MODEL.pb", description = "The model.")
    private Path modelFile;

    @Option(
            names = "--at",
            paramLabel = "X,Y",
            converter = PositionConverter.class,
            description = "Metres east and north of the base station. Without it, the position is unknown.")
    private @Nullable Position at;

    @Option(
            names = "--measured",
            split = ",",
            paramLabel = "BEAM=DB",
            converter = ReportConverter.class,
            description = "The beams measured so far, counted from 0, like 3=-81,17=-74.")
    private List<Report> measured = List.of();

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Mixin
    private EngineOptions engineOptions;

    record Report(int beam, double rsrpDb) {}

    @Override
    public Integer call() throws IOException {
        checkNoBeamTwice();
        ModelData model = ModelFile.read(modelFile);
        warnIfStrange(model.weights().scaling());
        try (BeamEngine engine = engineOptions.open(model, Scheme.iterative(1), 1)) {
            Prediction prediction = engine.newPrediction();
            if (at != null) {
                prediction.at(at.x(), at.y());
            }
            measured.forEach(report -> prediction.measure(report.beam, report.rsrpDb));
            if (json) {
                printJson(prediction, model.beams());
            } else {
                printTable(prediction, model.beams());
            }
        }
        return 0;
    }

    private void checkNoBeamTwice() {
        Set<Integer> seen = new HashSet<>();
        for (Report report : measured) {
            if (!seen.add(report.beam)) {
                throw new ParameterException(command.commandLine(), "--measured has beam " + report.beam + " twice");
            }
        }
    }

    private void warnIfStrange(Scaling scaling) {
        PrintWriter err = command.commandLine().getErr();
        if (at != null && Strangeness.isFarPosition(at.x(), at.y(), scaling)) {
            err.println(
                    "warning: --at is far outside the area that the model is for: give metres from the base station");
        }
        for (Report report : measured) {
            if (Strangeness.isFarPower(report.rsrpDb, scaling)) {
                err.printf(
                        Locale.ROOT,
                        "warning: beam %d has %.1f dB, but the model expects about %.1f: check its sign and unit%n",
                        report.beam,
                        report.rsrpDb,
                        scaling.rsrpOffsetDb());
            }
        }
    }

    private void printJson(Prediction prediction, int beams) {
        JsonObject object = new JsonObject();
        object.add("mean_db", array(prediction::meanDb, beams));
        object.add("variance_db2", array(prediction::varianceDb2, beams));
        object.add("scores", array(prediction::score, beams));
        command.commandLine().getOut().println(object);
    }

    private static JsonArray array(IntToDoubleFunction values, int beams) {
        JsonArray array = new JsonArray();
        for (int beam = 0; beam < beams; beam++) {
            float value = (float) values.applyAsDouble(beam);
            array.add(Float.isFinite(value) ? value : null);
        }
        return array;
    }

    private void printTable(Prediction prediction, int beams) {
        PrintWriter out = command.commandLine().getOut();
        out.println("beam  mean dB  variance dB^2      score");
        int strongest = 0;
        int next = 0;
        for (int beam = 0; beam < beams; beam++) {
            double score = prediction.score(beam);
            out.printf(
                    Locale.ROOT,
                    "%4d %8.2f %14.3f %10s%n",
                    beam,
                    prediction.meanDb(beam),
                    prediction.varianceDb2(beam),
                    Double.isFinite(score) ? String.format(Locale.ROOT, "%.3f", score) : "measured");
            strongest = prediction.meanDb(beam) > prediction.meanDb(strongest) ? beam : strongest;
            next = score < prediction.score(next) ? beam : next;
        }
        out.println("Beams count from 0. Strongest: " + strongest + "."
                + (measured.size() < beams ? " Next to probe: " + next + "." : ""));
    }

    static final class PositionConverter implements ITypeConverter<Position> {
        @Override
        public Position convert(String text) {
            double[] xy = Converters.numbers(text, "80,-12.5");
            return new Position(xy[0], xy[1]);
        }
    }

    static final class ReportConverter implements ITypeConverter<Report> {
        @Override
        public Report convert(String text) {
            String[] parts = text.split("=", 2);
            try {
                return new Report(
                        Integer.parseInt(parts[0].strip()), Converters.number(parts.length == 2 ? parts[1] : ""));
            } catch (NumberFormatException e) {
                throw Converters.unlike(text, "17=-74");
            }
        }
    }
}
