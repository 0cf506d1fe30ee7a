package io.annotative.service;

import static io.annotative.service.Calls.adding;
import static io.annotative.service.Calls.count;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.service.request.AddRequest;
import io.annotative.service.request.QueryRequest;
import io.annotative.service.result.Failure;
import io.annotative.service.result.IndexKind;
import io.annotative.service.result.ServiceException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConcurrentUseTest {
  private static final int WRITERS = 3;
  private static final int ROUNDS = 12;

  @TempDir Path path;

  private static <T> List<T> together(List<Callable<T>> tasks) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(tasks.size());
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> task : pool.invokeAll(tasks, 3, TimeUnit.MINUTES)) {
        results.add(task.get());
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void readersSeeWholeCommitsAndEveryOneThatHasReturned(IndexKind kind) throws Exception {
    AtomicLong acknowledged = new AtomicLong();
    CountDownLatch writing = new CountDownLatch(WRITERS);
    try (IndexService service = IndexService.at(path);
        IndexService other = IndexService.at(path)) {
      service.add(AddRequest.of().withKind(kind));
      List<Callable<Boolean>> tasks = new ArrayList<>();
      for (int writer = 0; writer < WRITERS; writer++) {
        String name = "w" + writer + "-";
        tasks.add(
            () -> {
              try {
                for (int round = 0; round < ROUNDS; round++) {
                  service.add(adding(kind, name + round + ".jsonl", "{\"left\":1}\n{\"right\":1}"));
                  acknowledged.incrementAndGet();
                  assertThat(
                          round % 5 == 4
                              ? service.unlock()
                              : round == 6 ? service.compact() : List.of())
                      .isEmpty();
                }
                return true;
              } finally {
                writing.countDown();
              }
            });
      }
      for (IndexService reader : List.of(service, service, other, other)) {
        tasks.add(
            () -> {
              while (!writing.await(2, TimeUnit.MILLISECONDS)) {
                long least = acknowledged.get();
                try (ReadSession session = reader.read()) {
                  long lefts = session.count(QueryRequest.of(":left:")).value();
                  assertThat(lefts).isGreaterThanOrEqualTo(least);
                  assertThat(session.hits(QueryRequest.of(":right:")).value().count())
                      .isEqualTo(lefts);
                }
              }
              return true;
            });
      }
      together(tasks);
      assertThat(count(other, ":")).isEqualTo(2 * WRITERS * ROUNDS);
    }
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void aSourceThatManyAddAtOnceIsThereOnce(IndexKind kind) throws Exception {
    try (IndexService service = IndexService.at(path)) {
      for (int round = 1; round <= 4; round++) {
        String name = round + ".jsonl";
        AddRequest.IfPresent rule =
            round % 2 == 0 ? AddRequest.IfPresent.REPLACE : AddRequest.IfPresent.REFUSE;
        Callable<Boolean> add =
            () -> {
              try {
                service.add(adding(kind, name, "{\"a\":1}\n".repeat(200)).withIfPresent(rule));
                return true;
              } catch (ServiceException e) {
                assertThat(e.failure().kind()).isEqualTo(Failure.Kind.SOURCE_EXISTS);
                return false;
              }
            };
        assertThat(together(Collections.nCopies(4, add)))
            .filteredOn(added -> added)
            .hasSize(round % 2 == 0 ? 4 : 1);
        assertThat(count(service, ":")).isEqualTo(200L * round);
      }
    }
  }
}
