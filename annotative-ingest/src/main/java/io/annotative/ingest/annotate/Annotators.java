package io.annotative.ingest.annotate;

import io.annotative.index.Hits;
import io.annotative.query.Expr;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The standard annotators. A method that takes a name throws {@link IllegalArgumentException} if it
 * is a plain word, which would mix with that word's own hits, or {@code :}.
 */
public final class Annotators {
  private Annotators() {}

  /**
   * Adds a query's hits, with their values, to the feature {@code name}. Of hits that nest only the
   * innermost stay, and the outcome says so.
   */
  public static Annotator query(Expr query, String name) {
    NewNames.check(name);
    return sink -> {
      Nesting nesting = new Nesting();
      for (Hits hits = sink.view().hits(query); hits.next(); ) {
        sink.annotate(name, hits.start(), hits.end(), hits.value());
        nesting.add(hits.start(), hits.end());
      }
      return nesting.outcome(name);
    };
  }

  /**
   * Reads JSON objects with {@code feature}, {@code start}, {@code end} and perhaps {@code value};
   * other members are ignored. A fault throws {@link io.annotative.ingest.BadInputException}.
   *
   * @param source the input's name, for messages
   * @param in the input, which the first run reads to its end and does not close
   * @param name the feature of the objects that have none, or null if all must have one
   */
  public static Annotator file(String source, InputStream in, @Nullable String name) {
    return new FileAnnotator(source, in, name == null ? null : NewNames.check(name));
  }
}
