package io.beamscout.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamscout.internal.evaluate.CloseUp;
import io.beamscout.internal.evaluate.Comparison;
import io.beamscout.internal.evaluate.DriveTrace;
import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.Findings;
import io.beamscout.internal.evaluate.LossCurves;
import io.beamscout.internal.evaluate.Stresses;
import io.beamscout.internal.weights.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * Fills in the page report.html, and drops the parts that are left empty. All text goes in through the DOM,
 * so no name can become markup.
 */
public final class Report {
    private final Document page;

    /** Begins a page with the findings' tables and maps. Takes what to call the model and the survey, such as their files' names. */
    public Report(String model, String survey, String backend, Findings findings) throws IOException {
        try (InputStream template = Objects.requireNonNull(Report.class.getResourceAsStream("report.html"))) {
            page = Jsoup.parse(template, UTF_8.name(), "");
        }
        page.outputSettings().prettyPrint(false);
        page.title("Beamscout: " + model + " on " + survey);
        page.expectFirst("#model").text(model);
        page.expectFirst("#survey").text(survey);
        page.expectFirst("#backend").text(backend);
        findings.warnings()
                .forEach(warning ->
                        page.expectFirst("#warnings").appendElement("li").text(warning));
        Comparison searches = findings.searches();
        if (searches != null) {
            Evaluation asked = searches.asked();
            Tables.draw(searches, searches.tables(), asked.testbed().users() + " users", open("#results"));
            SiteMaps.draw(asked, open("#site"));
            Charts.drawDistribution(asked, open("#distribution"));
            Charts.drawRates(asked, open("#rates"));
        }
        Findings.Tracking tracking = findings.tracking();
        if (tracking != null) {
            Tables.draw(tracking.comparison(), tracking.tables(), tracking.extent(), open("#followers"));
            Stresses stresses = tracking.stresses();
            if (stresses != null) {
                Charts.drawHysteresis(tracking.comparison().asked(), stresses, open("#hysteresis .figures"));
            }
        }
    }

    public Report with(CloseUp user) {
        BeamMaps.draw(user, open("#close-up"));
        return this;
    }

    public Report with(DriveTrace drive) {
        new DrivePicture(drive).draw(open("#drive"));
        return this;
    }

    public Report with(LossCurves curves) {
        page.expectFirst("#curve-users").text(Integer.toString(curves.users()));
        if (curves.isWhole()) {
            page.expectFirst("#left-out").remove();
        }
        Charts.drawLosses(curves, open("#losses"));
        return this;
    }

    public void write(Path file) throws IOException {
        page.select("[hidden]").remove();
        AtomicFile.write(file, out -> out.write(page.outerHtml().getBytes(UTF_8)));
    }

    /** Returns a place to draw in, and keeps the parts of the page that hold it. */
    private Element open(String place) {
        Element element = page.expectFirst(place);
        element.removeAttr("hidden").parents().removeAttr("hidden");
        return element;
    }
}
