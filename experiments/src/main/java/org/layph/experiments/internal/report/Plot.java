package org.layph.experiments.internal.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;

/** Series of values over the same categories. Lines and dots have a logarithmic axis, and bars a linear one. */
public record Plot(
        Style style, String title, String xLabel, String yLabel, List<String> categories, List<Series> series) {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 380;
    private static final int SHARPNESS = 2;

    /** The horizontal gap between the dots of one category, as a share of the category's width. */
    private static final double SERIES_OFFSET = 0.12;

    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final int[] PALETTE = {0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00};

    public enum Style {
        LINES,
        DOTS,
        BARS,
        STACKED
    }

    /** One value for each category, NaN where there is none, and for each the half-length of its error bar. */
    public record Series(String name, List<Double> values, List<Double> errors) {
        public Series(String name, List<Double> values) {
            this(name, values, Collections.nCopies(values.size(), 0.0));
        }
    }

    /** Thrown when the Java runtime has no fonts, or lacks the libraries that draw them. */
    static final class NoGraphicsException extends Exception {
        private static final long serialVersionUID = 1L;

        NoGraphicsException(Throwable cause) {
            super("Java cannot draw text here; install fontconfig and a font (" + cause + ")", cause);
        }
    }

    byte[] png() throws NoGraphicsException {
        System.setProperty("java.awt.headless", "true");
        BufferedImage image;
        Graphics2D graphics;
        try {
            image = new BufferedImage(SHARPNESS * WIDTH, SHARPNESS * HEIGHT, BufferedImage.TYPE_INT_RGB);
            graphics = image.createGraphics();
            graphics.drawString(title, 0, 0);
        } catch (LinkageError | InternalError | RuntimeException failure) {
            throw new NoGraphicsException(failure);
        }
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.scale(SHARPNESS, SHARPNESS);
        chart().paint(graphics, WIDTH, HEIGHT);
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    private Chart<?, ?> chart() {
        Chart<?, ?> chart = style == Style.BARS || style == Style.STACKED ? bars() : points();
        chart.setTitle(title);
        chart.setXAxisTitle(xLabel);
        return chart;
    }

    private CategoryChart bars() {
        CategoryChart chart = new CategoryChart(WIDTH, HEIGHT);
        applyStyle(chart.getStyler());
        chart.setYAxisTitle(yLabel);
        chart.getStyler().setStacked(style == Style.STACKED).setAvailableSpaceFill(0.7);
        for (Series each : series) {
            boolean spread = each.errors().stream().anyMatch(error -> error > 0);
            chart.addSeries(each.name(), categories, each.values(), spread ? each.errors() : null);
        }
        return chart;
    }

    /** The categories are numbered along the x axis, since XChart's category chart misdraws logarithmic error bars. */
    private XYChart points() {
        XYChart chart = new XYChart(WIDTH, HEIGHT);
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (int rank = 0; rank < series.size(); rank++) {
            Series each = series.get(rank);
            double shift = style == Style.DOTS ? SERIES_OFFSET * (rank - (series.size() - 1) / 2.0) : 0;
            int[] present = IntStream.range(0, categories.size())
                    .filter(index -> !each.values().get(index).isNaN())
                    .toArray();
            double[] values =
                    Arrays.stream(present).mapToDouble(each.values()::get).toArray();
            double[] errors = new double[values.length];
            for (int index = 0; index < values.length; index++) {
                errors[index] = Math.min(each.errors().get(present[index]), 0.9 * values[index]);
                range.accept(values[index] - errors[index]);
                range.accept(values[index] + errors[index]);
            }
            double[] places =
                    Arrays.stream(present).mapToDouble(index -> index + shift).toArray();
            chart.addSeries(each.name(), places, values, errors)
                    .setLineStyle(style == Style.LINES ? SeriesLines.SOLID : SeriesLines.NONE);
        }
        XYStyler styler = chart.getStyler();
        applyStyle(styler);
        styler.setErrorBarsColorSeriesColor(true);
        styler.setXAxisMin(-0.5).setXAxisMax(categories.size() - 0.5).setXAxisTickMarkSpacingHint(WIDTH / 20);
        styler.setxAxisTickLabelsFormattingFunction(this::categoryAt);
        // A logarithmic axis has no place for zero, and has labels only at whole decades.
        boolean logarithmic = range.getMin() > 0;
        styler.setYAxisLogarithmic(logarithmic);
        styler.setYAxisMin(logarithmic ? Math.pow(10, Math.floor(Math.log10(range.getMin()))) : 0);
        styler.setYAxisMax(
                logarithmic ? Math.pow(10, Math.floor(Math.log10(range.getMax())) + 1) : Math.max(1, range.getMax()));
        chart.setYAxisTitle(yLabel + (logarithmic ? ", log scale" : ""));
        return chart;
    }

    /**
     * Returns the label of a tick. XChart widens the tick spacing until all labels differ, including labels just
     * outside the axis. Those get blanks of distinct lengths, so that the spacing stays at one category.
     */
    private String categoryAt(double place) {
        int index = (int) Math.floor(place + 1e-6);
        if (index < 0 || index >= categories.size()) {
            return " ".repeat(index < 0 ? -2 * index : 2 * index + 1);
        }
        return categories.get(index);
    }

    private void applyStyle(AxesChartStyler styler) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
        styler.setYAxisMin(0.0);
        styler.setYAxisDecimalPattern("#,##0.######");
        styler.setLocale(Locale.ROOT);
        styler.setPlotGridVerticalLinesVisible(false);
        styler.setPlotGridLinesColor(new Color(0xd5dae1));
        styler.setAxisTitleFont(font);
        styler.setAxisTickLabelsFont(font.deriveFont(11f));
        styler.setChartTitleFont(font.deriveFont(Font.BOLD, 13f));
        styler.setLegendFont(font);
        styler.setLegendVisible(series.size() > 1);
        styler.setLegendPosition(Styler.LegendPosition.OutsideE);
        styler.setLegendBorderColor(Color.WHITE);
        styler.setChartBackgroundColor(Color.WHITE);
        styler.setMarkerSize(9);
        styler.setSeriesColors(Arrays.stream(PALETTE).mapToObj(Color::new).toArray(Color[]::new));
    }
}
