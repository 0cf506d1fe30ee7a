package io.annotative.plugins.internal;

import io.annotative.plugins.internal.LayerStore.Rewrite;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Serves one request for layers, on the calling thread.
 *
 * <p>Changes go in rounds. A round reads some documents, edits their values, and writes each back
 * on condition that it has not changed. One that has is read again in a later round, so that two
 * taggers never undo each other. A round takes only the first waiting change of a document, so a
 * document's changes apply in their order.
 */
public final class Layers<D extends LayerStore.Document> {
  /** The parameter that bounds how often a change is tried again. */
  public static final String RETRIES = "retry_on_conflict";

  private static final int DEFAULT_RETRIES = 30;
  private static final int MAX_RETRIES = 100;
  private static final int MAX_PAUSE_MILLIS = 250;

  /** A round holds its documents on the heap, so their sizes so far decide how many it takes. */
  private static final long ROUND_CHARS = 8 << 20;

  private static final int FIRST_ROUND = 32;
  private static final int MAX_ROUND = 1000;

  private final LayerStore<D> store;
  private final LayerDialect dialect;
  private final int retries;
  private long largest;
  private boolean hasWritten;

  private static final class Change {
    final LayerRequest request;
    int conflicts;
    String result = "";
    @Nullable Outcome<Map<String, Object>> outcome;

    Change(LayerRequest request) {
      this.request = request;
    }
  }

  /** Takes the value of {@link #RETRIES}, if the request has one. */
  public Layers(LayerStore<D> store, LayerDialect dialect, @Nullable String retries) {
    this.store = store;
    this.dialect = dialect;
    long wanted =
        retries == null ? DEFAULT_RETRIES : LayerDialect.whole(Map.of(RETRIES, retries), RETRIES);
    if (wanted > MAX_RETRIES) {
      throw new IllegalArgumentException("[" + RETRIES + "] is at most " + MAX_RETRIES);
    }
    this.retries = (int) wanted;
  }

  /** Returns a layer, and what a caller needs to replace it safely. */
  public Map<String, Object> read(Map<String, ?> parameters) {
    LayerRequest request = LayerRequest.reading(parameters, dialect);
    D document = store.get(request);
    checkRevision(request, document);
    Map<String, Object> answer = answer(request, document.revision());
    answer.putAll(new LayeredValues(request.field(), document.values()).read(request.layer()));
    return answer;
  }

  /** Replaces or drops one layer. */
  public Map<String, Object> change(Map<String, ?> members) {
    Change change = new Change(LayerRequest.change(members, dialect));
    run(List.of(change));
    return outcome(change).get();
  }

  /** Makes many changes, and returns an answer for each, with its {@code status}. */
  public List<Map<String, Object>> changeAll(List<RawJson> items, Map<String, ?> parameters) {
    List<Change> changes = new ArrayList<>();
    List<Outcome<Change>> parsed = new ArrayList<>();
    for (RawJson item : items) {
      parsed.add(
          Outcome.attempt(
              () -> {
                Map<String, Object> members = LayerRequest.members(item, parameters);
                Change change = new Change(LayerRequest.change(members, dialect));
                changes.add(change);
                return change;
              }));
    }
    run(changes);
    List<Map<String, Object>> answers = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      try {
        Map<String, Object> answer = outcome(parsed.get(i).get()).get();
        answer.put("status", 200);
        answers.add(answer);
      } catch (LayerException e) {
        answers.add(failedItem(items.get(i), dialect, e));
      }
    }
    return answers;
  }

  /** Returns the answer for an item of a bulk request that failed. */
  public static Map<String, Object> failedItem(
      RawJson item, LayerDialect dialect, LayerException failure) {
    Map<String, Object> answer = new LinkedHashMap<>();
    if (item.value() instanceof Map<?, ?> members && members.get(dialect.id) != null) {
      answer.put(dialect.id, String.valueOf(members.get(dialect.id)));
    }
    answer.put("status", failure.status());
    answer.put("error", failure.toMap());
    return answer;
  }

  /** Returns the answer to a bulk request. */
  public static Map<String, Object> summary(List<? extends Map<?, ?>> answers) {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("errors", answers.stream().anyMatch(answer -> answer.containsKey("error")));
    summary.put("items", answers);
    return summary;
  }

  private static Outcome<Map<String, Object>> outcome(Change change) {
    return Objects.requireNonNull(change.outcome);
  }

  private void run(List<Change> changes) {
    List<Change> waiting = new ArrayList<>(changes);
    while (!waiting.isEmpty()) {
      long room = largest == 0 ? FIRST_ROUND : Math.min(MAX_ROUND, 1 + ROUND_CHARS / largest);
      Set<String> ids = new HashSet<>();
      List<Change> round =
          waiting.stream().filter(change -> ids.add(change.request.id())).limit(room).toList();
      try {
        pause(round.stream().mapToInt(change -> change.conflicts).min().orElse(0));
        runRound(round);
      } catch (LayerException e) {
        if (!hasWritten) {
          throw e;
        }
        // Some changes are made, and only an answer for each item can say which.
        waiting.stream()
            .filter(change -> change.outcome == null)
            .forEach(change -> change.outcome = Outcome.failed(e));
      }
      waiting.removeIf(change -> change.outcome != null);
    }
  }

  /** Waits for a random time that grows with the conflicts, so that rivals fall out of step. */
  private static void pause(int conflicts) {
    if (conflicts > 0) {
      int most = Math.min(MAX_PAUSE_MILLIS, 4 << Math.min(conflicts, 8));
      try {
        Thread.sleep(ThreadLocalRandom.current().nextInt(most));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new LayerException(503, "interrupted_exception", "the node is stopping");
      }
    }
  }

  private void runRound(List<Change> round) {
    List<Outcome<D>> documents =
        store.getForUpdate(round.stream().map(change -> change.request).toList());
    List<Change> writing = new ArrayList<>();
    List<Rewrite<D>> rewrites = new ArrayList<>();
    for (int i = 0; i < round.size(); i++) {
      Change change = round.get(i);
      Outcome<D> document = documents.get(i);
      try {
        Rewrite<D> rewrite = Outcome.attempt(() -> edit(change, document.get())).get();
        List<RawJson> before = rewrite.document().values();
        if (rewrite.values().equals(before.stream().map(RawJson::toString).toList())) {
          change.result = "noop";
          succeed(change, rewrite.document().revision());
        } else {
          writing.add(change);
          rewrites.add(rewrite);
        }
      } catch (LayerException e) {
        change.outcome = Outcome.failed(e);
      }
    }
    if (!rewrites.isEmpty()) {
      hasWritten = true;
      List<Outcome<Revision>> written = store.write(rewrites);
      for (int i = 0; i < writing.size(); i++) {
        settle(writing.get(i), written.get(i));
      }
    }
  }

  private Rewrite<D> edit(Change change, D document) {
    LayerRequest request = change.request;
    largest = Math.max(largest, document.size());
    checkRevision(request, document);
    LayeredValues values = new LayeredValues(request.field(), document.values());
    change.result =
        request.spans() == null ? "deleted" : values.has(request.layer()) ? "updated" : "created";
    return new Rewrite<>(document, values.after(request));
  }

  private void checkRevision(LayerRequest request, D document) {
    Revision expected = request.expected();
    if (expected != null && !expected.equals(document.revision())) {
      throw LayerException.changedDocument(
          "version conflict: the document has %s, not %s"
              .formatted(dialect.describe(document.revision()), dialect.describe(expected)));
    }
  }

  private void settle(Change change, Outcome<Revision> written) {
    try {
      succeed(change, written.get());
    } catch (LayerException e) {
      if (e.status() != LayerException.CONFLICT) {
        change.outcome = Outcome.failed(e);
      } else if (++change.conflicts > retries) {
        String reason = "version conflict: others changed the document, and [" + RETRIES + "] is ";
        change.outcome = Outcome.failed(LayerException.changedDocument(reason + retries));
      }
    }
  }

  private void succeed(Change change, Revision revision) {
    Map<String, Object> answer = answer(change.request, revision);
    answer.put("result", change.result);
    change.outcome = Outcome.of(answer);
  }

  private Map<String, Object> answer(LayerRequest request, Revision revision) {
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put(dialect.id, request.id());
    answer.put("layer", request.layer());
    answer.put("field", request.field());
    answer.putAll(dialect.describe(revision));
    return answer;
  }
}
