package io.annotative.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Generates stock trades as JSON Lines. A few tickers take most of the trades. */
final class Trades {
  private static final int TICKERS = 500;
  private static final LocalDate FIRST_DAY = LocalDate.of(2012, 1, 2);

  private static final List<String> VENUES =
      List.of("north", "south", "harbour", "dark pool", "old exchange");
  private static final int DAYS = 250;

  private Trades() {}

  /** Returns the ticker with a rank from 1 up to {@link #TICKERS}. */
  static String ticker(int rank) {
    return GeneratedText.word(80 + rank).toUpperCase(Locale.ROOT);
  }

  static int drawRank(SplittableRandom random) {
    return (int) Math.pow(TICKERS, random.nextDouble());
  }

  static void write(Path file, int rows) throws IOException {
    SplittableRandom random = new SplittableRandom(7);
    long midnight = FIRST_DAY.toEpochDay() * 86_400;
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int row = 0; row < rows; row++) {
        int rank = drawRank(random);
        int cents = 1000 + rank * 7919 % 20_000 + random.nextInt(400);
        StringJoiner bids = new StringJoiner(",");
        for (int bid = random.nextInt(1, 4); bid > 0; bid--) {
          bids.add(Double.toString((cents - random.nextInt(30)) / 100.0));
        }
        out.write("{\"ticket\":" + row);
        out.write(",\"time\":\"" + Instant.ofEpochSecond(midnight + 86_400L * DAYS * row / rows));
        out.write("\",\"ticker\":\"" + ticker(rank) + "\",\"price\":" + cents / 100.0);
        out.write(",\"shares\":" + 10 * random.nextInt(1, 1001));
        out.write(",\"details\":{\"venue\":\"" + VENUES.get(random.nextInt(VENUES.size())));
        out.write("\",\"lag\":" + random.nextInt(100) + ",\"bids\":[" + bids + "]}}\n");
      }
    }
  }
}
