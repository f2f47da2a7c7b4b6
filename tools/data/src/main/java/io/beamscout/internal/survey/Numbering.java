package io.beamscout.internal.survey;

import io.beamscout.internal.weights.ModelData;
import java.io.IOException;
import java.util.BitSet;

/**
 * How a table that gives beams by number counts them.
 *
 * @param first the file's number for beam 0
 * @param isSure whether the user or the file proves that number
 * @param highest the highest number in the file
 * @param beams as the user or the model says, or else up to the highest
 */
record Numbering(int first, boolean isSure, int highest, int beams) {
    static Numbering of(Listings listings, SurveyRequest request, LogRequest log) throws IOException {
        ModelData model = request.model();
        if (model != null && request.expectedBeams() != model.beams()) {
            throw new IOException(listings.rows.table.name() + " is said to have " + request.beams() + " beams, but "
                    + BeamCount.expectation(model.beams(), request) + ": leave out --beams");
        }
        BitSet seen = seen(listings);
        int expected = request.expectedBeams();
        int highest = seen.length() - 1;
        Integer said = log.firstBeam();
        boolean fromOne = !seen.get(0) && (expected == 0 ? seen.get(1) : highest == expected);
        int first = said != null ? said : fromOne ? 1 : 0;
        int beams = expected == 0 ? highest + 1 - first : expected;
        if (first == 1 && seen.get(0)) {
            throw new IOException(where(listings, 0) + ": there is a beam 0, so leave out --first-beam 1");
        }
        if (highest - first >= beams) {
            throw new IOException(where(listings, highest) + ": there is a beam " + highest + ", but "
                    + BeamCount.expectation(beams, request) + ", counted from " + first
                    + (model == null ? ": check --array and --beams" : ": use a model of this cell's array"));
        }
        return new Numbering(first, said != null || fromOne || seen.get(0), highest, beams);
    }

    /** A beam with no power may only pad a short report, as 255 does. */
    private static BitSet seen(Listings listings) {
        BitSet heard = new BitSet();
        BitSet listed = new BitSet();
        for (int i = 0; i < listings.start(listings.count()); i++) {
            (Powers.isMarkedMissing(listings.powers[i]) ? listed : heard).set(listings.beams[i]);
        }
        listed.or(heard);
        if (listings.start(listings.count()) == (long) listed.cardinality() * listings.count()) {
            return listed;
        }
        for (int listing = 0; listing < listings.count(); listing++) {
            BitSet probes = listings.probes(listing);
            if (probes != null) {
                heard.or(probes);
            }
        }
        return heard;
    }

    private static String where(Listings listings, int beam) {
        for (int i = 0; i < listings.start(listings.count()); i++) {
            if (listings.beams[i] == beam && !Powers.isMarkedMissing(listings.powers[i])) {
                return listings.where(i, false);
            }
        }
        int probed = listings.rows.columns.probed();
        return listings.rows.table.name() + (probed < 0 ? "" : ", " + listings.rows.table.describe(probed));
    }
}
