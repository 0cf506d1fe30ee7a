package io.annotative.codec.internal;

import java.util.Map;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.Impacts;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.Version;

/**
 * What the build for Lucene 9 knows of Lucene. Each Lucene major version has its own copy of this
 * class. It must load on any version.
 */
final class LuceneMajor {
  static final int NUMBER = 9;

  /** The first minor version on which queries run. */
  static final int FIRST_MINOR = 11;

  private LuceneMajor() {}

  /** Returns the name of {@link #writable}, even where that throws. */
  static String written() {
    return "Lucene912";
  }

  static Generation.Writable writable() {
    if (Version.LATEST.major != NUMBER || Version.LATEST.minor != 12) {
      throw LuceneVersions.unsupportedFormat();
    }
    return new Core912();
  }

  /** Returns the generation of this name, or throws an error that says what it takes to read it. */
  static Generation generation(String name) {
    Generation own = writable();
    if (!name.equals(written())) {
      throw LuceneVersions.unreadable(name);
    }
    return own;
  }

  /** Returns a bound for all the documents of postings that store none. */
  static Impacts flatImpacts(PostingsEnum postings, int maxFreq) {
    return new FlatImpacts(maxFreq);
  }

  /** Returns a field with these options, its norms, and nothing else. */
  static FieldInfo indexedOnly(FieldInfo field, IndexOptions options) {
    return new FieldInfo(
        field.name,
        field.number,
        /* storeTermVector= */ false,
        field.omitsNorms(),
        /* storePayloads= */ false,
        options,
        DocValuesType.NONE,
        -1,
        Map.of(),
        0,
        0,
        0,
        0,
        field.getVectorEncoding(),
        field.getVectorSimilarityFunction(),
        /* softDeletesField= */ false,
        /* isParentField= */ false);
  }
}
