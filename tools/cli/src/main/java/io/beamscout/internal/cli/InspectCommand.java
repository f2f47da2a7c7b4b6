package io.beamscout.internal.cli;

import io.beamscout.internal.weights.Codebook;
import io.beamscout.internal.weights.Grid;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import io.beamscout.internal.weights.Motion;
import io.beamscout.internal.weights.Routes;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Site;
import io.beamscout.internal.weights.StoredSurvey;
import io.beamscout.internal.weights.TrackingAlarm;
import io.beamscout.internal.weights.Weights;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "inspect", description = "Check a model file and describe it.")
final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "MODEL.pb", description = "The model.")
    private Path modelFile;

    @Override
    public Integer call() throws IOException {
        ModelData model = ModelFile.read(modelFile);
        line("format", "version %d, checksum correct", ModelFile.FORMAT_VERSION);
        line("array", "%s: %d beams, counted from 0", model.shape().array(), model.beams());
        if (model.hasNetworks()) {
            describeNetworks(model.weights());
            line(
                    "mask",
                    "alpha %s dB, beta %s",
                    model.mask().alphaDb(),
                    model.mask().beta());
            line("margin", "%s", model.mask().hasMargin() ? model.mask().margin() : "none: every candidate is scored");
        } else {
            line("network", "none: the model runs adaptive and track");
        }
        describeSite(model.site());
        describeCodebook(model.codebook());
        describeSurvey(model.survey());
        model.provenance().forEach((key, value) -> line(key, "%s", value));
        return 0;
    }

    private void describeNetworks(Weights weights) {
        Shape shape = weights.shape();
        Scaling scaling = weights.scaling();
        line(
                "network",
                "%d channels, %d blocks, hidden width %d: %d weights in each network",
                shape.channels(),
                shape.blocks(),
                shape.hidden(),
                shape.parameters());
        line("pairs", "%d", weights.pairs().size());
        line(
                "power",
                "offset %.2f dB, scale %.2f dB, floor %.2f dB",
                scaling.rsrpOffsetDb(),
                scaling.rsrpScaleDb(),
                scaling.rsrpFloorDb());
        line(
                "location",
                "offset (%.1f, %.1f) m, scale %.1f m",
                scaling.locationOffset().x(),
                scaling.locationOffset().y(),
                scaling.locationScaleM());
    }

    private void describeSite(Site site) {
        line("units", "%s", site.units().name().toLowerCase(Locale.ROOT));
        Site.Origin origin = site.origin();
        if (origin != null) {
            line("origin", "%s,%s", origin.latitude(), origin.longitude());
        }
    }

    private void describeCodebook(@Nullable Codebook codebook) {
        if (codebook == null) {
            line("codebook", "none");
            return;
        }
        Grid grid = codebook.grid();
        line(
                "codebook",
                "%d beams in each of %d x %d cells of %s m, from (%.1f, %.1f) m",
                codebook.depth(),
                grid.columns(),
                grid.rows(),
                grid.cellM(),
                grid.corner().x(),
                grid.corner().y());
    }

    private void describeSurvey(@Nullable StoredSurvey survey) {
        if (survey == null) {
            line("survey", "none");
            return;
        }
        StoredSurvey.Spreads spreads = survey.spreads();
        line("survey", "%d sweeps, %d with their positions", survey.sweeps(), survey.located());
        if (survey.hasNoiseFloor()) {
            line("noise floor", "%.1f dB", survey.noiseFloorDb());
        } else {
            line("noise floor", "none");
        }
        line(
                "spreads",
                "position %.2f m, shape %.2f dB, offset %.2f dB, noise %.2f dB, drop %.2f dB",
                spreads.positionM(),
                spreads.shapeDb(),
                spreads.offsetDb(),
                spreads.noiseDb(),
                spreads.dropDb());
        line(
                "surprise",
                "usually %.2f, alarm above %.2f",
                survey.alarm().usual(),
                survey.alarm().level());
        describeMotion(survey.motion());
    }

    private void describeMotion(Motion motion) {
        Routes routes = motion.routes();
        if (routes.count() == 0) {
            line("routes", "none");
        } else {
            line(
                    "routes",
                    "%d, through %d sweeps %.3g s apart",
                    routes.count(),
                    routes.sweeps().length,
                    motion.intervalS());
        }
        line("motion", "wander %.2f, nearby %.2f, level %.2f dB", motion.wander(), motion.nearby(), motion.levelDb());
        for (TrackingAlarm tracking : motion.alarms()) {
            line(
                    "tracking",
                    "%d probes, %s: surprise usually %.2f, alarm above %.2f",
                    tracking.probes(),
                    tracking.listed() == TrackingAlarm.EXACT ? "exact" : tracking.listed() + " coded",
                    tracking.alarm().usual(),
                    tracking.alarm().level());
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is in a library that only the linter needs
    private void line(String label, String format, Object... values) {
        // Provenance is text from the file, and must not steer the terminal.
        String line = String.format(Locale.ROOT, "%-12s ", label) + String.format(Locale.ROOT, format, values);
        command.commandLine().getOut().println(line.replaceAll("\\p{Cc}", " "));
    }
}
