package io.annotative.queries.internal.late;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Walks indexed and late terms in one order. A term that no layer touches gives the indexed
 * postings unwrapped, and looking up a plain word does not even read the layers.
 */
final class LayeredTermsEnum extends BaseTermsEnum {
  /** The state of a late term, which is found again by its name. */
  static final class LateState extends TermState {
    @Override
    public void copyFrom(TermState other) {}
  }

  private final LeafReader segment;
  private final TermsEnum indexed;
  private final LateField late;
  private final Predicate<BytesRef> accepted;

  // Null while the current term is the one that indexed stands on.
  private @Nullable LateList list;
  private BytesRef lateName = new BytesRef();

  // The next term of each kind: the current one, or one after it. They hold only while walking.
  private @Nullable BytesRef nextIndexed;
  private @Nullable BytesRef nextLate;
  private boolean walking;
  private boolean sought;

  LayeredTermsEnum(
      LeafReader segment, TermsEnum indexed, LateField late, Predicate<BytesRef> accepted) {
    this.segment = segment;
    this.indexed = indexed;
    this.late = late;
    this.accepted = accepted;
  }

  @Override
  public boolean seekExact(BytesRef term) throws IOException {
    walking = false;
    sought = true;
    LateTerm found = isAsciiWord(term) ? null : late.terms(segment).get(term);
    if (found == null) {
      list = null;
      return indexed.seekExact(term);
    }
    list = found.list(segment);
    lateName = BytesRef.deepCopyOf(term);
    return list.count() > 0;
  }

  private static boolean isAsciiWord(BytesRef term) {
    for (int i = term.offset; i < term.offset + term.length; i++) {
      if (term.bytes[i] < 0 || !Character.isLetterOrDigit(term.bytes[i])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void seekExact(BytesRef term, TermState state) throws IOException {
    if (state instanceof LateState) {
      seekExact(term);
    } else {
      walking = false;
      sought = true;
      list = null;
      indexed.seekExact(term, state);
    }
  }

  @Override
  public SeekStatus seekCeil(BytesRef term) throws IOException {
    BytesRef target = BytesRef.deepCopyOf(term);
    nextIndexed = indexed.seekCeil(target) == SeekStatus.END ? null : indexed.term();
    nextLate = late.terms(segment).after(target, true);
    BytesRef found = settle();
    return found == null
        ? SeekStatus.END
        : found.bytesEquals(target) ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    if (!walking && sought) {
      seekCeil(term());
    }
    if (!walking) {
      nextIndexed = indexed.next();
      nextLate = late.terms(segment).after(new BytesRef(), true);
    } else if (list != null) {
      pass(lateName);
    } else if (nextIndexed != null) {
      nextIndexed = indexed.next();
    }
    return settle();
  }

  /** Stands on the lesser of the two next terms, passing those that are wholly hidden. */
  private @Nullable BytesRef settle() throws IOException {
    walking = true;
    while (nextLate != null && (nextIndexed == null || nextLate.compareTo(nextIndexed) <= 0)) {
      BytesRef name = nextLate;
      if (accepted.test(name)) {
        list = Objects.requireNonNull(late.terms(segment).get(name)).list(segment);
        if (list.count() > 0) {
          lateName = name;
          return name;
        }
      }
      pass(name);
    }
    list = null;
    return nextIndexed;
  }

  private void pass(BytesRef name) throws IOException {
    if (name.equals(nextIndexed)) {
      nextIndexed = indexed.next();
    }
    nextLate = late.terms(segment).after(name, false);
  }

  @Override
  public BytesRef term() throws IOException {
    return list == null ? indexed.term() : lateName;
  }

  @Override
  public TermState termState() throws IOException {
    return list == null ? indexed.termState() : new LateState();
  }

  @Override
  public int docFreq() throws IOException {
    return list == null ? indexed.docFreq() : list.documents();
  }

  @Override
  public long totalTermFreq() throws IOException {
    return list == null ? indexed.totalTermFreq() : list.count();
  }

  @Override
  public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
    return list == null ? indexed.postings(reuse, flags) : list.postings();
  }

  @Override
  public ImpactsEnum impacts(int flags) throws IOException {
    return list == null ? indexed.impacts(flags) : new SlowImpactsEnum(list.postings());
  }

  @Override
  public void seekExact(long ord) {
    throw new UnsupportedOperationException("terms with layers have no ordinals");
  }

  @Override
  public long ord() {
    throw new UnsupportedOperationException("terms with layers have no ordinals");
  }
}
