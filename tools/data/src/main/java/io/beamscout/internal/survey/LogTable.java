package io.beamscout.internal.survey;

import io.beamscout.internal.table.Table;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;

/** Reads a table that gives beams by number. It is a survey if it lists all of them each time, and else a log. */
final class LogTable {
    /** A survey in this form may lack a few rows, as one in any other may have a few empty cells. */
    private static final double LEAST_OF_A_SURVEY = 0.9;

    private LogTable() {}

    static Measurements read(
            Table table, LogColumns columns, SurveyRequest request, LogRequest log, Consumer<String> warnings)
            throws IOException {
        boolean codes = log.codes() || (request.units() == null && columns.namesCodes(table));
        Listings listings = new Listings(rows(table, columns, request, log, codes), warnings);
        if (codes) {
            Codes.toDbm(listings);
        }
        String unit = codes ? "dbm" : columns.power(table).unit();
        Numbering numbering = Numbering.of(listings, request, log);
        if (numbering.highest() < 0) {
            throw new IOException(table.name() + " has no power in any row");
        }
        boolean isSurvey = numbering.beams() >= Shape.MIN_BEAMS
                && listings.start(listings.count()) >= LEAST_OF_A_SURVEY * numbering.beams() * listings.count();
        return isSurvey
                ? SurveyReader.complete(recording(listings, numbering, unit), request, warnings)
                : new LogAssembly(listings, numbering, request, warnings).log(unit, log.gapS());
    }

    private static LogRows rows(Table table, LogColumns columns, SurveyRequest request, LogRequest log, boolean codes)
            throws IOException {
        LogRows rows = new LogRows(table, columns, request, codes);
        CellFilter cells = new CellFilter(table, columns.cell(), log.cell());
        while (table.next()) {
            if (cells.admits()) {
                rows.collect();
            }
        }
        cells.check();
        if (rows.runs() == 0) {
            throw new IOException(table.name() + " has a header, but no reports");
        }
        return rows;
    }

    /** The sweeps are in the order that the file first mentions them. */
    private static Recording recording(Listings listings, Numbering numbering, String unit) {
        LogRows rows = listings.rows;
        int[] order = Drives.sortedBy(listings.count(), listings::fileRow);
        Sweeps sweeps = new Sweeps(
                rows.table.name(),
                Arrays.stream(order)
                        .mapToObj(listing -> sweep(listings, listing, numbering))
                        .toArray(float[][]::new),
                (row, beam) -> listings.where(order[row], beam + numbering.first(), true),
                unit,
                numbering.first());
        boolean isGrouped = rows.columns.group() != Table.ABSENT || (rows.hasUsers() && rows.isSequenced());
        return new Recording(
                sweeps,
                listings.coordinates(order),
                isGrouped ? Arrays.stream(order).map(listings::group).toArray() : null,
                rows.hasTimes()
                        ? Arrays.stream(order).mapToDouble(listings::timeS).toArray()
                        : null,
                null);
    }

    private static float[] sweep(Listings listings, int listing, Numbering numbering) {
        float[] sweep = new float[numbering.beams()];
        Arrays.fill(sweep, Float.NaN);
        for (int i = listings.start(listing); i < listings.start(listing + 1); i++) {
            if (!Powers.isMarkedMissing(listings.powers[i])) {
                sweep[listings.beams[i] - numbering.first()] = listings.powers[i];
            }
        }
        return sweep;
    }
}
