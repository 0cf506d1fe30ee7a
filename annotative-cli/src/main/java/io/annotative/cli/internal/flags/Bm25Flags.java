package io.annotative.cli.internal.flags;

import io.annotative.rank.Ranker;
import org.jspecify.annotations.Nullable;

/** The parameters of BM25 that a command was given. */
public record Bm25Flags(float k1, float b) {
  public static Bm25Flags of(String k1Flag, @Nullable Float k1, String bFlag, @Nullable Float b) {
    if (k1 != null && !(k1 >= 0 && k1 < Float.POSITIVE_INFINITY)) {
      throw new UsageException(k1Flag + " must be a number from 0 up");
    }
    if (b != null && !(b >= 0 && b <= 1)) {
      throw new UsageException(bFlag + " must be from 0 to 1");
    }
    return new Bm25Flags(k1 == null ? Ranker.DEFAULT_K1 : k1, b == null ? Ranker.DEFAULT_B : b);
  }
}
