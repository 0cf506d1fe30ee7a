package io.annotative.ingest.internal.io;

import io.annotative.internal.FeatureNames;
import io.annotative.text.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * Where records come from.
 *
 * @param name the file, as messages call it
 * @param features what each of its records is annotated with: the file's own feature, then those of
 *     the archive and the directory that it was found in
 */
public record Origin(String name, List<String> features) {
  public static Origin of(String name) {
    return new Origin(name, List.of(featureFor(name)));
  }

  /** A plain word would mix with that word's own list, and a lone colon with the records' list. */
  private static String featureFor(String name) {
    boolean taken = name.isEmpty() || Words.isWord(name) || name.equals(FeatureNames.RECORD);
    return taken ? "./" + name : name;
  }

  public String feature() {
    return features.get(0);
  }

  /** Returns the origin of a file that is reached through this one. */
  public Origin member(String memberName) {
    List<String> all = new ArrayList<>(features);
    all.remove(featureFor(memberName));
    all.add(0, featureFor(memberName));
    return new Origin(memberName, List.copyOf(all));
  }
}
