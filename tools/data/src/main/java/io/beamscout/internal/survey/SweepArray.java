package io.beamscout.internal.survey;

import io.beamscout.internal.table.Matrix;
import io.beamscout.internal.table.StoredArray;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Site.Units;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Reads the sweeps of an array. A real matrix is a table, and may have an index and positions; any other is powers alone. */
final class SweepArray {
    private SweepArray() {}

    /**
     * Returns no positions but those inside a matrix.
     *
     * @param others the rest of the file, which may hold the positions
     */
    static Recording read(StoredArray array, Archive others, SurveyRequest request, Consumer<String> warnings)
            throws IOException {
        PositionCount positions = new PositionCount(request, others);
        String unit = Archive.heading(array).unit();
        if (isTable(array, request)) {
            Recording table = table(array.matrix(), positions, request, warnings);
            return new Recording(table.sweeps().withUnit(unit), table.coordinates(), null, null, null);
        }
        if (array.isComplex() && request.units() == Units.DBM) {
            throw new IOException(array.label() + " is complex, so it holds gains and not dB: leave out --units");
        }
        Reading reading = reading(array, positions, request);
        Sweeps sweeps = sweeps(reading, array.isComplex() ? "linear" : unit);
        explain(reading, request, warnings);
        return new Recording(sweeps, null, null, null, null);
    }

    /** One sweep of 1 x H x V has only two long axes, but is no table. */
    private static boolean isTable(StoredArray array, SurveyRequest request) {
        List<Integer> axes = array.longAxes();
        boolean oneSweep =
                axes.size() == 2 && array.dimensions().size() > 2 && array.length(axes) == request.expectedBeams();
        return array.dimensions().contains(0L)
                || (axes.size() <= 2
                        && !oneSweep
                        && !array.isComplex()
                        && request.axes().isEmpty());
    }

    private static Recording table(
            Matrix matrix, PositionCount positions, SurveyRequest request, Consumer<String> warnings)
            throws IOException {
        boolean turned = request.transposed()
                || matrix.columns() == 1
                || positions.turns(matrix.name(), matrix.rows(), matrix.columns(), warnings);
        Matrix upright = turned ? matrix.transposed() : matrix;
        boolean matched =
                upright.rows() < upright.columns() && positions.possible().contains((long) upright.rows());
        return SweepTable.read(upright.table(), request, matched, warnings);
    }

    private static Reading reading(StoredArray array, PositionCount positions, SurveyRequest request)
            throws IOException {
        Readings readings = new Readings(array, request);
        if (!request.transposed()) {
            return request.axes().isEmpty() ? readings.only(positions.possible()) : readings.given(request.axes());
        }
        if (array.longAxes().size() != 2) {
            throw new IOException(array.label() + " has the shape " + array.shape()
                    + ", which is no matrix: leave out --transposed, and give --axes if need be");
        }
        return readings.given(List.of(Axis.BEAM, Axis.SWEEP));
    }

    private static Sweeps sweeps(Reading reading, String unit) throws IOException {
        StoredArray array = reading.array();
        List<Integer> down = reading.axes(Axis.SWEEP);
        List<Integer> across = reading.axes(Axis.RECEIVE, Axis.BEAM, Axis.H, Axis.V);
        Matrix matrix = array.matrix(down, across);
        float[][] values = new float[matrix.rows()][matrix.columns()];
        for (int row = 0; row < values.length; row++) {
            for (int column = 0; column < values[row].length; column++) {
                values[row][column] = (float) matrix.values().at(row, column);
            }
        }
        return new Sweeps(
                array.label(),
                values,
                (int) reading.beams(),
                (row, column) -> array.where(down, row, across, column),
                unit,
                0);
    }

    private static void explain(Reading reading, SurveyRequest request, Consumer<String> warnings) {
        StoredArray array = reading.array();
        if (array.isComplex()) {
            warnings.accept(array.label() + " is complex, and each power is read as the squared magnitude");
        }
        if (!request.axes().isEmpty() || request.transposed()) {
            return;
        }
        String said = array.label() + " (" + array.shape() + ") is read as " + reading;
        long receivers = reading.length(Axis.RECEIVE);
        if (receivers > 1) {
            warnings.accept(said + ": each power is that of the strongest of " + receivers + " receive beams");
        }
        Shape shape = request.expectedArray();
        long across = reading.length(Axis.H);
        if (across > 1 && (shape == null || shape.horizontal() != across || shape.vertical() == across)) {
            warnings.accept(said + ", so beam h*" + reading.length(Axis.V)
                    + "+v is at (h, v): swap h and v if the vertical index is first");
        }
    }
}
