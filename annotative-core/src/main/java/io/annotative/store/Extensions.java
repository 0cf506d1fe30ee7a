package io.annotative.store;

import io.annotative.index.Extension;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.store.journal.Journal;
import io.annotative.internal.store.journal.Ticket;
import io.annotative.internal.store.replay.State;
import io.annotative.internal.store.segment.Names;
import io.annotative.internal.store.segment.Ranges;
import io.annotative.internal.store.segment.Segment;
import io.annotative.internal.store.segment.SegmentFile;
import io.annotative.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Supplier;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;

/**
 * A transaction's {@linkplain Extension extensions}, under optimistic concurrency control.
 *
 * <p>Each is written at once, against the snapshot, to segments of its own. At the commit it is
 * written again, against the store as it is then, if its feature may have changed or text has been
 * erased. The segments are logged together with the transaction's commit but under a new sequence
 * number, so they follow all that they were checked against, however long the transaction was
 * ready.
 *
 * <p>From that check until the commit the store's lock is held exclusively. Transactions that erase
 * or delete share it while they log. The others need not: they only add, and so give the result of
 * having come later.
 */
final class Extensions {
  private record Written(
      String feature, Extension work, Draft draft, List<SegmentFile> files, long spans) {}

  private final Journal journal;
  private final ReadWriteLock turns;
  private final Snapshot snapshot;
  private final Supplier<Draft> drafts;
  private final List<Written> written = new ArrayList<>();

  Extensions(Journal journal, ReadWriteLock turns, Snapshot snapshot, Supplier<Draft> drafts) {
    this.journal = journal;
    this.turns = turns;
    this.snapshot = snapshot;
    this.drafts = drafts;
  }

  boolean isEmpty() {
    return written.isEmpty();
  }

  /** Does the work, and returns how many spans it added. If it fails, nothing of it is kept. */
  long add(String feature, Extension work) throws IOException {
    Written first = write(feature, work, snapshot, Ranges.EMPTY);
    written.add(first);
    return first.spans();
  }

  private Written write(String feature, Extension work, Snapshot known, Ranges doomed)
      throws IOException {
    Draft draft = drafts.get();
    try {
      long spans = work.write(known, new ExtensionWriter(feature, known, doomed, draft));
      return new Written(feature, work, draft, draft.finish(), spans);
    } catch (IOException | RuntimeException | Error e) {
      IOUtils.closeWhileHandlingException(() -> draft.close(true));
      throw e;
    }
  }

  /**
   * Waits until the transaction may log a step, and returns what ends its turn.
   *
   * @param alone whether the step rests on a look at the store as it is then
   * @param removes whether it erases or deletes
   */
  Closeable takeTurn(boolean alone, boolean removes) {
    if (!alone && !removes) {
      return () -> {};
    }
    Lock lock = alone ? turns.writeLock() : turns.readLock();
    lock.lock();
    return lock::unlock;
  }

  /** Brings the extensions up to date, in the turn of a transaction that is ready. */
  Ticket settle(Ticket own) throws IOException {
    Ranges doomed = journal.readyErasures();
    List<Segment> added = new ArrayList<>(own.segments());
    List<SegmentFile> files = new ArrayList<>();
    Words words = snapshot.words();
    State latest = journal.acquire();
    try (Closeable held = latest::release) {
      for (int i = 0; i < written.size(); i++) {
        Written before = written.get(i);
        State state = latest.with(added);
        try (Snapshot known = new Snapshot(state, words, null)) {
          if (doomed.size() > 0 || mayAffect(state.segments(), before.feature())) {
            written.set(i, write(before.feature(), before.work(), known, doomed));
            before.draft().close(true);
          }
        }
        for (SegmentFile file : written.get(i).files()) {
          added.add(new Segment(file, Long.MAX_VALUE, 0));
          files.add(file);
        }
      }
    }
    return new Ticket(files, 0);
  }

  /** Tells whether the segments that the snapshot lacks erase text or touch a feature there. */
  private boolean mayAffect(List<Segment> segments, String feature) throws IOException {
    Set<Segment> seen = new HashSet<>(snapshot.state().segments());
    for (Segment segment : segments) {
      if (!seen.contains(segment)
          && (segment.erased().size() > 0
              || touches(segment.reader().lists(), feature)
              || (segment.hasDeletions() && touches(segment.reader().deletions(), feature)))) {
        return true;
      }
    }
    return false;
  }

  private boolean touches(Names names, String feature) throws IOException {
    for (boolean more = names.seek(new BytesRef(feature));
        more && FeatureNames.visible(names.name().utf8ToString()).equals(feature);
        more = names.next()) {
      if (names.entry().first() < snapshot.addressLimit()) {
        return true;
      }
    }
    return false;
  }

  /** As {@link Draft#close}. */
  void close(boolean delete) throws IOException {
    List<Closeable> closings = new ArrayList<>();
    written.forEach(extension -> closings.add(() -> extension.draft().close(delete)));
    written.clear();
    IOUtils.close(closings);
  }
}
