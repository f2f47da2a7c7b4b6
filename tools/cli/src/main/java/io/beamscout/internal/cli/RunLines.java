package io.beamscout.internal.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.beamscout.internal.evaluate.Decision;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;

/** What {@code run} prints: a line for each row of a survey, or for each report of a log. */
final class RunLines {
    private final PrintWriter out;
    private final boolean json;

    /** What a survey's row is to the scheme: "user" or "row". */
    private final String noun;

    private int printed;

    RunLines(PrintWriter out, boolean json, String noun) {
        this.out = out;
        this.json = json;
        this.noun = noun;
    }

    void print(Decision decision) throws IOException {
        print(json ? toJson(decision).toString() : noun + " " + printed + ": " + inWords(decision));
    }

    /** A log's report spans several rows, so its line names the first. */
    void print(Decision decision, int fileRow) throws IOException {
        JsonObject object = toJson(decision);
        object.addProperty("row", fileRow);
        print(json ? object.toString() : "report at row " + fileRow + ": " + inWords(decision));
    }

    /** A user in outage has no probes and no beam, but keeps a line, so that lines match the file's rows. */
    void printOutages(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            print(json ? "{\"probes\":[],\"beam\":null}" : noun + " " + printed + ": in outage");
        }
    }

    private void print(String line) throws IOException {
        out.println(line);
        printed++;
        Outputs.checkPrinted(out);
    }

    private static JsonObject toJson(Decision decision) {
        JsonArray probes = new JsonArray();
        Arrays.stream(decision.probes()).forEach(probes::add);
        JsonObject json = new JsonObject();
        json.add("probes", probes);
        json.addProperty("beam", decision.beam());
        if (!Double.isNaN(decision.expectedLossDb())) {
            json.addProperty("expected_loss_db", (float) decision.expectedLossDb());
        }
        if (!Double.isNaN(decision.lost())) {
            json.addProperty("lost", decision.isLost());
        }
        return json;
    }

    private static String inWords(Decision decision) {
        return "beam " + decision.beam() + " after probing " + Arrays.toString(decision.probes())
                + (Double.isNaN(decision.expectedLossDb())
                        ? ""
                        : String.format(Locale.ROOT, ", expecting to lose %.2f dB", decision.expectedLossDb()))
                + (decision.isLost() ? ", and lost" : "");
    }
}
