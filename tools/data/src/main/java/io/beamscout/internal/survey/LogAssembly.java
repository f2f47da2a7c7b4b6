package io.beamscout.internal.survey;

import io.beamscout.internal.table.Table;
import io.beamscout.internal.weights.Site.Units;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link ReportLog} of listings: in dB, counted from 0, strongest first, and drive after drive. */
record LogAssembly(Listings listings, Numbering numbering, SurveyRequest request, Consumer<String> warnings) {
    /** Where more of the reports than this are not written strongest first, their order says nothing. */
    private static final double MOST_DISORDERED = 0.01;

    ReportLog log(String unit, double gapS) throws IOException {
        checkRequest();
        Units units = toDecibels(unit);
        Visits visits = Visits.of(listings, wanted(), gapS, request.intervalS());
        int[] order = visits.listings();
        Coordinates coordinates = listings.coordinates(order);
        Positions positions = coordinates == null ? null : Positions.of(coordinates, null, request, warnings);
        return new ReportLog(
                numbering.beams(),
                entries(order),
                probes(order),
                visits.starts(),
                timesS(visits),
                visits.intervalS(),
                Arrays.stream(order).map(listings::fileRow).toArray(),
                positions,
                units);
    }

    private String name() {
        return listings.rows.table.name();
    }

    private void checkRequest() throws IOException {
        if (request.expectedBeams() == 0) {
            throw new IOException(name() + " is a report log, and a beam may never be reported: give their number as"
                    + " --array HxV or --beams N (its highest is beam " + numbering.highest() + ")");
        }
        if (request.positions() != null || request.groups() != null) {
            throw new IOException(name() + " is a report log, which takes neither --positions nor --groups:"
                    + " give it columns named x, y and ue");
        }
        if (request.holdOut() > 0 && !listings.rows.hasUsers()) {
            throw new IOException("--hold-out needs users, and " + name() + " has none: name their column ue");
        }
        if (numbering.first() == 1) {
            warnings.accept(name() + " counts beams from 1, but Beamscout counts from 0: its beam 1 is beam 0 here");
        } else if (!numbering.isSure()) {
            warnings.accept(name() + " has neither a beam 0 nor a beam " + numbering.beams()
                    + ", and is read as counting from 0: --first-beam says otherwise");
        }
        LogRows rows = listings.rows;
        if (!rows.hasUsers()) {
            warnings.accept(name() + " has no column of users, such as ue or C-RNTI, so "
                    + (rows.hasTimes() ? "all its reports are one user's" : "each report stands alone"));
        } else if (!rows.hasTimes()) {
            warnings.accept(name() + " has no column of times, so a user's reports are taken as evenly spaced");
        }
        if (rows.hasTimes() && request.intervalS() > 0) {
            warnings.accept(name() + " has times of its own, so --interval is not used");
        }
    }

    /** A survey's rules hold, with the whole log as one long row. A missing power becomes NaN. */
    private Units toDecibels(String unit) throws IOException {
        Arrays.fill(listings.powers, listings.start(listings.count()), listings.powers.length, Float.NaN);
        Sweeps all = new Sweeps(
                name(), new float[][] {listings.powers}, (row, index) -> listings.where(index, true), unit, 0);
        Units units = Powers.units(all, request, warnings);
        if (units == null) {
            throw new IOException(name() + " has few or no negative powers, so they may be 3GPP codes, linear or in dB:"
                    + " give --codes, --units linear or --units dbm");
        }
        Powers.convert(all, units, warnings);
        return units;
    }

    /** Returns the listings that hold a power and are on the request's side of the hold-out. */
    private int[] wanted() throws IOException {
        int[] heard = IntStream.range(0, listings.count())
                .filter(listing -> heard(listing) > 0)
                .toArray();
        if (heard.length == 0) {
            throw new IOException(name() + " has no power in any row");
        }
        if (heard.length < listings.count()) {
            warnings.accept(name() + " has " + Figures.count(listings.count() - heard.length, "report", "reports")
                    + " with no power, left out as lost");
        }
        int holdOut = request.holdOut();
        boolean testing = request.model() != null;
        int[] wanted = holdOut == 0
                ? heard
                : Arrays.stream(heard)
                        .filter(listing -> (listings.group(listing) % holdOut == 0) == testing)
                        .toArray();
        if (wanted.length == 0) {
            throw new IOException("--hold-out " + holdOut + " leaves no reports of " + name() + ": "
                    + (testing ? "no" : "every") + " user's number divides by it");
        }
        return wanted;
    }

    private int heard(int listing) {
        int heard = 0;
        for (int i = listings.start(listing); i < listings.start(listing + 1); i++) {
            heard += Float.isNaN(listings.powers[i]) ? 0 : 1;
        }
        return heard;
    }

    /** Equal powers keep the file's order: within one code, it alone says which beam the handset found stronger. */
    private ReportLog.Entries entries(int[] order) {
        int[] starts = new int[order.length + 1];
        for (int report = 0; report < order.length; report++) {
            starts[report + 1] = starts[report] + heard(order[report]);
        }
        short[] beams = new short[starts[order.length]];
        float[] powersDb = new float[beams.length];
        int disordered = 0;
        for (int report = 0; report < order.length; report++) {
            int end = starts[report];
            boolean moved = false;
            for (int i = listings.start(order[report]); i < listings.start(order[report] + 1); i++) {
                if (!Float.isNaN(listings.powers[i])) {
                    int place = end++;
                    for (; place > starts[report] && powersDb[place - 1] < listings.powers[i]; place--) {
                        beams[place] = beams[place - 1];
                        powersDb[place] = powersDb[place - 1];
                        moved = true;
                    }
                    beams[place] = (short) (listings.beams[i] - numbering.first());
                    powersDb[place] = listings.powers[i];
                }
            }
            disordered += moved ? 1 : 0;
        }
        return new ReportLog.Entries(starts, beams, powersDb, disordered <= MOST_DISORDERED * order.length);
    }

    private @Nullable BitSet[] probes(int[] order) throws IOException {
        int column = listings.rows.columns.probed();
        @Nullable BitSet[] probes = new BitSet[column == Table.ABSENT ? 0 : order.length];
        Map<BitSet, BitSet> fromZero = new HashMap<>();
        for (int report = 0; report < probes.length; report++) {
            BitSet listed = listings.probes(order[report]);
            if (listed == null) {
                continue;
            }
            for (int i = listings.start(order[report]); i < listings.start(order[report] + 1); i++) {
                if (!Float.isNaN(listings.powers[i]) && !listed.get(listings.beams[i])) {
                    throw new IOException(listings.where(i, false) + ": beam " + listings.beams[i]
                            + " is reported, but is not among the probes in " + listings.rows.table.describe(column));
                }
            }
            probes[report] = fromZero.computeIfAbsent(listed, set -> set.get(numbering.first(), set.length()));
        }
        return probes;
    }

    private double[] timesS(Visits visits) {
        double[] timesS = new double[visits.listings().length];
        for (int drive = 0; drive + 1 < visits.starts().length; drive++) {
            for (int report = visits.starts()[drive]; report < visits.starts()[drive + 1]; report++) {
                timesS[report] = listings.rows.hasTimes()
                        ? listings.timeS(visits.listings()[report])
                        : (report - visits.starts()[drive]) * visits.intervalS();
            }
        }
        return timesS;
    }
}
