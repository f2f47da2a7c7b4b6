package io.beamscout.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamscout.internal.evaluate.CloseUp;
import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.LossCurves;
import io.beamscout.internal.evaluate.Measure;
import io.beamscout.internal.evaluate.Result;
import io.beamscout.internal.weights.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * Fills in the page report.html. All text goes in through the DOM, so no name can become markup.
 *
 * @param model what to call the model, such as its file's name
 */
public record Report(
        String model, String survey, String backend, Evaluation evaluation, LossCurves curves, CloseUp closeUp) {
    public void write(Path file) throws IOException {
        Document page;
        try (InputStream template = Objects.requireNonNull(Report.class.getResourceAsStream("report.html"))) {
            page = Jsoup.parse(template, UTF_8.name(), "");
        }
        page.outputSettings().prettyPrint(false);
        page.title("Beamscout: " + model + " on " + survey);
        page.expectFirst("#model").text(model);
        page.expectFirst("#survey").text(survey);
        page.expectFirst("#backend").text(backend);
        page.expectFirst("#users").text(Integer.toString(evaluation.testbed().users()));
        page.expectFirst("#curve-users").text(Integer.toString(curves.users()));
        fillTable(page);
        BeamMaps.draw(closeUp, page.expectFirst("#close-up"));
        SiteMaps.draw(evaluation, page.expectFirst("#site"));
        Charts charts = new Charts(evaluation);
        charts.drawDistribution(page.expectFirst("#distribution"));
        charts.drawLosses(curves, page.expectFirst("#losses"));
        charts.drawRates(page.expectFirst("#rates"));
        AtomicFile.write(file, out -> out.write(page.outerHtml().getBytes(UTF_8)));
    }

    private void fillTable(Document page) {
        List<Measure> measures = evaluation.measures();
        Element headings = page.expectFirst("#results thead tr");
        for (Measure measure : measures) {
            headings.appendElement("th")
                    .text(measure.heading())
                    .appendElement("small")
                    .text(measure.unit().replace("^2", "²"));
        }
        for (Result result : evaluation.results()) {
            Element row = page.expectFirst("#results tbody").appendElement("tr");
            row.addClass(result.contender().isRival() ? "rival" : "scheme");
            row.appendElement("th")
                    .text(result.contender().name())
                    .appendElement("small")
                    .text(result.contender().description());
            measures.forEach(measure -> row.appendElement("td")
                    .text(measure.cell(result))
                    .appendElement("small")
                    .text(measure.intervalCell(result)));
        }
        Element notes = page.expectFirst("#notes");
        evaluation
                .verdicts()
                .forEach(
                        verdict -> notes.appendElement("li").addClass("verdict").text(verdict));
        evaluation.notes().forEach(note -> notes.appendElement("li").text(note));
    }
}
