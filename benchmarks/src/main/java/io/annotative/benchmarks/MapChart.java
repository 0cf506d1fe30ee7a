package io.annotative.benchmarks;

import java.util.ArrayList;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Draws MAP over time, a line per collection. Its clock stops while results are checked. */
final class MapChart {
  private static final int WIDTH = 760;
  private static final int HEIGHT = 340;
  private static final int LEFT = 56;
  private static final int RIGHT = WIDTH - 24;
  private static final int TOP = 48;
  private static final int BOTTOM = HEIGHT - 48;
  private static final List<String> COLOURS = List.of("#0072b2", "#d55e00");

  private record Sample(double seconds, List<Double> values, boolean synchronised) {}

  private final List<String> names;
  private final List<Sample> samples = new ArrayList<>();
  private long origin;

  MapChart(List<String> names) {
    this.names = names;
  }

  /** Starts the clock where the last sample left it. */
  void resume() {
    origin = System.nanoTime() - (long) (seconds() * 1e9);
  }

  void sample(double[] values) {
    add(values, false);
  }

  void synchronised(double[] values) {
    add(values, true);
  }

  private void add(double[] values, boolean synchronised) {
    double now = (double) (System.nanoTime() - origin) / 1e9;
    samples.add(new Sample(now, DoubleStream.of(values).boxed().toList(), synchronised));
  }

  private double seconds() {
    return samples.isEmpty() ? 0 : samples.get(samples.size() - 1).seconds();
  }

  String svg() {
    double highest =
        samples.stream().flatMap(sample -> sample.values().stream()).reduce(0.0, Math::max);
    int tenths = (int) (highest * 10) + 1;
    DoubleUnaryOperator x = at -> LEFT + (RIGHT - LEFT) * at / seconds();
    DoubleUnaryOperator y = map -> BOTTOM - (BOTTOM - TOP) * map * 10 / tenths;
    Formatter svg = new Formatter(new StringBuilder(), Locale.ROOT);
    svg.format(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif'"
            + " font-size='13'>%n<title>Mean average precision over time</title>%n"
            + "<rect width='%1$d' height='%2$d' fill='#fff'/>%n",
        WIDTH, HEIGHT);
    for (int tenth = 0; tenth <= tenths; tenth++) {
      double level = y.applyAsDouble(tenth / 10.0);
      svg.format("<path d='M%d %.1fH%d' stroke='#ddd'/>%n", LEFT, level, RIGHT);
      label(svg, LEFT - 8, level + 4, "end", String.format(Locale.ROOT, "%.1f", tenth / 10.0));
    }
    for (int second = 0; second <= seconds(); second += 10 * (1 + (int) seconds() / 120)) {
      label(svg, x.applyAsDouble(second), BOTTOM + 18, "middle", "" + second);
    }
    label(svg, (LEFT + RIGHT) / 2.0, HEIGHT - 10, "middle", "seconds");
    label(svg, LEFT - 8, 22, "end", "MAP");
    label(svg, RIGHT, 22, "end", "○ equal to a fresh index");
    List<Sample> points = samples.stream().filter(Sample::synchronised).toList();
    for (int i = 0; i < points.size(); i++) {
      double at = x.applyAsDouble(points.get(i).seconds());
      svg.format("<path d='M%.1f %dV%d' stroke='#999' stroke-dasharray='4 3'/>%n", at, TOP, BOTTOM);
      label(svg, at - 6, TOP - 6, "end", "phase " + (i + 1));
    }
    for (int line = 0; line < names.size(); line++) {
      String colour = COLOURS.get(line % COLOURS.size());
      int legend = LEFT + 40 + 140 * line;
      svg.format("<g fill='none' stroke='%s' stroke-width='2'>%n", colour);
      svg.format("<path d='M%d 18h24'/>%n<polyline points='", legend);
      for (Sample sample : samples) {
        svg.format(
            "%.1f,%.1f ",
            x.applyAsDouble(sample.seconds()), y.applyAsDouble(sample.values().get(line)));
      }
      svg.format("'/>%n");
      for (Sample point : points) {
        svg.format(
            "<circle cx='%.1f' cy='%.1f' r='4' fill='#fff'/>%n",
            x.applyAsDouble(point.seconds()), y.applyAsDouble(point.values().get(line)));
      }
      svg.format("</g>%n");
      label(svg, legend + 30, 22, "start", names.get(line));
    }
    return svg.format("</svg>%n").toString();
  }

  private static void label(Formatter svg, double x, double y, String anchor, String text) {
    svg.format("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>%n", x, y, anchor, text);
  }
}
