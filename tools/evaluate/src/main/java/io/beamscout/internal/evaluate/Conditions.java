package io.beamscout.internal.evaluate;

import com.google.gson.JsonObject;
import io.beamscout.internal.survey.Handset;
import java.math.BigDecimal;

/**
 * What a replay lets every scheme and rival know.
 *
 * @param reported how many of a round's probes come back, in 5G codes; {@link #EXACT} for all, as they are
 * @param located whether a user's position is passed on
 * @param downDb how much weaker than the survey every report is
 * @param stepDb what a probe's reading is rounded to; 0 for not at all
 * @param lostShare of a drive's occasions whose reports never come
 */
public record Conditions(int reported, boolean located, double downDb, double stepDb, double lostShare) {
    public static final int EXACT = 0;

    /** The paper's. */
    public static final Conditions IDEAL = new Conditions(EXACT, true, 0);

    /** A 5G scheduler's. */
    public static final Conditions REAL = new Conditions(Handset.USUALLY_REPORTED, false, 0);

    public Conditions(int reported, boolean located, double downDb) {
        this(reported, located, downDb, 0, 0);
    }

    public boolean isCoded() {
        return reported != EXACT;
    }

    public boolean isIdeal() {
        return equals(IDEAL);
    }

    Conditions reporting(int beams) {
        return new Conditions(beams, located, downDb, stepDb, lostShare);
    }

    Conditions weakerBy(double db) {
        return new Conditions(reported, located, downDb + db, stepDb, lostShare);
    }

    Conditions inStepsOf(double db) {
        return new Conditions(reported, located, downDb, db, lostShare);
    }

    Conditions losing(double share) {
        return new Conditions(reported, located, downDb, stepDb, share);
    }

    /** Returns a phrase such as "5G reports of 4 and no position". */
    public String description() {
        String strength = downDb == 0 ? "" : ", " + plain(Math.abs(downDb)) + (downDb > 0 ? " dB down," : " dB up,");
        return (isCoded() ? "5G reports of " + reported : "exact reports")
                + strength
                + (located ? " and any position" : " and no position");
    }

    JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("reports", isCoded() ? "5g" : "exact");
        if (isCoded()) {
            json.addProperty("reported", reported);
        }
        json.addProperty("position", located);
        json.addProperty("down_db", downDb);
        return json;
    }

    /** Writes a setting with no more digits than it has. */
    static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
