package io.beamscout.internal.evaluate;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Finds a log's reports among a model's routes. One report is too coarse to recognise, since many users give the
 * same. A stretch whose strongest beam and its power change again and again, just as a route's do, is that route.
 */
final class StoredReports {
    private static final int STRETCH = 24;
    private static final int LEAST_CHANGES = 8;

    /** A stored power may lie anywhere in its report's whole dB. */
    private static final double SLACK_DB = 0.5;

    private final StoredSurvey stored;
    private final Testbed log;
    private final int[] strongest;

    /** The reports from one stored sweep to the next. */
    private final int stride;

    private record Place(int[] route, int index) {}

    StoredReports(StoredSurvey stored, Testbed log) {
        this.stored = stored;
        this.log = log;
        strongest = Arrays.stream(log.survey().sweepsDb())
                .mapToInt(Survey::bestBeam)
                .toArray();
        double intervalS = Objects.requireNonNull(log.logged()).getFirst().log().intervalS();
        stride = Math.clamp(Math.round(stored.motion().intervalS() / intervalS), 1, log.users());
    }

    StoredRows find() {
        Map<Integer, List<Place>> byBeam = new HashMap<>();
        for (int[] route : stored.motion().routes().each()) {
            for (int index = 0; index + STRETCH <= route.length; index++) {
                for (int beam : peaks(route[index])) {
                    byBeam.computeIfAbsent(beam, unused -> new ArrayList<>()).add(new Place(route, index));
                }
            }
        }
        BitSet sweeps = new BitSet();
        BitSet reports = new BitSet();
        for (int[] drive : log.drives()) {
            for (int from = 0; from + (STRETCH - 1L) * stride < drive.length; from++) {
                int first = from;
                int[] rows = IntStream.range(0, STRETCH)
                        .map(i -> drive[first + i * stride])
                        .toArray();
                if (changes(rows) >= LEAST_CHANGES) {
                    byBeam.getOrDefault(strongest[rows[0]], List.of()).stream()
                            .filter(place -> follows(rows, place))
                            .findAny()
                            .ifPresent(place -> {
                                Arrays.stream(rows).forEach(reports::set);
                                Arrays.stream(place.route, place.index, place.index + STRETCH)
                                        .forEach(sweeps::set);
                            });
                }
            }
        }
        return new StoredRows(reports.cardinality(), sweeps);
    }

    private long changes(int[] rows) {
        return IntStream.range(1, rows.length)
                .filter(i -> strongest[rows[i]] != strongest[rows[i - 1]] || peakDb(rows[i]) != peakDb(rows[i - 1]))
                .count();
    }

    private boolean follows(int[] rows, Place place) {
        for (int i = 0; i < rows.length; i++) {
            int sweep = place.route[place.index + i];
            int level = level(sweep, strongest[rows[i]]);
            if (Math.abs(stored.scale().db(level) - peakDb(rows[i])) > SLACK_DB || level < peakLevel(sweep)) {
                return false;
            }
        }
        return true;
    }

    private float peakDb(int row) {
        return log.survey().sweepsDb()[row][strongest[row]];
    }

    /** Rounding can make several beams the strongest. */
    private int[] peaks(int sweep) {
        int peak = peakLevel(sweep);
        return IntStream.range(0, stored.beams())
                .filter(beam -> level(sweep, beam) == peak)
                .toArray();
    }

    private int peakLevel(int sweep) {
        int peak = Byte.MIN_VALUE;
        for (int beam = 0; beam < stored.beams(); beam++) {
            peak = Math.max(peak, level(sweep, beam));
        }
        return peak;
    }

    private int level(int sweep, int beam) {
        return stored.levels()[sweep * stored.beams() + beam];
    }
}
