package io.beamscout.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.beamscout.internal.cli.Cli;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>&amp;.pb";

    @TempDir
    static Path folder;

    private static Path model;
    private static Path report;

    @BeforeAll
    static void writeAReport() throws IOException {
        model = folder.resolve(MARKUP);
        RandomModel.of(new Shape(4, 3, 2, 1, 8), 1, 1).write(model);
        Path survey = folder.resolve("survey.csv");
        Cli.succeed("simulate", "--out", survey, "--array=4x3", "--samples=40");
        report = report(survey, "--user=7", "--curve-users=4");
    }

    private static Path report(Path survey, Object... flags) {
        Path page = folder.resolve(survey.getFileName() + ".html");
        Cli.succeed(Stream.concat(
                        Stream.of("evaluate", model, survey, "--backend=reference", "--report", page), Stream.of(flags))
                .toArray());
        return page;
    }

    @Test
    void namesStayTextAndNothingIsFetched() throws IOException {
        Document page = Jsoup.parse(report);

        assertThat(page.expectFirst("#model").text()).endsWith(MARKUP);
        assertThat(page.title()).contains(MARKUP);
        assertThat(page.select("img, script, link, iframe, [src], [href]")).isEmpty();
        assertThat(page.html()).doesNotContain("url(", "@import", "NaN", "Infinity");
    }

    @Test
    void everyFigureIsThereWithUnitsOnBothAxes() throws IOException {
        Document page = Jsoup.parse(report);

        assertThat(page.select("#results tbody"))
                .hasSize(2)
                .allSatisfy(table -> assertThat(table.select("tr")).hasSize(9));
        assertThat(page.expectFirst("#user").text()).startsWith("User 7 ");
        assertThat(page.select("#close-up figure")).hasSize(6).allSatisfy(map -> {
            assertThat(map.select(".cell[fill]")).hasSize(12);
            assertThat(map.select(".mark").eachText()).containsExactly("1", "2", "3", "4", "5", "6", "7", "8");
        });
        assertThat(page.select("#site figure")).isNotEmpty();
        assertThat(page.select("#distribution figure, #rates figure")).hasSize(3);
        assertThat(page.select("#losses figure"))
                .hasSize(4)
                .allSatisfy(chart -> assertThat(chart.select(".band")).hasSameSizeAs(chart.select(".line")))
                .filteredOn(chart -> chart.text().contains("without mask"))
                .hasSize(3);
        assertThat(page.select("#tracking, [hidden]")).isEmpty();
        assertThat(page.select("figure"))
                .allSatisfy(figure -> assertThat(figure.select(".axis").eachText())
                        .hasSize(2)
                        .allMatch(label -> label.matches(".+ \\(.+\\)")));
    }

    @Test
    void oneFlatSweepStillDraws() throws IOException {
        Path flat = folder.resolve("flat.csv");
        String header = Files.readAllLines(folder.resolve("survey.csv")).getFirst();
        Files.writeString(flat, header + "\n5,5" + ",-80".repeat(11) + ",-79\n");

        assertThat(report(flat)).content().doesNotContain("NaN", "Infinity");
    }

    @Test
    void chromiumPaintsTheSchemesCurves() throws Exception {
        int twoStageBlue = 0x1464c8;
        int iterativeOrange = 0xd9480f;

        BufferedImage picture = screenshot();

        int[] pixels = picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
        for (int colour : new int[] {twoStageBlue, iterativeOrange}) {
            assertThat(Arrays.stream(pixels)
                            .filter(pixel -> (pixel & 0xffffff) == colour)
                            .count())
                    .as("pixels of #%06x, far more than the legends hold", colour)
                    .isGreaterThan(1000);
        }
    }

    private static BufferedImage screenshot() throws Exception {
        Path picture = folder.resolve("report.png");
        Path log = folder.resolve("chromium.log");
        List<String> command = new ArrayList<>(List.of(
                chromium().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1240,4400",
                "--screenshot=" + picture));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox"); // Chromium does not start as root with it
        }
        command.add(report.toUri().toString());
        Process browser = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
        } finally {
            browser.descendants().forEach(ProcessHandle::destroyForcibly);
            browser.destroyForcibly();
        }
        assertThat(picture).as(Files.readString(log)).exists();
        return ImageIO.read(picture.toFile());
    }

    private static Path chromium() {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(place -> Stream.of("chromium", "google-chrome").map(name -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> abort("there is no chromium on the PATH"));
    }
}
