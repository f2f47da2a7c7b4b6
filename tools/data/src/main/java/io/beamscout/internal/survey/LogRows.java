package io.beamscout.internal.survey;

import io.beamscout.internal.survey.LogColumns.Slot;
import io.beamscout.internal.table.Excerpt;
import io.beamscout.internal.table.Table;
import io.beamscout.internal.table.TimeColumn;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A log as its file has it, read in one pass with no object for a row. An <i>entry</i> is one beam with its power. A
 * <i>run</i> is the entries of one user and time that stand together, which in most files is a whole report.
 */
final class LogRows {
    private static final int STEP_DB = 2;

    final Table table;
    final LogColumns columns;

    // For each run.
    final IntList users = new IntList();
    final IntList fileRows = new IntList();
    private final IntList groups = new IntList();
    private final IntList starts = new IntList();
    private final DoubleList marks = new DoubleList();
    private final DoubleList firstCoordinates = new DoubleList();
    private final DoubleList secondCoordinates = new DoubleList();
    private final List<@Nullable BitSet> probes = new ArrayList<>();

    // For each entry: its rank above its beam, and the bits of its power.
    private final IntList labels = new IntList();
    private final IntList powers = new IntList();

    private final boolean codes;
    private final @Nullable TimeColumn times;
    private final @Nullable PositionColumns positions;
    private final @Nullable ProbeColumn probeColumn;
    private final Ids userIds = new Ids();
    private final Ids groupIds = new Ids();
    private final Ids sampleIds = new Ids();
    private int lastFileRow;

    LogRows(Table table, LogColumns columns, SurveyRequest request, boolean codes) throws IOException {
        this.table = table;
        this.columns = columns;
        this.codes = codes;
        times = TimeColumn.named(table);
        positions = request.positions() == null ? PositionColumns.named(table, request) : null;
        probeColumn = columns.probed() == Table.ABSENT ? null : new ProbeColumn(table, columns.probed());
        if (!isSequenced() && columns.user() == Table.ABSENT && positions == null) {
            throw new IOException(table.name() + " does not say which rows were measured together:"
                    + " give it columns named time and ue, or one named sample");
        }
    }

    /** Takes the table's current row. */
    void collect() throws IOException {
        int userColumn = columns.user() == Table.ABSENT ? columns.group() : columns.user();
        int user = userColumn == Table.ABSENT ? 0 : id(userColumn, userIds, "user");
        double mark = mark();
        int last = runs() - 1;
        boolean continues = last >= 0
                && !columns.isWide()
                && table.row() == lastFileRow + 1
                && users.get(last) == user
                && marks.get(last) == mark;
        if (!continues) {
            begin(user, mark);
        }
        completeRun();
        int entries = labels.size();
        collectEntries();
        lastFileRow = labels.size() > entries ? table.row() : -1;
    }

    int runs() {
        return starts.size();
    }

    int start(int run) {
        return starts.get(run);
    }

    int end(int run) {
        return run + 1 < runs() ? starts.get(run + 1) : entries();
    }

    int entries() {
        return labels.size();
    }

    /** Returns an entry's beam in the file's own numbers. */
    int beam(int entry) {
        return labels.get(entry) & Character.MAX_VALUE;
    }

    /** Returns the place that a column gives an entry in its report, or 0 where only the order of rows does. */
    int rank(int entry) {
        return labels.get(entry) >>> Character.SIZE;
    }

    float power(int entry) {
        return Float.intBitsToFloat(powers.get(entry));
    }

    @Nullable
    BitSet probes(int run) {
        return probeColumn == null ? null : probes.get(run);
    }

    int group(int run) {
        return columns.group() == Table.ABSENT ? userIds.group(users.get(run)) : groupIds.group(groups.get(run));
    }

    boolean hasUsers() {
        return columns.user() != Table.ABSENT || columns.group() != Table.ABSENT;
    }

    boolean hasTimes() {
        return times != null;
    }

    /** Tells whether one user can have several reports. */
    boolean isSequenced() {
        return times != null || columns.sample() != Table.ABSENT || columns.isWide();
    }

    /** Returns each run's time in seconds, or with no times a number that orders it. It can be asked once. */
    double[] takeTimes(Consumer<String> warnings) throws IOException {
        double[] seconds = marks.drain();
        if (times != null) {
            times.toSeconds(seconds, warnings);
        }
        return seconds;
    }

    boolean isLocated(int run) {
        return positions != null && Double.isFinite(firstCoordinates.get(run) + secondCoordinates.get(run));
    }

    /** Returns the positions of these runs, or null if the table has none. */
    @Nullable
    Coordinates coordinates(int[] runs) {
        return positions == null
                ? null
                : positions.coordinates(
                        firstCoordinates.select(runs), secondCoordinates.select(runs), i -> fileRows.get(runs[i]));
    }

    /** Names the cell that holds an entry's beam, or its power. */
    String where(int run, int entry, boolean ofPower) {
        Slot slot = columns.slots().get(columns.isWide() ? rank(entry) : 0);
        int row = fileRows.get(run) + (columns.isWide() ? 0 : entry - start(run));
        return table.where(row, ofPower ? slot.power() : slot.beam());
    }

    private double mark() throws IOException {
        if (times != null) {
            return times.read();
        }
        if (columns.sample() != Table.ABSENT) {
            return id(columns.sample(), sampleIds, "sample");
        }
        if (columns.isWide()) {
            return runs();
        }
        return columns.user() != Table.ABSENT || positions == null
                ? 0
                : sampleIds.of(table.number(positions.first().index()) + " "
                        + table.number(positions.second().index()));
    }

    private int id(int column, Ids ids, String what) throws IOException {
        String text = table.text(column);
        if (text.isEmpty()) {
            throw table.fault(column, "the row has no " + what + ": name one in every row");
        }
        return ids.of(text);
    }

    private void begin(int user, double mark) throws IOException {
        users.add(user);
        marks.add(mark);
        fileRows.add(table.row());
        starts.add(entries());
        if (columns.group() != Table.ABSENT) {
            groups.add(id(columns.group(), groupIds, "group"));
        }
        if (positions != null) {
            firstCoordinates.add(Double.NaN);
            secondCoordinates.add(Double.NaN);
        }
        if (probeColumn != null) {
            probes.add(null);
        }
    }

    /** A report's position and probes may stand on any one of its rows. */
    private void completeRun() throws IOException {
        int run = runs() - 1;
        if (positions != null && !isLocated(run)) {
            firstCoordinates.set(run, table.number(positions.first().index()));
            secondCoordinates.set(run, table.number(positions.second().index()));
        }
        if (probeColumn != null && probes.get(run) == null) {
            probes.set(run, probeColumn.read());
        }
    }

    private void collectEntries() throws IOException {
        double first = Double.NaN;
        for (int place = 0; place < columns.slots().size(); place++) {
            Slot slot = columns.slots().get(place);
            double power = table.number(slot.power());
            first = place == 0 ? power : first;
            if (slot.isDrop() && !codes) {
                boolean inDb = Powers.isUnit(table.headings().get(slot.power()).unit());
                power = first - (inDb || power < 0 ? Math.abs(power) : STEP_DB * power);
            }
            double beam = table.number(slot.beam());
            if (beam >= 0 && beam <= Shape.MAX_BEAMS && beam == Math.rint(beam)) {
                labels.add((columns.isWide() ? place : rank()) << Character.SIZE | (int) beam);
                powers.add(Float.floatToRawIntBits((float) power));
            } else if (!Powers.isMarkedMissing(power)) { // else it pads a short report
                throw table.fault(
                        slot.beam(),
                        "'" + Excerpt.of(table.text(slot.beam())) + "' is not the number of a beam, a whole number"
                                + " from 0 to " + Shape.MAX_BEAMS);
            }
        }
    }

    private int rank() throws IOException {
        return columns.rank() == Table.ABSENT || table.content(columns.rank()) == Table.Content.TEXT
                ? 0
                : Math.clamp((long) table.number(columns.rank()), 0, Shape.MAX_BEAMS);
    }
}
