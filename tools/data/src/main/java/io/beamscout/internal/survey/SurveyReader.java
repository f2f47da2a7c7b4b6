package io.beamscout.internal.survey;

import io.beamscout.internal.weights.ModelData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a survey or a report log in any of its forms. docs/surveys.md and docs/logs.md give the rules. */
public final class SurveyReader {
    private SurveyReader() {}

    /**
     * Reads and checks every file of a request.
     *
     * @param warnings takes a sentence for each thing that was filled in, left out or inferred
     * @throws IOException with a sentence that names the place, the cause and any flag that settles it
     */
    public static Measurements read(SurveyRequest request, LogRequest log, Consumer<String> warnings)
            throws IOException {
        return SurveyFile.read(request, log, warnings);
    }

    /** Reads a file that must be a survey. */
    public static Survey read(SurveyRequest request, Consumer<String> warnings) throws IOException {
        return surveyOf(read(request, LogRequest.NOTHING, warnings), request.file());
    }

    /** Refuses a log, for work that needs the power of every beam. */
    public static Survey surveyOf(Measurements measurements, Path file) throws IOException {
        if (measurements instanceof Survey survey) {
            return survey;
        }
        throw new IOException(file + " is a report log, with a few beams of each sweep, but this needs whole sweeps");
    }

    /** Adds the side files, settles the units, and leaves out the rows that are not wanted. */
    static Survey complete(Recording recording, SurveyRequest request, Consumer<String> warnings) throws IOException {
        Sweeps sweeps = recording.sweeps();
        BeamCount.check(sweeps, false, request);
        SideFiles sides = new SideFiles(sweeps, request, warnings);
        Coordinates coordinates =
                request.positions() == null ? recording.coordinates() : sides.positions(Source.of(request.positions()));
        int[] groups = request.groups() == null ? recording.groups() : sides.groups(Source.of(request.groups()));
        Powers powers = Powers.toDecibels(sweeps, request, warnings);
        if (coordinates == null) {
            warnings.accept(sweeps.name() + " has no positions: name their columns x and y, or give --positions FILE");
        }
        Positions positions = coordinates == null
                ? Positions.none(sweeps.rows())
                : Positions.of(coordinates, recording.station(), request, warnings);
        if (sweeps.firstBeam() == 1) {
            warnings.accept(
                    sweeps.name() + " counts beams from 1, but Beamscout counts from 0: its beam 1 is beam 0 here");
        }
        Survey whole = new Survey(
                sweeps.values(),
                positions.x(),
                positions.y(),
                groups,
                times(recording, groups, request, warnings),
                powers.units(),
                positions.origin(),
                sweeps.firstBeam(),
                new int[sweeps.rows() + 1]);
        Survey survey = keep(whole, wanted(sweeps, groups, request), powers.outages(), request);
        ModelData model = request.model();
        if (model != null) {
            Strangeness.check(survey, sweeps.name(), Strangeness.usual(model), warnings);
        }
        return survey;
    }

    private static double @Nullable [] times(
            Recording recording, int @Nullable [] groups, SurveyRequest request, Consumer<String> warnings) {
        if (request.intervalS() > 0 && recording.timesS() != null) {
            warnings.accept(recording.sweeps().name() + " has times of its own, so --interval is not used");
        }
        return recording.timesS() == null && groups != null && request.intervalS() > 0
                ? Drives.evenTimes(groups, request.intervalS())
                : recording.timesS();
    }

    /** Returns the rows on the request's side of the hold-out. */
    private static int[] wanted(Sweeps sweeps, int @Nullable [] groups, SurveyRequest request) throws IOException {
        IntStream rows = IntStream.range(0, sweeps.rows());
        if (request.holdOut() == 0) {
            return rows.toArray();
        }
        if (groups == null) {
            throw new IOException("--hold-out needs groups, and " + sweeps.name() + " has none: give --groups FILE");
        }
        return rows.filter(row -> (groups[row] % request.holdOut() == 0) == (request.model() != null))
                .toArray();
    }

    private static Survey keep(Survey whole, int[] wanted, BitSet outages, SurveyRequest request) throws IOException {
        int[] kept = IntStream.of(wanted).filter(row -> !outages.get(row)).toArray();
        if (kept.length == 0) {
            throw new IOException("--hold-out " + request.holdOut() + " leaves no sweeps of " + request.file() + ": "
                    + (request.model() == null ? "every" : "no") + " group's number divides by it");
        }
        int[] dropped = new int[kept.length + 1];
        int next = 0;
        for (int row : wanted) {
            if (outages.get(row)) {
                dropped[next]++;
            } else {
                next++;
            }
        }
        return whole.select(kept, dropped);
    }
}
