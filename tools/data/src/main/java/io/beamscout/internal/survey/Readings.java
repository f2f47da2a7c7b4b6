package io.beamscout.internal.survey;

import io.beamscout.internal.table.StoredArray;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works out which axes of an array are the sweeps and the beams, or says which flag would settle it. */
record Readings(StoredArray array, SurveyRequest request) {
    /** The readings of more are too many to try. */
    private static final int MOST_AXES = 8;

    private static final int MOST_NAMED = 3;
    private static final String ROLES = "sweep, beam, h, v or receive";

    /** Returns the reading that the user gave. Axes of length 1 may be left out. */
    Reading given(List<Axis> roles) throws IOException {
        int all = array.dimensions().size();
        List<Integer> named =
                roles.size() == all ? IntStream.range(0, all).boxed().toList() : array.longAxes();
        if (roles.size() != named.size()) {
            throw new IOException(described() + ", but --axes names " + roles.size() + ": give " + ROLES + " for each");
        }
        List<Axis> full = new ArrayList<>(Collections.nCopies(all, Axis.SWEEP));
        IntStream.range(0, roles.size()).forEach(i -> full.set(named.get(i), roles.get(i)));
        Reading reading = new Reading(array, full);
        int pairs = roles.contains(Axis.BEAM) ? 0 : 1;
        if (Collections.frequency(roles, Axis.H) != pairs || Collections.frequency(roles, Axis.V) != pairs) {
            throw new IOException(described() + ", and --axes must name its beams: as beam, or as one h and one v");
        }
        if (!isBeamCount(reading.beams()) || (pairs == 1 && !isPanel(reading.length(Axis.H), reading.length(Axis.V)))) {
            String beams = pairs == 1 ? reading.length(Axis.H) + "x" + reading.length(Axis.V) : "" + reading.beams();
            throw new IOException(described() + ", so " + reading + " gives " + beams + " beams, but " + expectation());
        }
        return reading;
    }

    /**
     * Returns the only reading that fits the beams and the positions.
     *
     * @param positions how many there may be; none if that is not known
     */
    Reading only(Set<Long> positions) throws IOException {
        List<Reading> possible = all();
        if (possible.isEmpty()) {
            throw new IOException(described() + ", but " + expectation() + ", and no axis or pair of axes has: check "
                    + (request.model() == null ? "--array and --beams" : "the model") + ", or give --axes");
        }
        List<Reading> fitting = possible.stream()
                .filter(reading -> positions.contains(reading.length(Axis.SWEEP)))
                .toList();
        if (fitting.isEmpty()) {
            fitting = possible.stream().filter(this::hasOneAxisOfSweeps).toList();
        }
        if (fitting.size() > 1) {
            boolean oneCount = fitting.stream().map(Reading::beams).distinct().count() == 1;
            throw new IOException(described() + ", which can be read in " + fitting.size() + " ways: give "
                    + (oneCount ? "" : "--array HxV, ")
                    + fitting.stream()
                            .limit(MOST_NAMED)
                            .map(Reading::toString)
                            .collect(
                                    Collectors.joining(" or ", "", fitting.size() > MOST_NAMED ? " or the like" : "")));
        }
        return fitting.getFirst();
    }

    /** Tells whether some axis, or pair of them, could be the beams. */
    boolean hasBeams() {
        return !beamAxes().isEmpty();
    }

    private List<Reading> all() {
        List<Reading> readings = new ArrayList<>();
        for (List<Integer> beams : beamAxes()) {
            List<Integer> rest = array.longAxes().stream()
                    .filter(axis -> !beams.contains(axis))
                    .toList();
            for (int subset = 0; subset < 1 << rest.size(); subset++) {
                int chosen = subset;
                List<Integer> sweeps = rest.stream()
                        .filter(axis -> (chosen >> rest.indexOf(axis) & 1) == 1)
                        .toList();
                readings.add(Reading.of(array, sweeps, beams));
            }
        }
        return readings;
    }

    /** Of a pair, h is first unless only the other order fits the antennas. */
    private List<List<Integer>> beamAxes() {
        List<Integer> axes = array.longAxes().size() > MOST_AXES ? List.of() : array.longAxes();
        List<List<Integer>> found = new ArrayList<>();
        for (int first : axes) {
            long across = array.dimensions().get(first);
            if (isBeamCount(across)) {
                found.add(List.of(first));
            }
            for (int second : axes) {
                long down = array.dimensions().get(second);
                if (second != first
                        && isBeamCount(array.length(List.of(first, second)))
                        && isPanel(across, down)
                        && (first < second || !isPanel(down, across))) {
                    found.add(List.of(first, second));
                }
            }
        }
        return found;
    }

    /** Without positions to count, the sweeps are along one axis, or the beams take all there are. */
    private boolean hasOneAxisOfSweeps(Reading reading) {
        long axes = reading.axes(Axis.SWEEP).stream()
                .filter(array.longAxes()::contains)
                .count();
        return axes == 1 || (axes == 0 && reading.length(Axis.RECEIVE) == 1);
    }

    private boolean isBeamCount(long count) {
        int expected = request.expectedBeams();
        return expected > 0 ? count == expected : count >= Shape.MIN_BEAMS && count <= Shape.MAX_BEAMS;
    }

    /** A single row of antennas is also what a model has whose trainer was told only the number of beams. */
    private boolean isPanel(long across, long down) {
        Shape shape = request.expectedArray();
        return shape == null
                || shape.vertical() == 1
                || shape.horizontal() == 1
                || (across == shape.horizontal() && down == shape.vertical());
    }

    private String expectation() {
        return request.expectedBeams() > 0
                ? BeamCount.expectation(request.expectedBeams(), request)
                : "a sweep has from " + Shape.MIN_BEAMS + " to " + Shape.MAX_BEAMS + " beams";
    }

    private String described() {
        return array.label() + " has the shape " + array.shape();
    }
}
