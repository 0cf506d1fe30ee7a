package io.annotative.store;

import static java.util.Objects.requireNonNull;

import io.annotative.Hopper;
import io.annotative.Internal;
import io.annotative.index.CapturingHits;
import io.annotative.index.Group;
import io.annotative.index.Hits;
import io.annotative.index.IndexView;
import io.annotative.index.Statistics;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.io.Gate;
import io.annotative.internal.query.aggregate.TableSource;
import io.annotative.internal.query.eval.Evaluator;
import io.annotative.internal.query.eval.Gated;
import io.annotative.internal.query.plan.IndexLists;
import io.annotative.internal.store.journal.Backup;
import io.annotative.internal.store.journal.Recovery;
import io.annotative.internal.store.replay.State;
import io.annotative.internal.store.replay.StateLists;
import io.annotative.internal.store.replay.StateText;
import io.annotative.internal.store.replay.StateVectors;
import io.annotative.internal.store.segment.Segment;
import io.annotative.internal.text.RecordData;
import io.annotative.internal.vector.VectorSet;
import io.annotative.query.Expr;
import io.annotative.text.Syntax;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A store as it was at one moment. It never changes, and may be shared between threads.
 *
 * <p>It keeps its files on disk until it is closed. Any thread may close it at any time: a call
 * that is under way finishes or throws {@link AlreadyClosedException}, and later calls throw that,
 * also those on its hits and hoppers.
 */
public final class Snapshot implements IndexView {
  /** What {@link #translate} and {@link #export} write in place of a gap. */
  public static final String GAP = FeatureNames.GAP;

  private final State state;
  private final Words words;
  private final StateText text;
  private final Gate gate;

  /** Takes over the caller's use of {@code state}. */
  Snapshot(State state, Words words, @Nullable Directory ownedDirectory) {
    this.state = state;
    this.words = words;
    this.gate = new Gate("the snapshot", () -> IOUtils.close(state::release, ownedDirectory));
    this.text = new StateText(state);
  }

  /** As {@link #open(Path, Words)}, for a store with any of the library's own words. */
  public static Snapshot open(Path path) throws IOException {
    return read(path, null);
  }

  /**
   * Reads what is committed in a store. It takes no lock and writes nothing, so another process may
   * be writing to the store.
   *
   * @throws org.apache.lucene.index.IndexNotFoundException if there is no store
   * @throws IllegalArgumentException if it was made with another tokenizer or featurizer
   */
  public static Snapshot open(Path path, Words words) throws IOException {
    return read(path, requireNonNull(words));
  }

  private static Snapshot read(Path path, @Nullable Words words) throws IOException {
    Directory directory = Directories.existing(path);
    try {
      return read(directory, words, true);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(directory);
      throw e;
    }
  }

  /** As {@link #open(Path, Words)}, in a directory that the caller closes afterwards. */
  public static Snapshot open(Directory directory, Words words) throws IOException {
    return read(directory, requireNonNull(words), false);
  }

  private static Snapshot read(Directory directory, @Nullable Words wanted, boolean owned)
      throws IOException {
    return Recovery.open(
        directory,
        recovery -> {
          Words words = recovery.manifest().words(wanted);
          return new Snapshot(recovery.openState(directory), words, owned ? directory : null);
        });
  }

  @Override
  public Words words() {
    return words;
  }

  @Override
  public long addressLimit() {
    return state.limit();
  }

  @Override
  public Hits hits(Expr query, long from, long to) throws IOException {
    Hits hits = gate.call(() -> Evaluator.of(query, lists()).hits(from, to));
    return CapturingHits.of(this, query, Gated.hits(gate, hits));
  }

  @Override
  public long count(Expr query) throws IOException {
    return gate.call(() -> Evaluator.of(query, lists()).count());
  }

  @Override
  public Statistics statistics(Expr query) throws IOException {
    return gate.call(() -> Evaluator.of(query, lists()).statistics());
  }

  @Override
  public List<Group> group(Expr query) throws IOException {
    return gate.call(() -> new SnapshotTables(this).group(query));
  }

  @Override
  public String explain(Expr query) throws IOException {
    return gate.call(() -> Evaluator.of(query, lists()).explain());
  }

  /** Returns random access to a query's hits, even endless ones; where they nest, the innermost. */
  public Hopper hopper(Expr query) throws IOException {
    return Gated.hopper(gate, gate.call(() -> Evaluator.hopper(query, lists())));
  }

  /**
   * {@inheritDoc}
   *
   * <p>Each gap among the addresses reads as {@link #GAP}; {@link #hasGap} tells that from text.
   */
  @Override
  public String translate(long start, long end) throws IOException {
    return gate.call(() -> text.translate(start, end, GAP));
  }

  /** Tells whether any of these addresses is erased, or belongs to a transaction not committed. */
  public boolean hasGap(long start, long end) {
    return state.gaps().intersects(start, end);
  }

  @Override
  public boolean hasFeature(String name) throws IOException {
    return !name.isEmpty()
        && name.indexOf('\0') < 0
        && !gate.call(() -> lists().levels(name)).isEmpty();
  }

  @Override
  public Features features(String prefix) throws IOException {
    return Gated.features(gate, gate.call(() -> lists().features(prefix)));
  }

  /**
   * Returns the first record at or after {@code address}, or null. Pass 0 for the first of all, and
   * one more than a record's end for the next. From within a record, it returns the rest of it.
   */
  public @Nullable StoredRecord recordFrom(long address) throws IOException {
    StateText.Stretch stretch =
        gate.call(
                () ->
                    Optional.ofNullable(
                        text.stretch(Math.max(0, address), state.limit() - 1, true)))
            .orElse(null);
    if (stretch == null) {
      return null;
    }
    Syntax syntax =
        switch (stretch.notation()) {
          case PLAIN -> Syntax.PLAIN;
          case JSON -> Syntax.JSON;
          case ROW -> Syntax.ROW;
          case MARKUP -> Syntax.MARKUP;
        };
    return new StoredRecord(
        stretch.start(),
        stretch.end(),
        syntax,
        stretch.notation().source(stretch.stored()),
        !stretch.opens(),
        !stretch.closes());
  }

  /**
   * Writes the records in order, each ending in a line feed, so that JSON values and rows come out
   * as JSON Lines. Of a partly erased record it writes each stretch that is left, with {@link #GAP}
   * at the cut ends.
   *
   * @return how many such stretches it wrote, which is 0 if every record is whole
   */
  public long export(Appendable out) throws IOException {
    long stretches = 0;
    for (StoredRecord at = recordFrom(0); at != null; at = recordFrom(at.end() + 1)) {
      String line = (at.cutBefore() ? GAP : "") + at.text() + (at.cutAfter() ? GAP : "");
      out.append(line).append(line.endsWith("\n") ? "" : "\n");
      stretches += at.isWhole() ? 0 : 1;
    }
    return stretches;
  }

  /** Returns the snapshot's size. */
  public StoreInfo info() {
    long bytes = 0;
    long textBytes = 0;
    for (Segment segment : state.segments()) {
      bytes += segment.file().size();
      textBytes += segment.file().textSize();
    }
    long gaps = state.gaps().count(0, state.limit() - 1);
    return new StoreInfo(state.segments().size(), state.limit() - gaps, gaps, bytes, textBytes);
  }

  /**
   * Copies this snapshot, verifying it, to a new store in a directory that is missing or empty, or
   * that holds a backup which did not finish.
   */
  public void backup(Path target) throws IOException {
    try (Directory directory = Directories.create(target)) {
      backup(directory);
    }
  }

  /** As {@link #backup(Path)}. */
  public void backup(Directory target) throws IOException {
    gate.run(() -> Backup.copy(state, words, target));
  }

  /** Returns the text and tokens from the start to the end of a {@link StoredRecord}. */
  @Internal
  public RecordData tokens(long start, long end) throws IOException {
    return gate.call(() -> text.tokens(start, end));
  }

  @Internal
  @Override
  public IndexLists indexLists() {
    return new SnapshotLists(this);
  }

  @Internal
  @Override
  public String plainRecord(long start) throws IOException {
    StoredRecord record = recordFrom(start);
    return record != null && record.isWhole() && record.syntax() == Syntax.PLAIN
        ? record.text()
        : "";
  }

  @Internal
  @Override
  public VectorSet vectorSet(String name) throws IOException {
    return new VectorSet(name, gate.call(() -> StateVectors.parts(state, name)), gate);
  }

  @Internal
  @Override
  public List<String> vectorNames() throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : StateVectors.names(state.segments())) {
      if (vectorSet(name).dimension() > 0) {
        names.add(name);
      }
    }
    return names;
  }

  @Internal
  @Override
  public Map<String, String> properties() {
    return state.properties();
  }

  @Internal
  @Override
  public boolean holds(long address) {
    return address < addressLimit() && !hasGap(address, address);
  }

  @Internal
  @Override
  public TableSource tables() {
    return new SnapshotTables(this);
  }

  /** Returns what every use of the {@link #lists} must pass. */
  @Internal
  public Gate gate() {
    return gate;
  }

  /** Returns the snapshot's lists, for the calling thread. */
  @Internal
  public StateLists lists() {
    return new StateLists(state(), words, text);
  }

  State state() {
    gate.checkOpen();
    return state;
  }

  /** Tells whether the first content from an address on is that of a JSON record. */
  boolean isInJson(long address) throws IOException {
    StoredRecord rest = recordFrom(address);
    return rest != null && rest.syntax() == Syntax.JSON;
  }

  /** Tells whether the address after this one, which is in no gap, is a record's empty last one. */
  boolean isBeforePadding(long address) throws IOException {
    return gate.call(() -> text.isBeforePadding(address));
  }

  @Override
  public void close() throws IOException {
    gate.close();
  }
}
