package io.annotative.store;

import static io.annotative.store.Addresses.PROVISIONAL;
import static java.util.Objects.requireNonNull;

import io.annotative.Annotation;
import io.annotative.Internal;
import io.annotative.Value;
import io.annotative.index.AnnotationSink;
import io.annotative.index.Extension;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.index.NameReadings;
import io.annotative.index.RecordSink;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.Tasks;
import io.annotative.internal.Values;
import io.annotative.internal.key.KeyedSink;
import io.annotative.internal.store.journal.Journal;
import io.annotative.internal.store.journal.Merges;
import io.annotative.internal.store.journal.Ticket;
import io.annotative.internal.text.RecordData;
import io.annotative.internal.vector.VectorSet;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Syntax;
import io.annotative.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.TwoPhaseCommit;
import org.jspecify.annotations.Nullable;

/**
 * Changes to a store that take effect together or not at all. It belongs to one thread at a time.
 *
 * <p>A transaction reads its {@link #snapshot}, which does not show its own changes. Whatever the
 * order of the calls, they apply as deletions, then erasures, then new text and annotations.
 * Transactions conflict only if they {@linkplain #expectUnchanged ask to}: the store is always what
 * replaying the committed ones in the order of their sequence numbers gives.
 *
 * <p>Appended text has <em>provisional</em> addresses, far above all others, which this transaction
 * alone understands. {@link #ready} gives it permanent ones.
 *
 * <p>A call that throws {@link IllegalArgumentException} has changed nothing. After any other
 * failure the transaction is aborted.
 */
public final class Transaction implements RecordSink, AnnotationSink, TwoPhaseCommit, Closeable {
  private interface Removal {
    void remove(long start, long end) throws IOException;
  }

  private final Journal journal;
  private final Merges merges;
  private final Snapshot snapshot;
  private final Draft draft;
  private final Addresses addresses;
  private final Extensions extensions;
  private final Expectations expectations;
  private final long settledLimit;
  private Phase phase = Phase.OPEN;
  private @Nullable Ticket ticket;
  private @Nullable AnnotatedText plain;

  Transaction(
      Journal journal,
      Merges merges,
      Snapshot snapshot,
      long settledLimit,
      Draft draft,
      Extensions extensions) {
    this.settledLimit = settledLimit;
    this.expectations = new Expectations(snapshot);
    this.journal = journal;
    this.merges = merges;
    this.snapshot = snapshot;
    this.draft = draft;
    this.addresses = new Addresses(snapshot, draft);
    this.extensions = extensions;
  }

  /** Returns the store as it was when this transaction began. The transaction's end closes it. */
  public Snapshot snapshot() {
    return snapshot;
  }

  /** Returns the {@link #snapshot}. */
  @Override
  public IndexView view() {
    return snapshot;
  }

  @Override
  public Words words() {
    return snapshot.words();
  }

  /** Adds a record, and returns the provisional addresses of its first and last tokens. */
  public Annotation append(AnnotatedText record) throws IOException {
    long start = PROVISIONAL + draft.size();
    add(record);
    return new Annotation(start, start + record.size() - 1);
  }

  /**
   * Adds plain text as a record, annotated with {@code :}, and returns its provisional addresses.
   * Text without a word takes one address.
   */
  public Annotation append(CharSequence text) throws IOException {
    plain = plain != null ? plain : new AnnotatedText(words());
    if (plain.reset(Syntax.PLAIN).appendText(text).size() == 0) {
      plain.appendMark("");
    }
    return append(plain.annotate(FeatureNames.RECORD, 0, plain.size() - 1));
  }

  @Override
  public void add(AnnotatedText record) throws IOException {
    require(Phase.OPEN);
    if (record.size() == 0) {
      throw new IllegalArgumentException("a record has no address");
    } else if (!record.words().equals(words())) {
      throw new IllegalArgumentException("the record's tokenizer or featurizer is not the store's");
    }
    RecordData data = record.data().seal();
    orAbort(() -> draft.add(data));
  }

  /** As {@link #annotate(String, long, long, Value)}, without a value. */
  @Override
  public void annotate(String feature, long start, long end) throws IOException {
    annotate(feature, start, end, Values.NONE, 0);
  }

  /**
   * Annotates addresses of the snapshot, or provisional ones. Of two annotations of one feature
   * that nest the inner stays, and of two on the same interval the later.
   */
  @Override
  public void annotate(String feature, long start, long end, Value value) throws IOException {
    annotate(feature, start, end, value.kind(), value.bits());
  }

  /** Annotates with a link: a value that is an address, and becomes permanent if it is not yet. */
  @Override
  public void link(String feature, long start, long end, long target) throws IOException {
    require(Phase.OPEN);
    long shift = addresses.isOwn(target, target) ? PROVISIONAL : 0;
    annotate(feature, start, end, shift > 0 ? RecordData.LINK : Values.LONG, target - shift);
  }

  private void annotate(String feature, long start, long end, byte kind, long value)
      throws IOException {
    require(Phase.OPEN);
    FeatureNames.check(feature);
    boolean own = addresses.isOwn(start, end);
    long shift = own ? PROVISIONAL : 0;
    try {
      draft.annotate(own, feature, start - shift, end - shift, kind, value);
    } catch (IOException | RuntimeException | Error e) {
      abortAfter(e);
      throw e;
    }
  }

  /**
   * Makes some spans on the snapshot's addresses the only annotations of a feature from the first
   * of their addresses to the last. They may nest, as those of a record may, and are all kept.
   */
  @Override
  public void replace(String feature, List<Annotation> spans) throws IOException {
    require(Phase.OPEN);
    FeatureNames.check(feature);
    spans.forEach(addresses::checkCommitted);
    unlessRefused(() -> draft.replace(feature, spans));
  }

  @Internal
  @Override
  public long extend(String feature, Extension work) throws IOException {
    require(Phase.OPEN);
    return unlessRefused(() -> extensions.add(FeatureNames.check(feature), work));
  }

  /** Sets a vector on addresses of the snapshot, or on provisional ones. */
  @Override
  public void setVector(String name, long start, long end, float[] vector) throws IOException {
    require(Phase.OPEN);
    long shift = addresses.isOwn(start, end) ? PROVISIONAL : 0;
    expectations.dimensions.check(name, vector);
    orAbort(() -> draft.setVector(shift > 0, name, start - shift, end - shift, vector));
  }

  @Override
  public void deleteVectors(String name, long start, long end) {
    require(Phase.OPEN);
    long last = addresses.lastCommitted(start, end);
    draft.deleteVectors(VectorSet.checkName(name), Math.max(0, start), last);
    expectations.dimensions.deleted(name, start, end);
  }

  @Internal
  @Override
  public void setProperty(String key, String value) {
    require(Phase.OPEN);
    draft.setProperty(key, value);
  }

  @Internal
  @Override
  public long settledLimit() {
    return settledLimit;
  }

  /**
   * Erases what the snapshot holds from {@code start} to {@code end}, which may lie beyond it. That
   * leaves a gap for ever. An annotation that lies wholly in gaps is gone, even one that is
   * committed later; one that only overlaps a gap stays.
   */
  public void erase(long start, long end) throws IOException {
    require(Phase.OPEN);
    long last = addresses.lastCommitted(start, end);
    orAbort(() -> draft.eraseHeld(Math.max(0, start), last));
  }

  /** Erases the content of a query's hits in the snapshot, and returns how many there were. */
  public long erase(Expr query) throws IOException {
    require(Phase.OPEN);
    NameReadings.checkErasable(snapshot(), query);
    return forEachHit(query, this::erase);
  }

  /** Deletes all the annotations of a feature on the snapshot's addresses, and keeps the text. */
  public void delete(String feature) throws IOException {
    delete(feature, 0, PROVISIONAL - 1);
  }

  /**
   * Deletes the annotations of a feature that lie within an interval, as far as the snapshot
   * reaches, and keeps the text. This transaction's own annotations stay.
   */
  @Override
  public void delete(String feature, long start, long end) throws IOException {
    require(Phase.OPEN);
    long last = addresses.lastCommitted(start, end);
    FeatureNames.check(feature);
    if (Math.max(0, start) <= last) {
      orAbort(() -> draft.delete(feature, Math.max(0, start), last));
    }
  }

  /**
   * Deletes the annotations of a feature that lie within a query's hits in the snapshot, and
   * returns how many of them the snapshot has.
   */
  public long delete(String feature, Expr within) throws IOException {
    require(Phase.OPEN);
    Expr inside = Expr.feature(FeatureNames.check(feature)).in(within);
    return forEachHit(inside, (start, end) -> delete(feature, start, end));
  }

  private long forEachHit(Expr query, Removal removal) throws IOException {
    Hits hits = snapshot.hits(query);
    long[] count = {0};
    orAbort(
        () -> {
          for (; hits.next(); count[0]++) {
            removal.remove(hits.start(), hits.end());
          }
        });
    return count[0];
  }

  /**
   * Makes {@link #ready} and {@link #commit} throw {@link ConflictException} if by then a query has
   * other hits than in the snapshot, given all that is committed or ready.
   */
  public void expectUnchanged(Expr query) {
    require(Phase.OPEN);
    expectations.add(requireNonNull(query));
  }

  /**
   * Returns a sink that adds each record in place of those in which a query has a hit with exactly
   * the same text. It refuses a record unless it has one hit, with a text that no earlier one had.
   * Of two transactions that add one key at once, the later gets a {@link ConflictException}.
   */
  public RecordSink keyedBy(Expr key) {
    return new KeyedSink(
        this,
        key,
        records -> {
          expectUnchanged(records);
          erase(records);
        });
  }

  /**
   * Does all the work of committing but the last step: the transaction gets its sequence number and
   * permanent addresses, and is written durably. Nobody sees it until {@link #commit}. If it is
   * aborted instead, or the process ends first, its addresses stay a gap.
   *
   * <p>Until it commits or aborts, it holds back some merges of later transactions.
   *
   * @return the sequence number
   */
  public long ready() throws IOException {
    if (phase != Phase.READY) {
      require(Phase.OPEN);
      orAbort(this::logReady);
      phase = Phase.READY;
    }
    return requireNonNull(ticket).sequence();
  }

  private void logReady() throws IOException {
    Ticket finished = finish();
    try (Closeable turn = extensions.takeTurn(!expectations.isEmpty(), draft.removes())) {
      expectations.check(journal);
      journal.ready(finished);
    }
  }

  /** The same as {@link #ready}. */
  @Override
  public long prepareCommit() throws IOException {
    return ready();
  }

  /**
   * Makes the transaction durable and shows it to new snapshots. It need not be {@link #ready}.
   *
   * @return the sequence number
   * @throws IOException if it failed. If writing to the log did, the transaction may be there after
   *     all, whole, when the store is opened again
   */
  @Override
  public long commit() throws IOException {
    if (phase != Phase.READY) {
      require(Phase.OPEN);
    }
    if (!expectations.isEmpty()) {
      ready();
    }
    try (Closeable turn = extensions.takeTurn(!extensions.isEmpty(), draft.removes())) {
      List<Ticket> tickets;
      try {
        if (!extensions.isEmpty()) {
          ready();
        }
        Ticket own = ticket != null ? ticket : finish();
        tickets = extensions.isEmpty() ? List.of(own) : List.of(own, extensions.settle(own));
        journal.checkWritable();
      } catch (IOException | RuntimeException | Error e) {
        abortAfter(e);
        throw e;
      }
      phase = Phase.IN_DOUBT;
      try (Closeable ended = this::end) {
        journal.commit(tickets);
        phase = Phase.COMMITTED;
      }
      return tickets.get(0).sequence();
    }
  }

  private Ticket finish() throws IOException {
    merges.throttle();
    ticket = new Ticket(draft.finish(), draft.size());
    return ticket;
  }

  /** Returns where a provisional address is, once the transaction is ready or committed. */
  public long permanent(long provisional) {
    if (phase != Phase.COMMITTED) {
      require(Phase.READY);
    }
    return addresses.isOwn(provisional, provisional)
        ? requireNonNull(ticket).base() + provisional - PROVISIONAL
        : provisional;
  }

  /** Drops all the changes. It does nothing if the transaction has already ended. */
  public void abort() throws IOException {
    if (phase == Phase.OPEN || phase == Phase.READY) {
      phase = Phase.ABORTED;
      if (ticket != null) {
        journal.abort(ticket);
      }
      end();
    }
  }

  /** The same as {@link #abort}. */
  @Override
  public void rollback() throws IOException {
    abort();
  }

  /** The same as {@link #abort}. */
  @Override
  public void close() throws IOException {
    abort();
  }

  private void orAbort(Tasks.Work change) throws IOException {
    try {
      change.run();
    } catch (IOException | RuntimeException | Error e) {
      abortAfter(e);
      throw e;
    }
  }

  private long unlessRefused(Tasks.Task<Long> change) throws IOException {
    try {
      return change.call();
    } catch (IOException | RuntimeException | Error e) {
      if (!(e instanceof IllegalArgumentException)) {
        abortAfter(e);
      }
      throw e;
    }
  }

  private void abortAfter(Throwable cause) {
    try {
      abort();
    } catch (IOException | RuntimeException e) {
      cause.addSuppressed(e);
    }
  }

  private void end() throws IOException {
    try (snapshot;
        Closeable extended = () -> extensions.close(phase == Phase.ABORTED)) {
      draft.close(phase == Phase.ABORTED);
    } finally {
      if (ticket != null) {
        merges.maybeStart();
      }
    }
  }

  private void require(Phase expected) {
    if (phase != expected) {
      throw new IllegalStateException("the transaction is " + phase.description);
    }
  }
}
