package io.annotative.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.rank.TermExtractor;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

class KeysTest {
  private static final Expr KEY = Expr.parse("<id>");

  private static void put(Transaction transaction, String text) throws IOException {
    AnnotatedText record = new AnnotatedText(transaction.words()).appendText(text);
    transaction.keyedBy(KEY).add(record.annotate(":", 0, record.size() - 1).annotate("<id>", 0, 0));
  }

  private static String texts(Store store) throws IOException {
    try (Snapshot snapshot = store.snapshot()) {
      StringBuilder all = new StringBuilder();
      snapshot.export(all);
      return all.toString();
    }
  }

  private static Store store() throws IOException {
    return Store.open(new ByteBuffersDirectory(), StoreOptions.standard());
  }

  @Test
  void onlyTheSameKeyConflictsAndOnlyWhileTheOtherMayCommit() throws IOException {
    try (Store store = store();
        Transaction first = store.begin();
        Transaction loser = store.begin();
        Transaction other = store.begin();
        Transaction later = store.begin()) {
      put(first, "a first");
      put(loser, "a loser");
      put(other, "A other");
      put(later, "a later");
      first.ready();
      assertThatThrownBy(loser::commit).isInstanceOf(ConflictException.class);
      other.commit();
      first.abort();
      later.commit();
      assertThat(texts(store)).isEqualTo("A other\na later\n");
    }
  }

  @Test
  void rivalsThatRetryLeaveOneRecord() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try (Store store = store()) {
      Callable<Boolean> writer =
          () -> {
            while (true) {
              try (Transaction transaction = store.begin()) {
                put(transaction, "a text");
                return transaction.commit() > 0;
              } catch (ConflictException e) {
                Thread.onSpinWait();
              }
            }
          };
      for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(100, writer))) {
        assertThat(done.get()).isTrue();
      }
      assertThat(texts(store)).isEqualTo("a text\n");
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  void aRefreshReachesTextThatCommittedBehindLaterText() throws IOException {
    RankingModel model = RankingModel.bm25(TermExtractor.of("plain", new StandardAnalyzer()));
    try (Store store = store();
        Transaction slow = store.begin();
        Transaction quick = store.begin()) {
      slow.append("slow");
      slow.ready();
      quick.append("quick");
      quick.commit();
      assertThat(model.refresh(store)).isEqualTo(1);
      slow.commit();
      assertThat(model.refresh(store)).isEqualTo(1);
      assertThat(model.refresh(store)).isZero();
    }
  }
}
