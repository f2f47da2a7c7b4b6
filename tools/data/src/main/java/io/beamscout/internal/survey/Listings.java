package io.beamscout.internal.survey;

import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A log's runs put together: a <i>listing</i> is all that the file says of one user at one time, with each beam once.
 * Listings are in order of user and then time. Their powers are still as the file has them.
 */
final class Listings {
    /** Where more of the listings than this give a beam two powers, they are not single reports. */
    private static final double MOST_IN_CONFLICT = 0.02;

    final LogRows rows;
    final short[] beams;
    final float[] powers;

    private final double[] runTimes;
    private final int[] runs;
    private final int[] firstRuns;
    private final int[] starts;

    // While one listing is gathered: where each beam stands in it, if it does, and the rank of each place.
    private final int[] places = new int[Shape.MAX_BEAMS + 1];
    private final int[] ranks = new int[Shape.MAX_BEAMS + 1];

    private long repeats;
    private int conflicts;
    private String firstConflict = "";

    Listings(LogRows rows, Consumer<String> warnings) throws IOException {
        this.rows = rows;
        runTimes = rows.takeTimes(warnings);
        runs = byUserAndTime();
        firstRuns = IntStream.rangeClosed(0, runs.length)
                .filter(i -> i == 0 || i == runs.length || !isOneListing(runs[i - 1], runs[i]))
                .toArray();
        beams = new short[rows.entries()];
        powers = new float[rows.entries()];
        starts = new int[firstRuns.length];
        for (int listing = 0; listing < count(); listing++) {
            gather(listing);
        }
        reportRepeats(warnings);
    }

    int count() {
        return firstRuns.length - 1;
    }

    /** Returns where a listing begins in {@link #beams} and {@link #powers}. The next one's start is its end. */
    int start(int listing) {
        return starts[listing];
    }

    int user(int listing) {
        return rows.users.get(firstRun(listing));
    }

    int group(int listing) {
        return rows.group(firstRun(listing));
    }

    int fileRow(int listing) {
        return rows.fileRows.get(firstRun(listing));
    }

    double timeS(int listing) {
        return runTimes[firstRun(listing)];
    }

    @Nullable
    BitSet probes(int listing) {
        BitSet probes = null;
        for (int i = firstRuns[listing]; probes == null && i < firstRuns[listing + 1]; i++) {
            probes = rows.probes(runs[i]);
        }
        return probes;
    }

    /** Returns the positions of these listings, or null if the table has none. */
    @Nullable
    Coordinates coordinates(int[] listings) {
        return rows.coordinates(Arrays.stream(listings).map(this::locatedRun).toArray());
    }

    /** Names the cell with a listing's beam or its power, or else the listing's first row. */
    String where(int listing, int beam, boolean ofPower) {
        for (int i = firstRuns[listing]; i < firstRuns[listing + 1]; i++) {
            for (int entry = rows.start(runs[i]); entry < rows.end(runs[i]); entry++) {
                if (rows.beam(entry) == beam) {
                    return rows.where(runs[i], entry, ofPower);
                }
            }
        }
        return rows.table.name() + ", row " + fileRow(listing);
    }

    /** Likewise for a place in {@link #beams} and {@link #powers}. */
    String where(int index, boolean ofPower) {
        int listing = 0;
        while (starts[listing + 1] <= index) {
            listing++;
        }
        return where(listing, beams[index], ofPower);
    }

    private int firstRun(int listing) {
        return runs[firstRuns[listing]];
    }

    private int locatedRun(int listing) {
        int i = firstRuns[listing];
        while (i + 1 < firstRuns[listing + 1] && !rows.isLocated(runs[i])) {
            i++;
        }
        return runs[i];
    }

    private boolean isOneListing(int run, int other) {
        return rows.users.get(run) == rows.users.get(other) && runTimes[run] == runTimes[other];
    }

    private int[] byUserAndTime() {
        int[] order = Drives.sortedBy(rows.runs(), rows.users::get);
        for (int from = 0, to = 0; from < order.length; from = to) {
            while (to < order.length && rows.users.get(order[to]) == rows.users.get(order[from])) {
                to++;
            }
            int[] ofUser = Arrays.copyOfRange(order, from, to);
            Drives.sortByTime(ofUser, runTimes);
            System.arraycopy(ofUser, 0, order, from, ofUser.length);
        }
        return order;
    }

    private void gather(int listing) {
        int start = starts[listing];
        int end = start;
        boolean inConflict = false;
        for (int i = firstRuns[listing]; i < firstRuns[listing + 1]; i++) {
            for (int entry = rows.start(runs[i]); entry < rows.end(runs[i]); entry++) {
                int beam = rows.beam(entry);
                int place = places[beam];
                float power = rows.power(entry);
                if (place < start || place >= end || beams[place] != beam) {
                    insert(start, end++, entry);
                } else if (Powers.isMarkedMissing(powers[place])) {
                    powers[place] = power;
                } else if (power == powers[place]) {
                    repeats++;
                } else if (!Powers.isMarkedMissing(power)) {
                    firstConflict = firstConflict.isEmpty() ? rows.where(runs[i], entry, true) : firstConflict;
                    inConflict = true;
                    powers[place] = Math.max(power, powers[place]);
                }
            }
        }
        conflicts += inConflict ? 1 : 0;
        starts[listing + 1] = end;
    }

    /** Keeps the listing in order of rank, and then of the file. */
    private void insert(int start, int end, int entry) {
        int place = end;
        for (; place > start && ranks[place - 1 - start] > rows.rank(entry); place--) {
            put(start, place, beams[place - 1], powers[place - 1], ranks[place - 1 - start]);
        }
        put(start, place, rows.beam(entry), rows.power(entry), rows.rank(entry));
    }

    private void put(int start, int place, int beam, float power, int rank) {
        beams[place] = (short) beam;
        powers[place] = power;
        ranks[place - start] = rank;
        places[beam] = place;
    }

    private void reportRepeats(Consumer<String> warnings) throws IOException {
        if (conflicts > MOST_IN_CONFLICT * count()) {
            throw new IOException(firstConflict + ": the beam has another power for the same user and time, as in "
                    + conflicts + " of " + Figures.count(count(), "report", "reports")
                    + ": give times fine enough to tell reports apart, and columns named ue and pci");
        }
        if (conflicts > 0) {
            warnings.accept(Figures.count(conflicts, "report gives", "reports give")
                    + " a beam two powers, and the stronger is kept; one is at " + firstConflict);
        }
        if (repeats > 0) {
            warnings.accept(rows.table.name() + " repeats " + Figures.count(repeats, "power", "powers")
                    + " for the same user, time and beam: each counts once");
        }
    }
}
