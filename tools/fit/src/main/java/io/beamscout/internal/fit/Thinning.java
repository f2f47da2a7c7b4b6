package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Chooses the sweeps to keep of a survey that is too large. Every beam that is ever best keeps a sweep.
 * Crowded places lose sweeps first, and within a place the best beams keep their proportions.
 */
final class Thinning {
    private static final double SMALLEST_PLACE_M = 2;

    /** Places grow until they can keep so many sweeps each, since one sweep says nothing of proportions. */
    private static final int SWEEPS_A_PLACE = 8;

    private static final int STRETCH = 64;

    private record Place(long column, long row) {}

    private static final Place NOWHERE = new Place(Long.MIN_VALUE, Long.MIN_VALUE);

    private Thinning() {}

    /** Returns the rows to keep, in ascending order. The capacity must be at least the number of beams. */
    static int[] keep(Survey survey, int[] bestBeams, int capacity) {
        if (survey.rows() <= capacity) {
            return IntStream.range(0, survey.rows()).toArray();
        }
        BitSet kept = firstOfEachBeam(bestBeams);
        int room = capacity - kept.cardinality();
        List<List<Integer>> places = places(survey, kept, room / SWEEPS_A_PLACE);
        places.sort(Comparator.comparingInt(List::size));
        for (int i = 0; i < places.size(); i++) {
            List<Integer> rows = places.get(i);
            rows.sort(Comparator.comparingInt(row -> bestBeams[row]));
            int quota = Math.min(rows.size(), room / (places.size() - i));
            for (long pick = 0; pick < quota; pick++) {
                kept.set(rows.get((int) ((2 * pick + 1) * rows.size() / (2L * quota))));
            }
            room -= quota;
        }
        return kept.stream().toArray();
    }

    /** Like {@link #keep}, but keeps or drops whole stretches of runs, which a tracker can then follow. */
    static int[] keepStretches(Survey survey, int[] bestBeams, int capacity, Runs runs) {
        if (survey.rows() <= capacity) {
            return IntStream.range(0, survey.rows()).toArray();
        }
        List<int[]> stretches = runs.stretches(STRETCH);
        int[] middles =
                stretches.stream().mapToInt(rows -> rows[rows.length / 2]).toArray();
        int wanted = Math.max(survey.beams(), (int) ((long) capacity * stretches.size() / survey.rows()));
        BitSet kept = firstOfEachBeam(bestBeams);
        int room = capacity - kept.cardinality();
        for (int stretch : keep(
                survey.select(middles),
                Arrays.stream(middles).map(row -> bestBeams[row]).toArray(),
                wanted)) {
            int[] rows = stretches.get(stretch);
            Arrays.stream(rows).limit(room).forEach(kept::set);
            room -= Math.min(room, rows.length);
        }
        return kept.stream().toArray();
    }

    private static BitSet firstOfEachBeam(int[] bestBeams) {
        BitSet seen = new BitSet();
        BitSet rows = new BitSet();
        for (int row = 0; row < bestBeams.length; row++) {
            rows.set(row, !seen.get(bestBeams[row]));
            seen.set(bestBeams[row]);
        }
        return rows;
    }

    private static List<List<Integer>> places(Survey survey, BitSet taken, int most) {
        for (double sideM = SMALLEST_PLACE_M; ; sideM *= 2) {
            Map<Place, List<Integer>> places = new LinkedHashMap<>();
            for (int row = taken.nextClearBit(0); row < survey.rows(); row = taken.nextClearBit(row + 1)) {
                Place place = survey.isLocated(row)
                        ? new Place(Math.round(survey.x()[row] / sideM), Math.round(survey.y()[row] / sideM))
                        : NOWHERE;
                places.computeIfAbsent(place, unused -> new ArrayList<>()).add(row);
            }
            // However large the places, the sweeps with no position are one of their own.
            if (places.size() <= Math.max(2, most)) {
                return new ArrayList<>(places.values());
            }
        }
    }
}
